/* The bridge protocol, version 1. docs/bridge.md describes it. */
#pragma once

#include <stdint.h>

#define PROTOCOL_VERSION 1

/* The most payload bytes in a request, in a reply, and in the dead-man program. */
#define REQUEST_CAPACITY 640
#define REPLY_CAPACITY 400
#define PROGRAM_CAPACITY 128

/* How many parts a request may have, and the bit in a part's number that marks the last. */
#define MOST_PARTS 24
#define LAST_PART 0x80

enum command {
  COMMAND_HELLO = 0x01,
  COMMAND_CONFIGURE = 0x02,
  COMMAND_RUN = 0x03,
  COMMAND_SENSE = 0x04,
  COMMAND_RECOVER = 0x05,
  COMMAND_ADC = 0x06,
  COMMAND_CLOCK = 0x07,
  COMMAND_ARM = 0x08,
  COMMAND_TRIP = 0x09,
  COMMAND_CALL = 0x0A,
  COMMAND_PART = 0x0B,
};

enum op {
  OP_START = 0x01,
  OP_SELECT = 0x02,
  OP_WRITE = 0x03,
  OP_WRITE_UNCHECKED = 0x04,
  OP_READ = 0x05,
  OP_READ_LAST = 0x06,
  OP_STOP = 0x07,
  OP_RESET_PIN = 0x08,
  OP_POWER_DOWN_PIN = 0x09,
  OP_WAIT = 0x0A,
};

enum status {
  STATUS_OK = 0,
  STATUS_ADDRESS_NACK = 1,
  STATUS_DATA_NACK = 2,
  STATUS_SDA_LOW = 3,
  STATUS_SCL_LOW = 4,
  STATUS_BUS_ERROR = 5,
  STATUS_BAD_REQUEST = 6,
  STATUS_NOT_CONFIGURED = 7,
  STATUS_TRIPPED = 8,
  STATUS_TRIP_FAILED = 9,
};

/* A request's payload, and the reply's as it grows. */
struct exchange {
  const uint8_t *in;
  uint16_t in_length;
  /* The length of the parts before this one. */
  uint16_t in_offset;
  uint8_t *out;
  uint16_t out_length;
};

static inline uint32_t get_number(const uint8_t *bytes, uint8_t size) {
  uint32_t number = 0;
  while (size--) number = number << 8 | bytes[size];
  return number;
}

static inline void put_number(struct exchange *exchange, uint32_t number, uint8_t size) {
  for (; size--; number >>= 8) exchange->out[exchange->out_length++] = (uint8_t)number;
}
