/*
 * Preloaded into i2ctransfer in the place of Linux's i2c-dev. No device is opened: each transfer goes
 * to file descriptor 3 as a line of JSON, and the answer is a result and the bytes read.
 */
#include <errno.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { TO_TEST = 3 };

int open(const char *path, int flags) {
  (void)flags;
  if (strcmp(path, getenv("I2C_DEVICE")) == 0) return dup(TO_TEST);
  errno = ENOENT;
  return -1;
}

int open64(const char *path, int flags) __attribute__((alias("open")));

static int transfer(int device, const struct i2c_rdwr_ioctl_data *request) {
  FILE *answer = fdopen(dup(device), "r");
  dprintf(device, "{\"messages\": [");
  for (unsigned index = 0; index < request->nmsgs; index++) {
    const struct i2c_msg *message = &request->msgs[index];
    const int reads = message->flags & I2C_M_RD;
    dprintf(device, "%s{\"address\": %d, \"readLength\": %d, \"write\": [", index ? "," : "", message->addr,
            reads ? message->len : 0);
    for (int at = 0; !reads && at < message->len; at++) dprintf(device, "%s%d", at ? "," : "", message->buf[at]);
    dprintf(device, "]}");
  }
  dprintf(device, "]}\n");

  int failed;
  errno = EREMOTEIO;
  if (fscanf(answer, "%d", &failed) != 1 || failed) return -1;
  for (unsigned index = 0; index < request->nmsgs; index++) {
    const struct i2c_msg *message = &request->msgs[index];
    for (int at = 0; (message->flags & I2C_M_RD) && at < message->len; at++)
      if (fscanf(answer, "%hhu", &message->buf[at]) != 1) return -1;
  }
  return (int)request->nmsgs;
}

int ioctl(int device, unsigned long request, void *argument) {
  if (request == I2C_RDWR) return transfer(device, argument);
  if (request == I2C_FUNCS) *(unsigned long *)argument = I2C_FUNC_I2C;
  return request == I2C_FUNCS || request == I2C_SLAVE ? 0 : -1;
}
