#include "link.h"

#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <util/atomic.h>
#include <util/crc16.h>

#include "protocol.h"

/* Exact at both 8 and 16 MHz. */
#define BAUD 500000UL

#define END 0xC0
#define ESCAPE 0xDB
#define ESCAPED_END 0xDC
#define ESCAPED_ESCAPE 0xDD

#define HEADER_SIZE 2
#define CRC_SIZE 2

/* A frame in the queue. The next one begins at `end`. */
struct entry {
  uint8_t *end;
  uint8_t bytes[];
};

/* Beside its payload a part has a header, a number and a CRC, and an empty frame goes before it. */
#define PART_OVERHEAD (2 * sizeof(struct entry) + HEADER_SIZE + 1 + CRC_SIZE)
#define ROOM_FOR_STRAYS 64
#define QUEUE_SIZE (REQUEST_CAPACITY + MOST_PARTS * PART_OVERHEAD + ROOM_FOR_STRAYS)

/*
 * The interrupt unescapes frames into the queue, so that this is done while the bus is busy with
 * earlier ones. The queue starts over whenever it has run empty.
 */
static uint8_t queue[QUEUE_SIZE + sizeof(struct entry)];
static struct entry *oldest = (struct entry *)queue;
static struct entry *volatile arriving = (struct entry *)queue;
static uint8_t *volatile next_byte = queue + sizeof(struct entry);

ISR(USART_RX_vect) {
  static uint8_t previous;
  uint8_t byte = UDR0, *at = next_byte;
  bool has_room = at < queue + QUEUE_SIZE;
  if (byte == END) {
    /* A frame that has filled the queue may have lost bytes, and is dropped. */
    if (has_room) {
      arriving->end = at;
      arriving = (struct entry *)at;
    }
    next_byte = arriving->bytes;
  } else if (byte != ESCAPE && has_room) {
    *at = previous != ESCAPE ? byte : byte == ESCAPED_END ? END : ESCAPE;
    next_byte = at + 1;
  }
  previous = byte;
}

void link_init(void) {
  UCSR0A = _BV(U2X0);
  UBRR0 = F_CPU / (8 * BAUD) - 1;
  UCSR0C = _BV(UCSZ01) | _BV(UCSZ00);
  UCSR0B = _BV(RXCIE0) | _BV(RXEN0) | _BV(TXEN0);
}

static uint16_t crc_of(const uint8_t *bytes, uint16_t length) {
  uint16_t crc = 0xFFFF;
  while (length--) crc = _crc_xmodem_update(crc, *bytes++);
  return crc;
}

static bool is_frame_waiting(void) {
  bool is_waiting;
  ATOMIC_BLOCK(ATOMIC_FORCEON) {
    is_waiting = oldest != arriving;
    if (next_byte == oldest->bytes) {
      oldest = arriving = (struct entry *)queue;
      next_byte = oldest->bytes;
    }
  }
  return is_waiting;
}

bool link_receive(struct frame *frame) {
  while (is_frame_waiting()) {
    uint16_t length = oldest->end - oldest->bytes;
    frame->body = oldest->bytes;
    oldest = (struct entry *)oldest->end;
    if (length < HEADER_SIZE + CRC_SIZE) continue;
    frame->length = length - CRC_SIZE;
    frame->crc = crc_of(frame->body, frame->length);
    if (frame->crc == get_number(frame->body + frame->length, CRC_SIZE)) return true;
  }
  return false;
}

static void put(uint8_t byte) {
  loop_until_bit_is_set(UCSR0A, UDRE0);
  UDR0 = byte;
}

static void put_escaped(uint8_t byte) {
  if (byte == END || byte == ESCAPE) {
    put(ESCAPE);
    byte = byte == END ? ESCAPED_END : ESCAPED_ESCAPE;
  }
  put(byte);
}

void link_send(const uint8_t *body, uint16_t length) {
  uint16_t crc = crc_of(body, length);
  put(END);
  while (length--) put_escaped(*body++);
  put_escaped((uint8_t)crc);
  put_escaped(crc >> 8);
  put(END);
}

void link_idle(void) {
  cli();
  if (oldest == arriving) {
    sleep_enable();
    /* The instruction after sei runs before any interrupt, so none can slip in between. */
    sei();
    sleep_cpu();
    sleep_disable();
  }
  sei();
}
