// SPDX-License-Identifier: GPL-2.0
/*
 * Plans for a controller that has an address pointer but no windows.
 *
 * Rows are independent here, so the best plan is simple: skip each gap that is
 * dearer than a new address.
 */

#include "runs.h"

static void pk_add_run(struct pk_plan *plan, const struct pk_frame *frame, unsigned int y,
		       unsigned int first, unsigned int end)
{
	plan->windows[plan->window_count++] = (struct pk_window){
		.x = pk_frame_pixels(frame, first),
		.x_last = pk_frame_pixels(frame, end) - 1,
		.y = y,
		.y_last = y,
		.bytes = end - first,
	};
}

/* Row @y holds a difference. The plan grows to at most @limit runs. */
static void pk_add_row(struct pk_plan *plan, unsigned int limit, const struct pk_change *change,
		       unsigned int y, unsigned int run_price)
{
	const struct pk_frame *frame = change->memory;
	const u8 *wanted = pk_frame_row(change->staged, y);
	const u8 *held = pk_frame_row(frame, y);
	unsigned int first = 0, end, x;

	while (wanted[first] == held[first])
		first++;

	for (x = first + 1, end = x; x < frame->row_bytes; x++) {
		if (wanted[x] == held[x])
			continue;
		if (x - end > run_price && plan->window_count + 1 < limit) {
			pk_add_run(plan, frame, y, first, end);
			first = x;
		}
		end = x + 1;
	}

	pk_add_run(plan, frame, y, first, end);
}

void pk_runs_changed(struct pk_plan *plan, unsigned int capacity, const struct pk_change *change,
		     const u64 *masks, const struct pk_prices *prices)
{
	unsigned int height = change->memory->height;
	unsigned int rows_left = 0, y;

	for (y = 0; y < height; y++)
		rows_left += !!masks[y];

	plan->window_count = 0;
	for (y = 0; y < height; y++)
		if (masks[y])
			pk_add_row(plan, capacity - --rows_left, change, y, prices->window);
}

void pk_runs_whole(struct pk_plan *plan, const struct pk_frame *frame)
{
	unsigned int y;

	plan->window_count = 0;
	for (y = 0; y < frame->height; y++)
		pk_add_run(plan, frame, y, 0, frame->row_bytes);
}
