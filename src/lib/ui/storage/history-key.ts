/** A profile has separate records for the virtual bench and for the real module. */
export const historyKey = (profileKey: string, virtual: boolean): string =>
  `${profileKey}.${virtual ? 'virtual' : 'real'}`;

export const historyKeys = (profileKey: string): string[] =>
  [true, false].map((virtual) => historyKey(profileKey, virtual));
