/* Firmware written against the first release's PCA8539 header. Never change it: it has to go on building. */
#include "lcd.h"

static int refuse(void *context, uint8_t address, const uint8_t *write, size_t write_length, uint8_t *read,
                  size_t read_length) {
  (void)address, (void)write, (void)write_length, (void)read, (void)read_length;
  ++*(int *)context;
  return -1;
}

static void no_delay(void *context, unsigned ms) { (void)context, (void)ms; }

int main(void) {
  int calls = 0, centi_celsius = 0;
  const lcd_bus by_name = {.transfer = refuse, .delay_ms = no_delay, .context = &calls};
  const lcd_bus in_order = {refuse, no_delay, &calls};
  lcd_frame frame = {{0}};

  lcd_set(&frame, LCD_CELL(LCD_BACKPLANES - 1, LCD_SEGMENTS - 1), 1);
  lcd_set_dot(&frame, 1, 0, 1);
  if (frame.bits[LCD_CELLS / 8 - 1] != 0x80 || frame.bits[0] != 0x02) return 1;
  if (!lcd_put_glyph(&frame, 0, 0, 'T') || frame.bits[0] != lcd_font_5x7['T' - ' '][0]) return 2;
  if (lcd_write_ram(&in_order, &frame) != LCD_BUS_ERROR || calls != 1) return 3;
  if (lcd_start_up(&by_name) != LCD_BUS_ERROR || lcd_power_down(&by_name) != LCD_BUS_ERROR) return 4;
  if (lcd_set_vlcd(&by_name, LCD_VLCD_MIN_MV - 1) != LCD_OUT_OF_RANGE) return 5;
  if (lcd_set_vlcd(&by_name, LCD_VLCD_MV) != LCD_BUS_ERROR || LCD_VLCD_MV > LCD_VLCD_MAX_MV) return 6;
  if (lcd_read_temperature(&by_name, &centi_celsius) != LCD_BUS_ERROR) return 7;
  return LCD_OK + (LCD_STATUS_ERROR != 2) + (LCD_NO_MEASUREMENT != 4);
}
