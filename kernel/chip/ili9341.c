// SPDX-License-Identifier: GPL-2.0
/*
 * Ilitek ILI9341.
 */

#include "dcs.h"

#define ILI9341_VCOM_OFFSET	0xc7
#define ILI9341_VCOM_NOT_NVM	BIT(7)
#define ILI9341_READ_ID4	0xd3
#define ILI9341_INTERFACE	0xf6
#define ILI9341_WRAP_WINDOW	BIT(0)

/*
 * The first byte says how the glass is attached, so a set-up may choose it. The
 * others select the packing and byte order that the buses use.
 */
static int ili9341_set_interface(struct pk_dcs *dcs)
{
	const u8 control[] = {
		pk_sequence_value(dcs->setup, ILI9341_INTERFACE, ILI9341_WRAP_WINDOW), 0, 0
	};

	return pk_dcs_command(dcs, ILI9341_INTERFACE, control, sizeof(control));
}

static const u8 ili9341_one_time_commands[] = { 0xd0, 0xd1, 0 };

const struct pk_dcs_type pk_ili9341 = {
	.base = {
		.name = "ili9341",
		.ops = &pk_dcs_ops,
		/* RFJ280E, section 10: cycles of 66, 160 and 450 ns. */
		.timing = {
			.write = { .low_ns = 33, .high_ns = 33 },
			.read_register = { .low_ns = 70, .high_ns = 90 },
			.read_memory = { .low_ns = 360, .high_ns = 90 },
		},
	},
	/* The standard identity registers are the module maker's, and often blank. */
	.id_command = ILI9341_READ_ID4,
	.id = 0x009341,
	/* Shifts both VCOM levels by the code less 64. */
	.vcom = {
		.command = ILI9341_VCOM_OFFSET,
		.fixed_bits = ILI9341_VCOM_NOT_NVM,
		.min = 1,
		.max = 0x7f,
		.after_reset = 0x40,
	},
	.gamma_bytes = 15,
	.one_time_commands = ili9341_one_time_commands,
	.set_interface = ili9341_set_interface,
};
