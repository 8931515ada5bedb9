// SPDX-License-Identifier: GPL-2.0
/*
 * Covering row masks with the cheapest rectangles.
 *
 * The rows are cut into bands. A band is covered by full-height rectangles over
 * the union of its masks, with every gap bridged that is cheaper to send than
 * to skip. The cheapest cuts follow by dynamic programming. Trying every start
 * for every band would be quadratic, so only a few promising bands stay open.
 *
 * Bands run across the whole width, which suits text but slices objects that
 * stand side by side. Each rectangle is therefore trimmed afterwards, and
 * joined to a neighbour where that pays.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "cover.h"

#define PK_OPEN_BANDS	4
/* How many of the latest rectangles a new one may join. */
#define PK_JOIN_REACH	6

/* Its cost and boxes include those of the rows above it. */
struct pk_band {
	u64 mask;
	u32 cost;
	u16 start;
	u16 boxes;
};

/* Fills in the gaps of @mask that cost no more, over @rows, than a new rectangle. */
static __always_inline u64 pk_bridge(const struct pk_cover *cover, u64 mask, unsigned int rows)
{
	unsigned int widest = cover->box_price / (cover->bucket_bytes * rows);
	unsigned int checked, shift;
	u64 extent, gaps, wide;

	if (!widest)
		return mask;

	extent = GENMASK_ULL(fls64(mask) - 1, __ffs64(mask));
	gaps = extent & ~mask;

	/* Keep the bits that start a run of more than @widest. */
	wide = gaps;
	for (checked = 1; wide && checked <= widest; checked += shift) {
		shift = min(checked, widest + 1 - checked);
		wide &= wide >> shift;
	}

	/* Adding a gap's lowest bit to it clears the whole gap. */
	return mask | (gaps & (gaps + (wide & ~(gaps << 1))));
}

static void pk_band_price(const struct pk_cover *cover, struct pk_band *band, unsigned int end)
{
	unsigned int rows = end - band->start;
	u64 covered = pk_bridge(cover, band->mask, rows);

	band->boxes = hweight64(covered & ~(covered << 1));
	band->cost = cover->cuts[band->start].cost + band->boxes * cover->box_price +
		     hweight64(covered) * cover->bucket_bytes * rows;
}

/*
 * Adds row @y to the open bands, oldest first. Two with the same mask will grow
 * alike from here on, so only the cheaper stays. Returns how many are left.
 */
static unsigned int pk_bands_extend(const struct pk_cover *cover, struct pk_band *bands,
				    unsigned int count, unsigned int y)
{
	unsigned int kept = 0, i;

	for (i = 0; i < count; i++) {
		struct pk_band band = bands[i];

		band.mask |= cover->masks[y];
		pk_band_price(cover, &band, y + 1);

		if (!kept || bands[kept - 1].mask != band.mask)
			bands[kept++] = band;
		else if (band.cost < bands[kept - 1].cost)
			bands[kept - 1] = band;
	}

	return kept;
}

/* Closes the bands that a fresh start would beat, and the dearest if no place is free. */
static unsigned int pk_bands_prune(const struct pk_cover *cover, struct pk_band *bands,
				   unsigned int count, u32 best)
{
	unsigned int kept = 0, dearest = 0, i;

	for (i = 0; i < count; i++) {
		if (bands[i].cost >= best + bands[i].boxes * cover->box_price)
			continue;
		bands[kept] = bands[i];
		if (bands[kept].cost > bands[dearest].cost)
			dearest = kept;
		kept++;
	}

	if (kept < PK_OPEN_BANDS)
		return kept;

	memmove(&bands[dearest], &bands[dearest + 1], (kept - dearest - 1) * sizeof(*bands));
	return kept - 1;
}

u32 pk_cover_solve(struct pk_cover *cover)
{
	struct pk_band bands[PK_OPEN_BANDS];
	unsigned int count = 0, y, i;

	cover->cuts[0] = (struct pk_cut){};

	for (y = 0; y < cover->height; y++) {
		struct pk_cut *cut = &cover->cuts[y + 1];
		const struct pk_band *best = bands;

		if (cover->masks[y])
			bands[count++] = (struct pk_band){ .start = y };
		count = pk_bands_extend(cover, bands, count, y);

		if (cover->masks[y]) {
			for (i = 1; i < count; i++)
				if (bands[i].cost < best->cost)
					best = &bands[i];
			cut->cost = best->cost;
			cut->boxes = cover->cuts[best->start].boxes + best->boxes;
			cut->band_start = best->start;
		} else {
			*cut = cover->cuts[y];
			cut->band_start = y;
		}

		count = pk_bands_prune(cover, bands, count, cut->cost);
	}

	return pk_cover_cost(cover);
}

