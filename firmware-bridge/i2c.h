/* I2C master on A4 (SDA) and A5 (SCL). A held line is given up on after 25 to 50 ms. */
#pragma once

#include <stdbool.h>

#include "protocol.h"

#define LINE_SCL 0x01
#define LINE_SDA 0x02

/* Returns the real clock rate in Hz, which is never above the one asked for. */
uint32_t i2c_configure(uint16_t khz);

enum status i2c_start(uint8_t address_byte);
enum status i2c_write(uint8_t byte);
enum status i2c_read(uint8_t *byte, bool acknowledge);
/* Does nothing outside a transfer. */
enum status i2c_stop(void);

/* The lines that rise again after being pulled low, which takes a pull-up. */
uint8_t i2c_sense(void);

/* Clocks a target out of a byte that it is stuck in, and ends with a STOP. */
void i2c_recover(void);
