#include "i2c.h"

#include <avr/io.h>
#include <util/delay.h>
#include <util/twi.h>

#define SDA _BV(PC4)
#define SCL _BV(PC5)

/* Long enough for a target that stretches the clock; each poll takes at least 1 us. */
#define TIMEOUT_US 25000U
#define HALF_BIT_US 5
#define RECOVERY_CLOCKS 9

/* Fast-mode wants SCL low for 1.3 us, and the hardware keeps it low for TWBR + 6 cycles. */
#define LOW_CYCLES ((F_CPU / 1000000 * 13 + 9) / 10)
#define LOWEST_TWBR (LOW_CYCLES - 6)

static bool in_transfer;

uint32_t i2c_configure(uint16_t khz) {
  uint16_t cycles = (F_CPU / 1000 + khz - 1) / khz;
  TWSR = 0;
  TWBR = cycles < 16 + 2 * LOWEST_TWBR ? LOWEST_TWBR : (cycles - 16 + 1) / 2;
  TWCR = _BV(TWEN);
  return F_CPU / (16 + 2 * TWBR);
}

/* The status for a line that is low, or `otherwise` if both are high. */
static enum status line_status(enum status otherwise) {
  if (!(PINC & SCL)) return STATUS_SCL_LOW;
  return PINC & SDA ? otherwise : STATUS_SDA_LOW;
}

/* Switching the hardware off lets go of both lines, whatever it was doing. */
static enum status give_up(void) {
  TWCR = 0;
  in_transfer = false;
  _delay_us(HALF_BIT_US);
  enum status status = line_status(STATUS_BUS_ERROR);
  TWCR = _BV(TWEN);
  return status;
}

static bool await_bits(uint8_t mask, uint8_t wanted) {
  for (uint16_t left = TIMEOUT_US; (TWCR & mask) != wanted; left--) {
    if (left == 0) return false;
    _delay_us(1);
  }
  return true;
}

static inline uint8_t step(uint8_t control) {
  TWCR = _BV(TWINT) | _BV(TWEN) | control;
  /* The bus waits until the end of the step is noticed, so the first polls have no delay. */
  for (uint8_t polls = UINT8_MAX; polls > 0; polls--) {
    if (TWCR & _BV(TWINT)) return TW_STATUS;
  }
  return await_bits(_BV(TWINT), _BV(TWINT)) ? TW_STATUS : TW_NO_INFO;
}

enum status i2c_start(uint8_t address_byte) {
  if (!in_transfer) {
    _delay_us(HALF_BIT_US);
    enum status lines = line_status(STATUS_OK);
    if (lines != STATUS_OK) return lines;
  }
  uint8_t result = step(_BV(TWSTA));
  if (result != TW_START && result != TW_REP_START) return give_up();
  in_transfer = true;

  TWDR = address_byte;
  result = step(0);
  if (result == TW_MT_SLA_ACK || result == TW_MR_SLA_ACK) return STATUS_OK;
  return result == TW_MT_SLA_NACK || result == TW_MR_SLA_NACK ? STATUS_ADDRESS_NACK : give_up();
}

enum status i2c_write(uint8_t byte) {
  TWDR = byte;
  uint8_t result = step(0);
  if (result == TW_MT_DATA_ACK) return STATUS_OK;
  return result == TW_MT_DATA_NACK ? STATUS_DATA_NACK : give_up();
}

enum status i2c_read(uint8_t *byte, bool acknowledge) {
  uint8_t result = step(acknowledge ? _BV(TWEA) : 0);
  *byte = TWDR;
  return result == TW_MR_DATA_ACK || result == TW_MR_DATA_NACK ? STATUS_OK : give_up();
}

enum status i2c_stop(void) {
  if (!in_transfer) return STATUS_OK;
  in_transfer = false;
  TWCR = _BV(TWINT) | _BV(TWEN) | _BV(TWSTO);
  if (!await_bits(_BV(TWSTO), 0)) return give_up();
  /* If SDA sticks low while only zeros are sent, the hardware sees nothing but ACKs. */
  _delay_us(HALF_BIT_US);
  return line_status(STATUS_OK);
}

/* PORTC stays 0, so a line is either pulled low or left alone. */
static void pull_low(uint8_t lines) {
  DDRC = (DDRC & ~(SDA | SCL)) | lines;
  _delay_us(HALF_BIT_US);
}

uint8_t i2c_sense(void) {
  i2c_stop();
  TWCR = 0;
  /* SDA only moves while SCL is low, so no target sees a START or a STOP. */
  pull_low(SCL);
  pull_low(SCL | SDA);
  pull_low(SCL);
  pull_low(0);
  uint8_t lines = (PINC & SCL ? LINE_SCL : 0) | (PINC & SDA ? LINE_SDA : 0);
  TWCR = _BV(TWEN);
  return lines;
}

void i2c_recover(void) {
  TWCR = 0;
  in_transfer = false;
  pull_low(0);
  for (uint8_t clocks = 0; clocks < RECOVERY_CLOCKS && !(PINC & SDA); clocks++) {
    pull_low(SCL);
    pull_low(0);
  }
  pull_low(SDA);
  pull_low(0);
  TWCR = _BV(TWEN);
}
