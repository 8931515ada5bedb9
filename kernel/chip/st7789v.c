// SPDX-License-Identifier: GPL-2.0
/*
 * Sitronix ST7789V. The ST7789V2 is assumed to be the same.
 */

#include <video/mipi_display.h>

#include "dcs.h"

#define ST7789V_RAMCTRL			0xb0
#define ST7789V_RAM_FROM_RGB		BIT(4)
#define ST7789V_SCAN_FROM_RGB		BIT(0)
#define ST7789V_RAM_RESERVED		GENMASK(7, 6)
/* After reset the sixth bit of red and blue is taken from green, which tints pure colours. */
#define ST7789V_WIDEN_BY_TOP_BIT	BIT(5)
#define ST7789V_RGB_6BIT		BIT(2)

#define ST7789V_RGBCTRL			0xb1
#define ST7789V_RGB_DE_MODE		BIT(6)
#define ST7789V_VSYNC_HIGH		BIT(3)
#define ST7789V_HSYNC_HIGH		BIT(2)
#define ST7789V_SAMPLE_FALLING		BIT(1)
#define ST7789V_ENABLE_LOW		BIT(0)

#define ST7789V_VCOMS			0xbb

/* Pixels go through frame memory: only then do they obey MADCTL. */
static int st7789v_set_rgb_port(struct pk_dcs *dcs, const struct pk_rgb_port *rgb)
{
	const u8 control[] = {
		ST7789V_RGB_DE_MODE |
		(rgb->vsync_high ? ST7789V_VSYNC_HIGH : 0) |
		(rgb->hsync_high ? ST7789V_HSYNC_HIGH : 0) |
		(rgb->sample_falling ? ST7789V_SAMPLE_FALLING : 0) |
		(rgb->enable_low ? ST7789V_ENABLE_LOW : 0),
		rgb->vsync_to_data,
		rgb->hsync_to_data,
	};

	return pk_dcs_command(dcs, ST7789V_RGBCTRL, control, sizeof(control));
}

static int st7789v_set_interface(struct pk_dcs *dcs)
{
	const struct pk_rgb_port *rgb = dcs->chip.rgb;
	const u8 control[] = {
		rgb ? ST7789V_RAM_FROM_RGB | ST7789V_SCAN_FROM_RGB : 0,
		ST7789V_RAM_RESERVED | ST7789V_WIDEN_BY_TOP_BIT |
		(rgb && rgb->width == 6 ? ST7789V_RGB_6BIT : 0),
	};
	int ret;

	ret = rgb ? st7789v_set_rgb_port(dcs, rgb) : 0;

	return ret ?: pk_dcs_command(dcs, ST7789V_RAMCTRL, control, sizeof(control));
}

static const u8 st7789v_one_time_commands[] = { 0xec, 0xfa, 0xfc, 0xfe, 0 };

const struct pk_dcs_type pk_st7789v = {
	.base = {
		.name = "st7789v",
		.ops = &pk_dcs_ops,
		/* MI0283AAT-7, tables 1 to 3: cycles of 66, 150, 66, 160 and 450 ns. */
		.timing = {
			.spi_write_hz = 15151515,
			.spi_read_hz = 6666666,
			.write = { .low_ns = 33, .high_ns = 33 },
			.read_register = { .low_ns = 70, .high_ns = 90 },
			.read_memory = { .low_ns = 360, .high_ns = 90 },
		},
	},
	.id_command = MIPI_DCS_GET_DISPLAY_ID,
	.id = 0x858552,
	/* 0.1 V, and 25 mV for each step. */
	.vcom = { .command = ST7789V_VCOMS, .max = 0x3f, .after_reset = 0x20 },
	.gamma_bytes = 14,
	.has_rgb444 = true,
	.one_time_commands = st7789v_one_time_commands,
	.set_interface = st7789v_set_interface,
};
