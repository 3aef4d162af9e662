#include "command.h"

#include "dead_man.h"
#include "i2c.h"
#include "pins.h"
#include "program.h"

static enum status hello(struct exchange *exchange) {
  put_number(exchange, PROTOCOL_VERSION, 1);
  put_number(exchange, F_CPU / 1000000, 1);
  put_number(exchange, REQUEST_CAPACITY, 2);
  put_number(exchange, REPLY_CAPACITY, 2);
  put_number(exchange, MOST_PARTS, 1);
  return STATUS_OK;
}

static enum status set_clock(struct exchange *exchange) {
  if (exchange->in_length != 4) return STATUS_BAD_REQUEST;
  uint32_t hz = get_number(exchange->in, 4);
  if (hz != 0 && (hz < CLOCK_MIN_HZ || hz > CLOCK_MAX_HZ)) return STATUS_BAD_REQUEST;
  if (hz == 0) clock_stop();
  put_number(exchange, hz == 0 ? 0 : clock_start(hz), 4);
  return STATUS_OK;
}

enum status command_execute(uint8_t command, struct exchange *exchange) {
  if (command == COMMAND_HELLO) return hello(exchange);
  if (command == COMMAND_CONFIGURE) return program_configure(exchange);
  if (!program_is_configured()) return STATUS_NOT_CONFIGURED;

  if (command == COMMAND_TRIP) dead_man_trip();
  /* After a trip the host still takes the module for on, so it is told before anything runs. */
  enum status report = dead_man_report();
  if (report != STATUS_OK || command == COMMAND_TRIP) return report;

  switch (command) {
    case COMMAND_RUN:
      return program_run(exchange);
    case COMMAND_CLOCK:
      return set_clock(exchange);
    case COMMAND_ARM:
      return dead_man_arm(exchange);
    case COMMAND_ADC:
      put_number(exchange, adc_read(), 2);
      return STATUS_OK;
    case COMMAND_RECOVER:
    case COMMAND_SENSE:
      if (!program_uses_i2c()) return STATUS_BAD_REQUEST;
      if (command == COMMAND_RECOVER) i2c_recover();
      put_number(exchange, i2c_sense(), 1);
      return STATUS_OK;
    default:
      return STATUS_BAD_REQUEST;
  }
}
