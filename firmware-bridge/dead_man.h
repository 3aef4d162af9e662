/* Powers the module down if the host falls silent. */
#pragma once

#include "protocol.h"

void dead_man_init(void);

/* Stores a timeout and a program; an empty request disarms. */
enum status dead_man_arm(const struct exchange *exchange);

/* Restarts the timeout, because a frame has come from the host. */
void dead_man_feed(void);

/* Calls a quiet host, and trips if it stays quiet. */
void dead_man_watch(void);

/* Runs the program now, if one is stored. */
void dead_man_trip(void);

/* How the last trip went, until a reply has said so; otherwise STATUS_OK. */
enum status dead_man_report(void);

/* Clears that report once a reply with its status goes out. */
void dead_man_reported(enum status status);
