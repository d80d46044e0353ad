/*
 * The metaheap, the paper's H_l: a lock and a tournament of its children's best keys. Those inside
 * a group have a fixed size, with their nodes behind them. A stripe's own grows.
 */
#ifndef LF_METAHEAP_H
#define LF_METAHEAP_H

#include "heaps/base_heap.h"
#include "heaps/geometry.h"
#include "heaps/tournament.h"

typedef struct lf_metaheap {
    lf_lock lock;
    lf_tournament children[LF_ENDS];
} lf_metaheap;

_Static_assert(sizeof(lf_metaheap) <= LF_METAHEAP_HEADER, "its nodes start after that");

LF_INLINE lf_key lf_metaheap_winner(const lf_metaheap *node, lf_end end, lf_traits traits)
{
    return lf_tournament_winner(&node->children[end], traits);
}

/* The functions below that take a `level` are for metaheaps inside a group: 0 < level < levels. */

static inline void lf_metaheap_init(lf_metaheap *node, const lf_geometry *geometry, unsigned level)
{
    lf_tournament_init(node->children, (char *)node + LF_METAHEAP_HEADER,
                       lf_tournament_width(lf_geometry_children(geometry, level)),
                       geometry->traits);
    lf_lock_init(&node->lock);
}

/* The ancestor of `heap` at `level`. It needs no lock, because a group's layout never changes. */
LF_INLINE lf_metaheap *lf_metaheap_above(const lf_geometry *geometry, lf_base_heap *heap,
                                         unsigned level)
{
    const lf_level *nodes = &geometry->level[level];
    size_t index = heap->place & ((1U << lf_geometry_group_bits(geometry, geometry->traits)) - 1);
    char *group = (char *)heap - index * geometry->level[0].stride;
    return (void *)(group + nodes->offset + (index >> nodes->span_bits) * nodes->stride);
}

/* The leaf that stands for the base heap at `place` in its ancestor at any `level`. */
LF_INLINE size_t lf_metaheap_leaf(const lf_geometry *geometry, size_t place, unsigned level,
                                  lf_traits traits)
{
    if (!lf_has(traits, LF_DEEP)) {
        return place;
    }
    size_t child = place >> geometry->level[level - 1].span_bits;
    return level == geometry->levels ? child : child & (lf_geometry_children(geometry, level) - 1);
}

#endif