struct pk_box_list {
	struct pk_box *boxes;
	unsigned int count;
	unsigned int capacity;
};

static unsigned int pk_box_area(const struct pk_box *box)
{
	return (box->x2 - box->x1) * (box->y2 - box->y1);
}

static struct pk_box pk_box_union(const struct pk_box *a, const struct pk_box *b)
{
	return (struct pk_box){
		.x1 = min(a->x1, b->x1),
		.x2 = max(a->x2, b->x2),
		.y1 = min(a->y1, b->y1),
		.y2 = max(a->y2, b->y2),
	};
}

/* A full list takes any further box into its last one, whatever that costs. */
static void pk_add_box(const struct pk_cover *cover, struct pk_box_list *list,
		       const struct pk_box *box)
{
	unsigned int allowance = pk_box_area(box) + cover->box_price / cover->bucket_bytes;
	unsigned int i = list->count > PK_JOIN_REACH ? list->count - PK_JOIN_REACH : 0;
	struct pk_box *partner = NULL;

	for (; i < list->count; i++) {
		struct pk_box both = pk_box_union(&list->boxes[i], box);
		unsigned int growth = pk_box_area(&both) - pk_box_area(&list->boxes[i]);

		if (growth < allowance) {
			allowance = growth;
			partner = &list->boxes[i];
		}
	}

	if (!partner && list->count == list->capacity)
		partner = &list->boxes[list->count - 1];

	if (partner)
		*partner = pk_box_union(partner, box);
	else
		list->boxes[list->count++] = *box;
}

/* Covers @columns of a band, leaving out the blank rows that are worth it. */
static void pk_add_columns(const struct pk_cover *cover, struct pk_box_list *list, u64 columns,
			   unsigned int start, unsigned int end)
{
	unsigned int row_price = (fls64(columns) - __ffs64(columns)) * cover->bucket_bytes;
	unsigned int most_blank = cover->box_price / row_price;
	unsigned int y = end;

	while (y > start) {
		struct pk_box box = { .y1 = y, .y2 = y };
		u64 used = cover->masks[--y] & columns;

		if (!used)
			continue;

		for (box.y1 = y; y > start && y + most_blank >= box.y1; y--) {
			if (cover->masks[y - 1] & columns) {
				used |= cover->masks[y - 1] & columns;
				box.y1 = y - 1;
			}
		}

		box.x1 = __ffs64(used);
		box.x2 = fls64(used);
		pk_add_box(cover, list, &box);
	}
}

static void pk_add_band(const struct pk_cover *cover, struct pk_box_list *list,
			unsigned int start, unsigned int end)
{
	unsigned int y;
	u64 mask = 0;

	for (y = start; y < end; y++)
		mask |= cover->masks[y];
	if (!mask)
		return;

	mask = pk_bridge(cover, mask, end - start);
	while (mask) {
		u64 rest = mask & (mask + (mask & -mask));

		pk_add_columns(cover, list, mask ^ rest, start, end);
		mask = rest;
	}
}

unsigned int pk_cover_boxes(const struct pk_cover *solved, struct pk_box *boxes,
			    unsigned int capacity)
{
	struct pk_box_list list = { .boxes = boxes, .capacity = capacity };
	struct pk_cover cover = *solved;
	unsigned int y, i;

	/* At this price, more boxes than fit would cost more than the whole frame in one. */
	if (cover.cuts[cover.height].boxes > capacity) {
		cover.box_price = max(cover.box_price,
				      64 * cover.bucket_bytes * cover.height / (capacity - 1));
		pk_cover_solve(&cover);
	}

	for (y = cover.height; y; y = cover.cuts[y].band_start)
		pk_add_band(&cover, &list, cover.cuts[y].band_start, y);

	for (i = 0; i < list.count / 2; i++)
		swap(boxes[i], boxes[list.count - 1 - i]);

	return list.count;
}
