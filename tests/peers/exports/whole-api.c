/* Uses all that a header offers, so that the compiler can drop none of it. */
#include "lcd.h"

extern const lcd_bus board_bus;
extern const char reading[];
extern int measured;
lcd_frame frame;

int run(void) {
  int failures = lcd_start_up(&board_bus) != LCD_OK;
  failures += !lcd_print(&frame, reading) + (lcd_write_ram(&board_bus, &frame) != LCD_OK);
#ifdef LCD_VLCD_MAX_MV
  failures += lcd_set_vlcd(&board_bus, measured) != LCD_OK;
  failures += lcd_read_temperature(&board_bus, &measured) != LCD_OK;
#endif
  return failures + (lcd_power_down(&board_bus) != LCD_OK);
}
