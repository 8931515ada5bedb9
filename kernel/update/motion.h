/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Guessing how far a picture has moved up or down. Private to update/.
 */

#ifndef PK_UPDATE_MOTION_H
#define PK_UPDATE_MOTION_H

#include "compare.h"

/* Rows are matched in this many parts, so that a scroll bar or a pointer spoils only one. */
#define PK_MOTION_STRIPS	4

/**
 * struct pk_piece - entry n of one strip's hash table
 * @hash: of that strip of row n
 * @next: the next row in the same chain as row n
 * @first: the first row in chain n
 */
struct pk_piece {
	u32 hash;
	u16 next;
	u16 first;
};

/**
 * struct pk_motion - working memory
 * @pieces: PK_MOTION_STRIPS for each row
 * @votes: two for each row
 */
struct pk_motion {
	struct pk_piece *pieces;
	u16 *votes;
};

/*
 * Returns the likeliest distance d such that staged row y is what the glass
 * shows in row y + d, or 0. @masks are those of @change, and not all blank.
 */
int pk_motion_guess(const struct pk_motion *motion, const struct pk_change *change,
		    const u64 *masks);

#endif
