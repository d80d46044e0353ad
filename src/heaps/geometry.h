/*
 * The funnel's shape, fixed when the queue is made.
 *
 * Level 0 is the base heaps and level `levels` the stripes. A group is everything below one leaf
 * of a stripe, in one block: its base heaps, then its metaheaps level by level. So a base heap
 * finds its ancestors by arithmetic. With one level, a group is just a base heap.
 */
#ifndef LF_GEOMETRY_H
#define LF_GEOMETRY_H

#include "heaps/traits.h"

#include <logfunnel.h>

enum { LF_MAX_STRIPES = 256, LF_METAHEAP_HEADER = 2 * LF_CACHE_LINE };

typedef struct lf_level {
    unsigned span_bits; /* a node covers 2^span_bits base heaps */
    unsigned offset;    /* of the level's first node in a group */
    unsigned stride;    /* from one node to the next */
} lf_level;

typedef struct lf_geometry {
    lf_traits traits;
    unsigned stripes;     /* the most that there will be: 2^stripe_bits */
    unsigned stripe_bits; /* the upper bits of a hash that choose one */
    uint64_t kept_span;   /* a removal does not merge a base heap with this many hashes */
    unsigned levels;
    unsigned threads; /* the hint, within reason */
    unsigned group_bytes;
    lf_level level[LOGFUNNEL_MAX_LEVELS];
    lf_comparer comparers[LF_ENDS];
} lf_geometry;

/* In place, since the traits point into it. */
void lf_geometry_init(lf_geometry *geometry, const logfunnel_config *config);

/* The stripes that such a geometry will have at most. */
unsigned lf_geometry_stripes(const logfunnel_config *config);

LF_INLINE unsigned lf_geometry_levels(const lf_geometry *geometry, lf_traits traits)
{
    return lf_has(traits, LF_DEEP) ? geometry->levels : 1;
}

LF_INLINE unsigned lf_geometry_group_bits(const lf_geometry *geometry, lf_traits traits)
{
    return lf_has(traits, LF_DEEP) ? geometry->level[geometry->levels - 1].span_bits : 0;
}

/* The bits of a hash below those that choose the stripe. */
LF_INLINE uint64_t lf_geometry_in_stripe(const lf_geometry *geometry)
{
    return UINT64_MAX >> geometry->stripe_bits;
}

/* The children of a metaheap inside a group: 0 < level < levels. */
static inline size_t lf_geometry_children(const lf_geometry *geometry, unsigned level)
{
    return (size_t)1 << (geometry->level[level].span_bits - geometry->level[level - 1].span_bits);
}

#endif
