#include "dead_man.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <string.h>

#include "link.h"
#include "pins.h"
#include "program.h"

#define TICK_MS 10
/* The bridge calls the host, because a browser delays a hidden page's timers but not its input. */
#define CALL_TICKS (500 / TICK_MS)

static uint8_t program[PROGRAM_CAPACITY];
static uint8_t program_length;
static uint16_t timeout_ticks, silent_ticks;
static enum status report;
static volatile bool ticked;

ISR(TIMER2_COMPA_vect) {
  ticked = true;
}

void dead_man_init(void) {
  OCR2A = F_CPU / 1024 * TICK_MS / 1000 - 1;
  TCCR2A = _BV(WGM21);
  TCCR2B = _BV(CS22) | _BV(CS21) | _BV(CS20);
  TIMSK2 = _BV(OCIE2A);
}

enum status dead_man_arm(const struct exchange *exchange) {
  if (exchange->in_length == 0) {
    program_length = 0;
    return STATUS_OK;
  }
  if (exchange->in_length <= 2 || exchange->in_length > 2 + PROGRAM_CAPACITY) {
    return STATUS_BAD_REQUEST;
  }
  const uint8_t *ops = exchange->in + 2;
  uint8_t length = exchange->in_length - 2;
  uint16_t ticks = (uint16_t)get_number(exchange->in, 2) / TICK_MS;
  if (ticks <= CALL_TICKS || !program_is_valid(ops, length, 0)) return STATUS_BAD_REQUEST;

  memcpy(program, ops, length);
  program_length = length;
  timeout_ticks = ticks;
  return STATUS_OK;
}

void dead_man_feed(void) {
  silent_ticks = 0;
}

void dead_man_watch(void) {
  static const uint8_t call[] = {0, COMMAND_CALL};
  if (!ticked) return;
  ticked = false;
  if (program_length == 0) return;
  if (++silent_ticks >= timeout_ticks) {
    dead_man_trip();
  } else if (silent_ticks % CALL_TICKS == 0) {
    link_send(call, sizeof call);
  }
}

void dead_man_trip(void) {
  if (program_length == 0) return;
  bool succeeded = program_run_regardless(program, program_length);
  /* A display that may still be on is safer with its clock than without. */
  if (succeeded) clock_stop();
  report = succeeded ? STATUS_TRIPPED : STATUS_TRIP_FAILED;
  program_length = 0;
}

enum status dead_man_report(void) {
  return report;
}

void dead_man_reported(enum status status) {
  if (status == report) report = STATUS_OK;
}
