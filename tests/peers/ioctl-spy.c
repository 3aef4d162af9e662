/*
 * Preloaded into Node, this takes the place of the kernel's i2c-dev and spidev. It reads each call
 * through the kernel's own headers, and writes what would go on the bus into the device's file.
 * Every byte that is read is A5h.
 */
#define _GNU_SOURCE
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <linux/spi/spidev.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static void transfer(int fd, const uint8_t *sent, uint8_t *received, size_t length) {
  if (received) memset(received, 0xA5, length);
  if (received) dprintf(fd, " read %zu", length);
  for (size_t i = 0; sent && i < length; i++) dprintf(fd, " %02X", sent[i]);
}

static int i2c(int fd, const struct i2c_rdwr_ioctl_data *call) {
  for (const struct i2c_msg *it = call->msgs; it < call->msgs + call->nmsgs; it++) {
    dprintf(fd, "[%02X]", it->addr);
    if (it->flags == I2C_M_RD) transfer(fd, NULL, it->buf, it->len);
    else if (it->flags == 0) transfer(fd, it->buf, NULL, it->len);
  }
  dprintf(fd, "\n");
  return call->nmsgs;
}

static int spi(int fd, const struct spi_ioc_transfer *first, int count) {
  for (const struct spi_ioc_transfer *it = first; it < first + count; it++) {
    dprintf(fd, "[%u Hz, %u bits, cs_change %u]", it->speed_hz, it->bits_per_word, it->cs_change);
    transfer(fd, (uint8_t *)(uintptr_t)it->tx_buf, (uint8_t *)(uintptr_t)it->rx_buf, it->len);
  }
  dprintf(fd, "\n");
  return 0;
}

int ioctl(int fd, unsigned long request, void *argument) {
  switch (request) {
    case I2C_FUNCS: *(unsigned long *)argument = I2C_FUNC_I2C; return 0;
    case I2C_SLAVE: dprintf(fd, "address %02lX\n", (unsigned long)argument); return 0;
    case I2C_RDWR: return i2c(fd, argument);
    case SPI_IOC_WR_MODE: dprintf(fd, "mode %u\n", *(uint8_t *)argument); return 0;
    case SPI_IOC_MESSAGE(1): return spi(fd, argument, 1);
    case SPI_IOC_MESSAGE(2): return spi(fd, argument, 2);
    default: return syscall(SYS_ioctl, fd, request, argument);
  }
}
