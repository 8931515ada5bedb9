// SPDX-License-Identifier: GPL-2.0
/*
 * Guessing how far a picture has moved up or down.
 *
 * A fixed number of changed pieces of the new picture are looked up, by hash,
 * in the old one. Each votes for the distances at which it is found; the rarer
 * it is, the more its vote counts. The result is only a hint: what is sent
 * follows from comparing the pixels themselves.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "motion.h"

#define PK_MOTION_SAMPLES	64
/* A piece found more often than this is background, and says nothing. */
#define PK_MOTION_MAX_MATCHES	24
#define PK_MOTION_VOTE		512
#define PK_NO_ROW		0xffff

/* Any large odd number mixes well enough; this is 2^64 divided by the golden ratio. */
#define PK_HASH_FACTOR		((unsigned long)(0x9e3779b97f4a7c15ULL & ~0UL))

static unsigned int pk_strip_buckets(const struct pk_frame *frame)
{
	return DIV_ROUND_UP(frame->pitch, pk_bucket_bytes(frame) * PK_MOTION_STRIPS);
}

static u64 pk_strip_mask(const struct pk_frame *frame, unsigned int strip)
{
	unsigned int buckets = pk_strip_buckets(frame);

	return GENMASK_ULL(buckets - 1, 0) << (strip * buckets);
}

static unsigned long pk_rotate(unsigned long word, unsigned int bits)
{
	return word << bits | word >> (BITS_PER_LONG - bits);
}

static u32 pk_strip_hash(const struct pk_frame *frame, unsigned int y, unsigned int first,
			 unsigned int bytes)
{
	const u8 *row = pk_frame_row(frame, y);
	const unsigned long *word = (const unsigned long *)(row + first);
	const unsigned long *end = (const unsigned long *)(row + min(first + bytes, frame->pitch));
	unsigned long hash = 0;

	if ((end - word) % 2)
		hash = *word++ * PK_HASH_FACTOR;

	/* Multiplying only carries upwards; the rotations bring the high bits back. */
	for (; word < end; word += 2)
		hash = ((pk_rotate(hash, 23) + word[0]) ^ pk_rotate(word[1], 13)) * PK_HASH_FACTOR;

	return hash >> (BITS_PER_LONG - 32);
}

/* Makes @table find one strip of the rows that the glass shows from @y1 to @y2. */
static void pk_index_strip(struct pk_piece *table, const struct pk_change *change,
			   unsigned int first, unsigned int bytes, unsigned int y1, unsigned int y2)
{
	const struct pk_frame *memory = change->memory;
	unsigned int y;

	memset(table, 0xff, memory->height * sizeof(*table));

	for (y = y1; y < y2; y++) {
		u32 hash = pk_strip_hash(memory, pk_memory_row(&change->scroll, y), first, bytes);
		struct pk_piece *slot = &table[hash % memory->height];

		table[y].hash = hash;
		table[y].next = slot->first;
		slot->first = y;
	}
}

/* Votes for each row where @table has @hash, which is from staged row @y. */
static void pk_vote(u16 *votes, const struct pk_piece *table, unsigned int height, u32 hash, int y)
{
	int distances[PK_MOTION_MAX_MATCHES];
	unsigned int count = 0, tried = 0, i;
	int row;

	for (row = table[hash % height].first; row != PK_NO_ROW; row = table[row].next) {
		if (tried++ == PK_MOTION_MAX_MATCHES)
			return;
		if (table[row].hash == hash)
			distances[count++] = row - y;
	}

	for (i = 0; i < count; i++)
		votes[distances[i]] += PK_MOTION_VOTE / count;
}

/* The shorter distance wins a tie, since it leaves fewer rows to send. */
static int pk_count_votes(const u16 *votes, int height)
{
	unsigned int most = 0;
	int best = 0, distance;

	for (distance = 1; distance < height; distance++) {
		if (votes[distance] > most) {
			most = votes[distance];
			best = distance;
		}
		if (votes[-distance] > most) {
			most = votes[-distance];
			best = -distance;
		}
	}

	return best;
}

int pk_motion_guess(const struct pk_motion *motion, const struct pk_change *change,
		    const u64 *masks)
{
	const struct pk_frame *memory = change->memory;
	unsigned int strip_bytes = pk_strip_buckets(memory) * pk_bucket_bytes(memory);
	unsigned int height = memory->height, y1 = height, y2 = 0;
	unsigned int changed = 0, due = 0, strip, y;
	u16 *votes = motion->votes + height;
	u64 columns = 0;

	for (y = 0; y < height; y++) {
		u64 mask = masks[pk_memory_row(&change->scroll, y)];

		if (mask) {
			y1 = min(y1, y);
			y2 = y + 1;
			columns |= mask;
			changed++;
		}
	}

	for (strip = 0; strip < PK_MOTION_STRIPS; strip++)
		if (columns & pk_strip_mask(memory, strip))
			pk_index_strip(motion->pieces + strip * height, change, strip * strip_bytes,
				       strip_bytes, y1, y2);

	memset(motion->votes, 0, 2 * height * sizeof(*votes));

	/* The samples are spread evenly over the changed rows, and take the strips in turn. */
	for (y = y1; y < y2; y++) {
		u64 mask = masks[pk_memory_row(&change->scroll, y)];

		if (!mask)
			continue;
		due += PK_MOTION_SAMPLES;
		if (due < changed)
			continue;
		due %= changed;

		do
			strip = (strip + 1) % PK_MOTION_STRIPS;
		while (!(mask & pk_strip_mask(memory, strip)));

		pk_vote(votes, motion->pieces + strip * height, height,
			pk_strip_hash(change->staged, y, strip * strip_bytes, strip_bytes), y);
	}

	return pk_count_votes(votes, height);
}
