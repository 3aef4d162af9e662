/* Runs an exported header. Bus traffic goes to stdout, and replies and commands come from stdin. */
#include "lcd.h"

#include <stdio.h>

static int answer(void) {
  int number;
  fflush(stdout);
  return scanf("%d", &number) == 1 ? number : -1;
}

static int transfer(void *context, uint8_t address, const uint8_t *write, size_t write_length,
                    uint8_t *read, size_t read_length) {
  (void)context;
  printf("transfer %d %d", address, (int)read_length);
  for (size_t at = 0; at < write_length; at++) printf(" %d", write[at]);
  puts("");
  if (answer()) return 1;
  for (size_t at = 0; at < read_length; at++) read[at] = (uint8_t)answer();
  return 0;
}

static void delay_ms(void *context, unsigned ms) {
  (void)context;
  printf("delay %u\n", ms);
}

#ifdef HAS_PINS
static void set_pin(void *context, int pin, int high) {
  (void)context;
  printf("pin %d %d\n", pin, high);
}
#endif

static int run(const lcd_bus *bus, int command, int argument) {
  lcd_frame frame = {{0}};
  switch (command) {
    case 0:
      return lcd_start_up(bus);
    case 1:
      return lcd_power_down(bus);
    case 2:
      for (int y = 0; y < LCD_BACKPLANES; y++)
        for (int x = 0; x < LCD_SEGMENTS; x++) lcd_set(&frame, LCD_CELL(y, x), (x * x + y * argument) % 7 < 3);
      return lcd_write_ram(bus, &frame);
    case 3:
#ifdef LCD_CHARACTERS
      lcd_put_character(&frame, 0, '4');
      lcd_set(&frame, LCD_SEG_1_DP, 1);
      lcd_put_character(&frame, 1, 'F');
#else
      lcd_put_glyph(&frame, 0, argument, '4');
#endif
      return lcd_write_ram(bus, &frame);
#ifdef LCD_VLCD_MAX_MV
    case 4:
      return lcd_set_vlcd(bus, argument);
    case 5:
      return lcd_read_temperature(bus, &argument) == LCD_OK ? argument : -1;
#endif
    default:
      return -1;
  }
}

int main(void) {
  lcd_bus bus = {.transfer = transfer, .delay_ms = delay_ms};
#ifdef HAS_PINS
  bus.set_pin = set_pin;
#endif
  for (int command; (command = answer()) >= 0;) printf("result %d\n", run(&bus, command, answer()));
  return 0;
}
