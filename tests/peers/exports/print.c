/* Prints each argument into a frame that is all on, and writes out the result and the cells. */
#include "lcd.h"

#include <stdio.h>
#include <string.h>

int main(int count, char **texts) {
  for (int index = 1; index < count; index++) {
    lcd_frame frame;
    memset(&frame, 0xFF, sizeof frame);
    printf("%d ", lcd_print(&frame, texts[index]));
    for (int cell = 0; cell < LCD_CELLS; cell++) putchar('0' + (frame.bits[cell / 8] >> cell % 8 & 1));
    putchar('\n');
  }
  return 0;
}
