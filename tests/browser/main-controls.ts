/** The control for which one comes to each page, as its role and its name. */
export const MAIN_CONTROLS = {
  Power: ['button', 'Run all'],
  Glass: ['textbox', 'Pin table'],
  'Map by camera': ['button', 'Map the glass'],
  Display: ['textbox', 'Text'],
  Contrast: ['slider', 'V_LCD slider'],
  'By camera': ['button', 'Find the best contrast'],
  Temperature: ['slider', 'Base voltage'],
  Monitor: ['img', 'Measured temperature'],
  Inspection: ['button', 'Record a good unit'],
  Registers: ['textbox', 'Search the registers'],
  Memory: ['button', 'Verify'],
  Export: ['button', 'Save lcd.h'],
  Report: ['button', 'Print'],
  Decode: ['button', 'Open a capture'],
};
