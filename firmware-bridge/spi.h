/* SPI master in mode 0, MSB first: D10 chip select, D11 MOSI, D12 MISO, D13 SCK. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Returns the real clock rate in Hz: the fastest not above the one asked for, or the slowest. */
uint32_t spi_configure(uint16_t khz);
void spi_disable(void);

void spi_select(bool selected);
uint8_t spi_exchange(uint8_t byte);
