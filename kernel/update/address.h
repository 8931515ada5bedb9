/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Turning rectangles into windows with the fewest address commands. Private to update/.
 */

#ifndef PK_UPDATE_ADDRESS_H
#define PK_UPDATE_ADDRESS_H

#include "compare.h"
#include "cost.h"

/**
 * struct pk_address - what CASET and RASET last said
 * @x1: in bytes
 * @x2: in bytes, just outside
 * @y: the first row. Windows always end at the last row of memory.
 */
struct pk_address {
	u16 x1, x2, y;
};

/* No window can use any part of this. */
#define PK_ADDRESS_UNKNOWN ((struct pk_address){ .x1 = 0xffff, .x2 = 0, .y = 0xffff })

/*
 * Makes @count tightened @boxes, which it reorders, into the windows of @plan,
 * and moves @address on to where they leave it.
 */
void pk_address_windows(struct pk_plan *plan, struct pk_address *address, struct pk_box *boxes,
			unsigned int count, const struct pk_frame *frame,
			const struct pk_prices *prices);

#endif
