/** What the C code asks of the firmware around it, and how it reads its own tables. */
import type { Setup } from '../../model/setup.ts';
import { literal, type ExportProgram } from './program.ts';

const I2C_TRANSFER = `Sends START, the 7-bit address and the bytes of "write"; then, if read_length is not 0,
   * a repeated START and the read; then STOP. If write_length is 0, only the read is done.
   * If both lengths are 0, only the address is sent.
   *`;

function transferDuty({ bus, ignoreAck }: Setup): string {
  if (bus === 'spi') {
    return `One chip-select period in mode 0, MSB first: sends "write", and then reads read_length
   * bytes. The address is not used. Returns 0 on success.`;
  }
  if (ignoreAck) {
    return `${I2C_TRANSFER}
   * This module never acknowledges. The function has to ignore every NACK, the address's too,
   * send all the bytes, and return 0. Arduino's Wire and most vendors' drivers stop at a NACK.`;
  }
  return `${I2C_TRANSFER} Returns 0 if every byte was sent and acknowledged.
   * After a NACK it sends the STOP, and returns a value other than 0.`;
}

export function busType({ plan: { setup }, longestTransfer, drivesPins }: ExportProgram): string[] {
  const i2cFacts = `/* The 7-bit address. Status checks can depend on it, so export again if the address changes. */
#define LCD_ADDRESS ${literal(setup.address)}
/* 1 if the module cannot acknowledge: see "transfer" below. */
#define LCD_IGNORE_ACK ${Number(setup.ignoreAck)}
/* The maximum number of bytes that a transfer writes or reads, without the address. */`;
  const spiFacts = '/* The maximum number of bytes in one chip-select period. */';
  const pinNames = drivesPins ? 'enum { LCD_PIN_RST, LCD_PIN_PD };\n' : '';
  const setPin = drivesPins ? '  void (*set_pin)(void *context, int pin, int high);\n' : '';
  return [
    `#include <stddef.h>
#include <stdint.h>

${setup.bus === 'i2c' ? i2cFacts : spiFacts}
#define LCD_MAX_TRANSFER ${longestTransfer}

typedef enum { LCD_OK, LCD_BUS_ERROR, LCD_STATUS_ERROR, LCD_OUT_OF_RANGE, LCD_NO_MEASUREMENT } lcd_result;
${pinNames}
typedef struct {
  /*
   * ${transferDuty(setup)}
   * It must not shorten or split a transfer. The buffers are in RAM, and are valid until it returns.
   */
  int (*transfer)(void *context, uint8_t address, const uint8_t *write, size_t write_length,
                  uint8_t *read, size_t read_length);
  /* Waits for at least this long. */
  void (*delay_ms)(void *context, unsigned ms);
  void *context;
${setPin}} lcd_bus;`,
  ];
}

export const FLASH_ACCESS = `/* On an AVR, PROGMEM keeps the tables in flash. They must then be read with pgm_read_byte. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define LCD_FLASH_ PROGMEM
#define LCD_FLASH_BYTE_(address) pgm_read_byte(address)
#else
#define LCD_FLASH_
#define LCD_FLASH_BYTE_(address) (*(address))
#endif

static inline void lcd_fetch_(void *to, const void *from_flash, size_t length) {
  for (size_t at = 0; at < length; at++) ((uint8_t *)to)[at] = LCD_FLASH_BYTE_((const uint8_t *)from_flash + at);
}

static inline int lcd_send_(const lcd_bus *bus, uint8_t address, const uint8_t *from_flash, size_t length,
                            uint8_t *read, size_t read_length) {
  uint8_t bytes[LCD_MAX_TRANSFER];
  lcd_fetch_(bytes, from_flash, length);
  return bus->transfer(bus->context, address, length ? bytes : NULL, length, read, read_length);
}`;
