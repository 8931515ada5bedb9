/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The i.MX6Q pads of the parallel display port. A pad is five cells and then its settings. */

#include "../common.h"

#define DISP0_DAT(n, function)	(0x170 + 4 * (n)) (0x484 + 4 * (n)) 0 function 0
#define AS_ECSPI3		2
#define AS_GPIO			5	/* DISP0_DAT0..10 are GPIO4_21..31 */

/* Schmitt trigger, 100 MHz, 40 ohm, and a pull of 100 kohm. */
#define PULLED_UP		0x1b0b0
#define PULLED_DOWN		0x130b0
