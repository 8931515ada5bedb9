# SPDX-License-Identifier: MIT
# shellcheck shell=dash source=tests/selftests/lib/bench.sh
# The MI0283AAT-7 on SPI.
. /selftests/lib/bench.sh
# shellcheck source=tests/selftests/lib/lifecycle.sh
. /selftests/lib/lifecycle.sh

check "4-wire, 8-bit host: life cycle" life_cycle spi4
check "4-wire: an RGB565 client" shows_frames spi4 RG16
check "4-wire: RGB666 on the wire" shows_frames spi4_666
check "4-wire: RGB444 on the wire" shows_frames spi4_444
check "4-wire: a host with words of up to 16 bits" shows_frames spi4_wide
check "4-wire: a host limited to 61 bytes" shows_frames spi4_small
check "4-wire: write-only" shows_frames spi4_deaf
check "4-wire: CS tied low, in mode 3" shows_frames spi4_tied
check "3-wire, 8-bit host: life cycle" life_cycle spi3
check "3-wire, 8-bit host: RGB666 on the wire" shows_frames spi3_666
check "3-wire, 8-bit host: RGB444 on the wire" shows_frames spi3_444
check "3-wire, 8-bit host limited to 61 bytes" shows_frames spi3_small
check "3-wire, 9-bit host: life cycle" life_cycle spi9
check "3-wire, 9-bit host: RGB666 on the wire, from RGB565" shows_frames spi9_666 RG16
check "3-wire, 9-bit host limited to 127 bytes" shows_frames spi9_small
check "shutdown" shuts_down spi4 spi3 spi9
finish
