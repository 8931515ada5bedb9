/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Plans for a controller that has an address pointer but no windows. Private to update/.
 */

#ifndef PK_UPDATE_RUNS_H
#define PK_UPDATE_RUNS_H

#include "compare.h"
#include "cost.h"

/* Plans the runs that differ in the rows set in @masks. @capacity is at least one for each row. */
void pk_runs_changed(struct pk_plan *plan, unsigned int capacity, const struct pk_change *change,
		     const u64 *masks, const struct pk_prices *prices);

void pk_runs_whole(struct pk_plan *plan, const struct pk_frame *frame);

#endif
