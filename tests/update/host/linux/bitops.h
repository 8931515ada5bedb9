/* SPDX-License-Identifier: MIT */
#pragma once

#include <linux/types.h>

#define BITS_PER_LONG (__SIZEOF_LONG__ * 8)
#define GENMASK_ULL(high, low) (~0ULL >> (63 - (high)) & ~0ULL << (low))

static inline unsigned long hweight64(u64 word) {
    return __builtin_popcountll(word);
}

static inline unsigned long __ffs64(u64 word) {
    return __builtin_ctzll(word);
}

static inline int fls64(u64 word) {
    return word ? 64 - __builtin_clzll(word) : 0;
}
