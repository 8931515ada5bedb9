/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Conversion of a client's buffer to the wire's format and the glass's axes.
 */

#ifndef PK_UPDATE_PACK_H
#define PK_UPDATE_PACK_H

#include "frame.h"

/* Little-endian, as the DRM formats of the same names. In R1, 1 is white. */
enum pk_source_format {
	PK_SOURCE_XRGB8888,
	PK_SOURCE_RGB565,
	PK_SOURCE_R1,
};

/**
 * struct pk_source - a client's buffer
 * @format: any format packs to any wire format
 * @data: the buffer's first pixel; no alignment is needed
 * @pitch: bytes from one row to the next
 * @x: left edge of the visible part, which is as large as the rotated glass
 * @y: top edge of the visible part
 */
struct pk_source {
	enum pk_source_format format;
	const void *data;
	unsigned int pitch;
	unsigned int x;
	unsigned int y;
};

/* The axes are swapped first; the flips are then along the glass's axes. */
#define PK_PACK_SWAP_AXES	0x1
#define PK_PACK_FLIP_X		0x2
#define PK_PACK_FLIP_Y		0x4
/* PK_WIRE_MONO only: the leftmost pixel is bit 0, not bit 7. */
#define PK_PACK_LSB_FIRST	0x8

/* Flags for a clockwise turn of 0, 90, 180 or 270 degrees, then mirroring on the glass. */
unsigned int pk_pack_orientation(unsigned int degrees, bool mirror_x, bool mirror_y);

/**
 * pk_pack() - convert part of a client's buffer
 * @frame: where the pixels go
 * @source: where they come from
 * @clip: what to convert, in the client's axes, relative to the visible part
 * @flags: PK_PACK_* bits
 *
 * Return: the part of @frame that was written: @clip in the glass's axes, cut
 * to the glass and widened to whole cells. It may be empty.
 */
struct pk_rect pk_pack(struct pk_frame *frame, const struct pk_source *source,
		       const struct pk_rect *clip, unsigned int flags);

#endif
