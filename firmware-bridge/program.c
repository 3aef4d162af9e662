#include "program.h"

#include <util/delay.h>

#include "i2c.h"
#include "pins.h"
#include "spi.h"

#define IGNORE_ACK 0x01
#define SLOWEST_KHZ 50

static enum { BUS_NONE, BUS_I2C, BUS_SPI } bus;
static bool ignores_ack;
/* Which byte of an op failed. */
static uint8_t failed_byte;

static enum status end_transfer(void) {
  if (bus == BUS_I2C) return i2c_stop();
  if (bus == BUS_SPI) spi_select(false);
  return STATUS_OK;
}

/* A target may be in the middle of sending a byte, where a plain STOP cannot be made. */
void program_abandon_transfer(void) {
  if (bus == BUS_I2C) i2c_recover();
  end_transfer();
}

enum status program_configure(struct exchange *exchange) {
  const uint8_t *in = exchange->in;
  if (exchange->in_length != 4 || (in[0] != BUS_I2C && in[0] != BUS_SPI)) return STATUS_BAD_REQUEST;
  uint16_t khz = get_number(in + 2, 2);
  if (khz < SLOWEST_KHZ) return STATUS_BAD_REQUEST;

  end_transfer();
  bus = in[0];
  ignores_ack = in[1] & IGNORE_ACK;
  pins_enable();
  if (bus == BUS_I2C) spi_disable();
  put_number(exchange, bus == BUS_I2C ? i2c_configure(khz) : spi_configure(khz), 4);
  return STATUS_OK;
}

bool program_is_configured(void) {
  return bus != BUS_NONE;
}

bool program_uses_i2c(void) {
  return bus == BUS_I2C;
}

static bool is_read(uint8_t op) {
  return op == OP_READ || op == OP_READ_LAST;
}

/* An op's size with its arguments. A write's argument counts the data bytes that follow it. */
static uint16_t size_of(const uint8_t *op) {
  if (op[0] == OP_SELECT || op[0] == OP_STOP) return 1;
  return op[0] == OP_WRITE || op[0] == OP_WRITE_UNCHECKED ? 2 + op[1] : 2;
}

bool program_is_valid(const uint8_t *ops, uint16_t length, uint16_t capacity) {
  for (uint16_t at = 0; at < length; at += size_of(ops + at)) {
    uint8_t op = ops[at];
    if (op < OP_START || op > OP_WAIT || size_of(ops + at) > length - at) return false;
    if (op == (bus == BUS_I2C ? OP_SELECT : OP_START)) return false;
    if (!is_read(op)) continue;
    if (ops[at + 1] > capacity) return false;
    capacity -= ops[at + 1];
  }
  return true;
}

static enum status write_bytes(const uint8_t *bytes, uint8_t count, bool checked) {
  if (bus == BUS_SPI) {
    while (count--) spi_exchange(*bytes++);
    return STATUS_OK;
  }
  for (uint8_t at = 0; at < count; at++) {
    enum status status = i2c_write(bytes[at]);
    if (status == STATUS_OK || (status == STATUS_DATA_NACK && !checked)) continue;
    failed_byte = at;
    return status;
  }
  return STATUS_OK;
}

static enum status read_bytes(struct exchange *exchange, uint8_t count, bool ends) {
  while (count--) {
    uint8_t *byte = exchange->out + exchange->out_length++;
    if (bus == BUS_SPI) {
      *byte = spi_exchange(0);
      continue;
    }
    enum status status = i2c_read(byte, count > 0 || !ends);
    if (status != STATUS_OK) return status;
  }
  return STATUS_OK;
}

static enum status start(uint8_t address_byte) {
  enum status status = i2c_start(address_byte);
  /* The hardware cannot read after a NACK of the address, so for a read it is always a failure. */
  bool is_excused = ignores_ack && !(address_byte & 1);
  return status == STATUS_ADDRESS_NACK && is_excused ? STATUS_OK : status;
}

static enum status run_op(const uint8_t *op, struct exchange *exchange) {
  switch (op[0]) {
    case OP_START:
      return start(op[1]);
    case OP_WRITE:
    case OP_WRITE_UNCHECKED:
      return write_bytes(op + 2, op[1], op[0] == OP_WRITE && !ignores_ack);
    case OP_READ:
    case OP_READ_LAST:
      return read_bytes(exchange, op[1], op[0] == OP_READ_LAST);
    case OP_STOP:
      return end_transfer();
    case OP_SELECT:
      spi_select(true);
      break;
    case OP_RESET_PIN:
      pins_set_reset(op[1]);
      break;
    case OP_POWER_DOWN_PIN:
      pins_set_power_down(op[1]);
      break;
    case OP_WAIT:
      for (uint8_t ms = op[1]; ms > 0; ms--) _delay_ms(1);
      break;
  }
  return STATUS_OK;
}

enum status program_run(struct exchange *exchange) {
  const uint8_t *ops = exchange->in;
  if (!program_is_valid(ops, exchange->in_length, REPLY_CAPACITY - exchange->out_length)) {
    /* An earlier part may have opened a transfer, and read from it. */
    if (exchange->in_offset > 0) program_abandon_transfer();
    exchange->out_length = 0;
    return STATUS_BAD_REQUEST;
  }
  for (uint16_t at = 0; at < exchange->in_length; at += size_of(ops + at)) {
    failed_byte = 0;
    enum status status = run_op(ops + at, exchange);
    if (status == STATUS_OK) continue;
    end_transfer();
    exchange->out_length = 0;
    put_number(exchange, exchange->in_offset + at, 2);
    put_number(exchange, failed_byte, 1);
    return status;
  }
  return STATUS_OK;
}

bool program_run_regardless(const uint8_t *ops, uint16_t length) {
  /* The host may have died in the middle of a transfer. */
  program_abandon_transfer();

  bool succeeded = true, skipping = false;
  for (uint16_t at = 0; at < length; at += size_of(ops + at)) {
    if (ops[at] == OP_STOP) skipping = false;
    if (skipping || run_op(ops + at, 0) == STATUS_OK) continue;
    succeeded = false;
    skipping = ops[at] != OP_STOP;
  }
  return succeeded;
}
