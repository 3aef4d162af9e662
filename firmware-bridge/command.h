/* What each command does. */
#pragma once

#include "protocol.h"

enum status command_execute(uint8_t command, struct exchange *exchange);
