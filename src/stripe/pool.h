/*
 * A stripe's base heaps, by place. They come from the arena in chunks: the first few one group at a
 * time, so that a small stripe is small, and the rest in rows.
 *
 * Memory that was a base heap stays one, with its lock, until a grace period has passed. So a late
 * reader may safely lock a base heap that was given back, or taken again, even by another stripe.
 *
 * The caller holds the stripe's lock.
 */
#ifndef LF_POOL_H
#define LF_POOL_H

#include "heaps/metaheap.h"
#include "stripe/arena.h"

/* Places and the cells of tournaments are counted in 32 bits. This is a terabyte in one stripe. */
#define LF_MAX_PLACES ((size_t)1 << 31)

/* A row of this many base heaps is a small part of a huge page, and worth a call to the arena. */
enum { LF_ROW_HEAPS = 32 };

typedef struct lf_chunk {
    lf_block block;
    alignas(LF_CACHE_LINE) char groups[];
} lf_chunk;

typedef struct lf_pool {
    lf_chunk **chunks;
    size_t capacity; /* of chunks */
    lf_base_heap *free_list;
    size_t places; /* base heaps in all its chunks */
    size_t taken;  /* those of them that are not on the free list */
} lf_pool;

/* The places that the pool has after its next chunk. */
size_t lf_pool_next_size(const lf_pool *pool, const lf_geometry *geometry);

/* Puts that chunk's base heaps on the free list. False when memory ran out. */
bool lf_pool_grow(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena);

/* An empty base heap that owns no hash, or NULL when the free list is empty. */
lf_base_heap *lf_pool_take(lf_pool *pool);

/* `heap` is empty, owns no hash, and its leaf is at the floor. */
void lf_pool_give(lf_pool *pool, lf_base_heap *heap);

/* Gives the last chunks back to the arena, as far as they are wholly free. */
void lf_pool_shed(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena);

/* Gives all of them back, for the arena to free. */
void lf_pool_destroy(lf_pool *pool, const lf_geometry *geometry, lf_arena *arena);

LF_INLINE size_t lf_pool_row_groups(const lf_geometry *geometry, lf_traits traits)
{
    return lf_max(LF_ROW_HEAPS >> lf_geometry_group_bits(geometry, traits), 1);
}

/* The index of the chunk that holds a group. As many groups as fill a row come alone. */
LF_INLINE size_t lf_pool_chunk_of(size_t group, size_t row_groups)
{
    return lf_min(group, row_groups - 1 + (group >> lf_lowest_bit(row_groups)));
}

LF_INLINE lf_base_heap *lf_pool_heap(const lf_pool *pool, const lf_geometry *geometry, size_t place,
                                     lf_traits traits)
{
    LF_ASSERT(place < pool->places);
    unsigned group_bits = lf_geometry_group_bits(geometry, traits);
    size_t row_groups = lf_pool_row_groups(geometry, traits);
    size_t group = place >> group_bits;
    size_t in_chunk = group & (row_groups - 1) & (0 - (size_t)(group >= row_groups));
    size_t in_group = place - (group << group_bits);
    size_t heap_bytes = lf_base_heap_bytes(traits);
    size_t group_bytes = lf_has(traits, LF_DEEP) ? geometry->group_bytes : heap_bytes;
    return (void *)(pool->chunks[lf_pool_chunk_of(group, row_groups)]->groups +
                    in_chunk * group_bytes + in_group * heap_bytes);
}

#endif
