/* Frames on the serial line: SLIP around a body and its CRC. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct frame {
  const uint8_t *body;
  uint16_t length;
  uint16_t crc;
};

void link_init(void);

/* Gives the oldest frame with a right CRC, if any. Its bytes are valid until the next call. */
bool link_receive(struct frame *frame);

void link_send(const uint8_t *body, uint16_t length);

/* Sleeps until an interrupt, unless a frame is waiting. */
void link_idle(void);
