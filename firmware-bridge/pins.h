/* The pins beside the bus: D8 RST, D7 PD, D9 clock output, A0 analog input. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define CLOCK_MIN_HZ 200UL
#define CLOCK_MAX_HZ 1000000UL

/* The first call drives RST high and PD low. Until then both float. */
void pins_enable(void);
void pins_set_reset(bool high);
void pins_set_power_down(bool high);

/* Starts the nearest frequency that the timer can make, and returns it in mHz. */
uint32_t clock_start(uint32_t hz);
/* Leaves the pin low. */
void clock_stop(void);

/* The sum of 16 samples, each from 0 to 1023 of the board's supply. */
uint16_t adc_read(void);
