/* cogbench's serial bridge for the ATmega328P: one request at a time, and one reply to each. */
#include <avr/interrupt.h>

#include "command.h"
#include "dead_man.h"
#include "link.h"
#include "program.h"
#include "protocol.h"

#define REQUEST_HEADER_SIZE 2
#define REPLY_HEADER_SIZE 3

/* What one frame holds of a request. A request that comes whole is its own first and last part. */
struct part {
  uint8_t command;
  uint8_t index;
  bool is_last;
  const uint8_t *payload;
  uint16_t length;
};

/* The latest request and its reply are kept, so that a retry is answered without running twice. */
static struct {
  uint16_t first_crc;
  uint8_t parts_taken;
  bool is_complete;
  struct exchange exchange;
} request;

static struct {
  uint8_t sequence, command, status;
  uint8_t payload[REPLY_CAPACITY];
} reply;

static struct part part_of(const struct frame *frame) {
  struct part part = {
      .command = frame->body[1],
      .is_last = true,
      .payload = frame->body + REQUEST_HEADER_SIZE,
      .length = frame->length - REQUEST_HEADER_SIZE,
  };
  if (part.command == COMMAND_PART && part.length > 0) {
    uint8_t number = *part.payload++;
    part.length--;
    part.command = COMMAND_RUN;
    part.index = number & ~LAST_PART;
    part.is_last = number & LAST_PART;
  }
  return part;
}

static void begin_request(const struct frame *frame) {
  if (request.parts_taken > 0 && !request.is_complete) program_abandon_transfer();
  request.first_crc = frame->crc;
  request.parts_taken = 0;
  request.is_complete = false;
  request.exchange = (struct exchange){.out = reply.payload};
  reply.sequence = frame->body[0];
  reply.command = frame->body[1];
  reply.status = STATUS_OK;
}

/* Once a part has failed, the later ones are counted but not run. */
static void take_part(const struct part *part) {
  request.parts_taken++;
  request.is_complete = part->is_last;
  if (reply.status == STATUS_OK) {
    request.exchange.in = part->payload;
    request.exchange.in_length = part->length;
    reply.status = command_execute(part->command, &request.exchange);
    request.exchange.in_offset += part->length;
  }
  if (request.is_complete) dead_man_reported(reply.status);
}

static void answer(const struct frame *frame) {
  uint8_t sequence = frame->body[0], command = frame->body[1];
  if (command == COMMAND_CALL) return;

  struct part part = part_of(frame);
  bool is_latest = request.parts_taken && reply.sequence == sequence && reply.command == command;
  if (part.index > 0 && !is_latest) return;
  if (part.index == 0 && !(is_latest && request.first_crc == frame->crc)) begin_request(frame);

  /* A part behind a lost one waits for the host to send them all again. */
  if (part.index == request.parts_taken && !request.is_complete) take_part(&part);
  if (part.is_last && request.is_complete) {
    link_send((const uint8_t *)&reply, REPLY_HEADER_SIZE + request.exchange.out_length);
  }
}

int main(void) {
  link_init();
  dead_man_init();
  sei();
  for (;;) {
    struct frame frame;
    if (link_receive(&frame)) {
      answer(&frame);
      dead_man_feed();
    } else {
      link_idle();
    }
    dead_man_watch();
  }
}
