/* Runs programs of bus operations on the configured bus. */
#pragma once

#include <stdbool.h>

#include "protocol.h"

enum status program_configure(struct exchange *exchange);
bool program_is_configured(void);
bool program_uses_i2c(void);

/* Frees the bus, if a program has left a transfer open. */
void program_abandon_transfer(void);

/* Whether every op is whole and suits the bus, and no more than `capacity` bytes are read. */
bool program_is_valid(const uint8_t *ops, uint16_t length, uint16_t capacity);

/* Stops at the first failure, frees the bus, and replies with where that was. */
enum status program_run(struct exchange *exchange);

/* For a program that reads nothing: tries every transfer, and says whether all succeeded. */
bool program_run_regardless(const uint8_t *ops, uint16_t length);
