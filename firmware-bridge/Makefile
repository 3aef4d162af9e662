# Needs Debian's gcc-avr and avr-libc.
#   make         builds the images that ship with the app
#   make check   builds them afresh, and fails unless the shipped ones are the same

SHIPPED := ../static/firmware
OUT ?= $(SHIPPED)
IMAGES := bridge-16mhz.hex bridge-8mhz.hex
SOURCES := $(sort $(wildcard *.c))
# Built for speed: at 8 MHz, the serial line leaves 160 cycles for a byte.
CFLAGS := -mmcu=atmega328p -std=c11 -O2 -flto -Wall -Wextra -Wpedantic -Wshadow -Werror

all: $(addprefix $(OUT)/,$(IMAGES))

$(OUT)/bridge-%mhz.hex: $(SOURCES) $(wildcard *.h) Makefile
	mkdir -p build $(OUT)
	avr-gcc $(CFLAGS) -DF_CPU=$*000000UL -o build/bridge-$*mhz.elf $(SOURCES)
	avr-objcopy -O ihex -R .eeprom build/bridge-$*mhz.elf $@
	avr-size build/bridge-$*mhz.elf

check:
	$(MAKE) --always-make OUT=build
	for image in $(IMAGES); do cmp build/$$image $(SHIPPED)/$$image || exit 1; done

clean:
	rm -rf build

.PHONY: all check clean
