/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Finding the differences between two frames. Private to update/.
 *
 * A row is cut into at most 64 buckets of whole words, so that one u64, a row
 * mask, tells where two rows differ; bit 0 is the leftmost bucket. The search
 * for windows and for scrolling works on masks alone, which bounds its time
 * whatever the picture.
 */

#ifndef PK_UPDATE_COMPARE_H
#define PK_UPDATE_COMPARE_H

#include <linux/kernel.h>

#include "frame.h"
#include "plan.h"

/**
 * struct pk_change - what a plan starts from and what it must reach
 * @staged: the wanted picture
 * @memory: the controller's frame memory
 * @scroll: which memory row shows each row of @staged
 */
struct pk_change {
	const struct pk_frame *staged;
	const struct pk_frame *memory;
	struct pk_scroll scroll;
};

/**
 * struct pk_box - a rectangle of frame memory; x2, y2 and tail lie just outside
 * @x1: in buckets until pk_compare_tighten(), then in bytes
 * @x2: likewise
 * @y1: first row
 * @y2: end of the rows
 * @tail: in bytes, where the differences of the last row end
 */
struct pk_box {
	u16 x1, x2, y1, y2, tail;
};

static inline unsigned int pk_bucket_words(const struct pk_frame *frame)
{
	return DIV_ROUND_UP(frame->pitch, 64 * sizeof(u64));
}

static inline unsigned int pk_bucket_bytes(const struct pk_frame *frame)
{
	return pk_bucket_words(frame) * sizeof(u64);
}

/* Moves @row down by @rows, at most the area's height, if it lies in the scrolling area. */
static inline unsigned int pk_scroll_rotate(const struct pk_scroll *scroll, unsigned int row,
					    unsigned int rows)
{
	unsigned int within = row - scroll->top;

	if (within >= scroll->height)
		return row;

	return within + rows < scroll->height ? row + rows : row + rows - scroll->height;
}

static inline unsigned int pk_memory_row(const struct pk_scroll *scroll, unsigned int glass_row)
{
	return pk_scroll_rotate(scroll, glass_row, scroll->start - scroll->top);
}

static inline unsigned int pk_glass_row(const struct pk_scroll *scroll, unsigned int memory_row)
{
	return pk_scroll_rotate(scroll, memory_row, scroll->height + scroll->top - scroll->start);
}

/* The mask of a staged row against any row of memory. */
u64 pk_compare_rows(const struct pk_change *change, unsigned int glass_row,
		    unsigned int memory_row);

/* Fills @masks, one for each memory row, looking only at @damage. Returns whether any is set. */
bool pk_compare_damage(const struct pk_change *change, const struct pk_rect *damage, u64 *masks);

/* Shrinks @box, whose edge buckets and last row hold differences, from buckets to cells. */
void pk_compare_tighten(const struct pk_change *change, const u64 *masks, struct pk_box *box);

#endif
