/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The i.MX6ULL pads of the LCD and camera ports. A pad is five cells and then its settings. */

#include "../common.h"

#define PAD(mux, function)	(mux) ((mux) + 0x28c) 0 function 0
#define LCD_CLK(function)	PAD(0x104, function)
#define LCD_ENABLE(function)	PAD(0x108, function)
#define LCD_HSYNC(function)	PAD(0x10c, function)
#define LCD_VSYNC(function)	PAD(0x110, function)
#define LCD_DATA(n, function)	PAD(0x118 + 4 * (n), function)
#define CSI_MCLK(function)	PAD(0x1d4, function)
#define CSI_PIXCLK(function)	PAD(0x1d8, function)
#define CSI_VSYNC(function)	PAD(0x1dc, function)
#define CSI_DATA(n, function)	PAD(0x1e4 + 4 * (n), function)
#define AS_LCDIF		0
#define AS_EIM			4
#define AS_GPIO			5	/* LCD_CLK..VSYNC are GPIO3_0..3, LCD_DATAn is GPIO3_(n+5) */

/* These also route an input to their pad. */
#define LCD_DATA20_AS_SCLK	0x168 0x3f4 0x534 2 0
#define LCD_DATA22_AS_MOSI	0x170 0x3fc 0x53c 2 0
#define LCD_DATA23_AS_MISO	0x174 0x400 0x538 2 0

/* Schmitt trigger, 100 MHz, 43 ohm, and a pull of 100 kohm. */
#define PULLED_UP		0x1b0b0
#define PULLED_DOWN		0x130b0

#define LCD_DATA_2(n, function)	LCD_DATA(n, function) PULLED_UP LCD_DATA((n) + 1, function) PULLED_UP
#define LCD_DATA_8(n, function)	LCD_DATA_2(n, function) LCD_DATA_2((n) + 2, function) \
				LCD_DATA_2((n) + 4, function) LCD_DATA_2((n) + 6, function)
