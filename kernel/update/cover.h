/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Covering row masks with the cheapest rectangles. Private to update/.
 */

#ifndef PK_UPDATE_COVER_H
#define PK_UPDATE_COVER_H

#include "compare.h"

/**
 * struct pk_cut - the cheapest cover of all rows above some row
 * @cost: in bytes
 * @boxes: how many rectangles it has
 * @band_start: the first row of its last band
 */
struct pk_cut {
	u32 cost;
	u32 boxes;
	u16 band_start;
};

/**
 * struct pk_cover - row masks, and the cheapest way to cover them
 * @height: number of rows
 * @bucket_bytes: the price of one bucket in one row
 * @box_price: the price of one rectangle, in bytes
 * @masks: @height masks, filled in by the caller
 * @cuts: @height + 1 entries
 */
struct pk_cover {
	unsigned int height;
	unsigned int bucket_bytes;
	unsigned int box_price;
	u64 *masks;
	struct pk_cut *cuts;
};

/* Finds the cover, and returns its cost in bytes. */
u32 pk_cover_solve(struct pk_cover *cover);

static inline u32 pk_cover_cost(const struct pk_cover *cover)
{
	return cover->cuts[cover->height].cost;
}

/*
 * Lists the rectangles of a solved cover, in buckets and from the top down.
 * Returns their number, which is at most @capacity (2 or more).
 */
unsigned int pk_cover_boxes(const struct pk_cover *cover, struct pk_box *boxes,
			    unsigned int capacity);

#endif
