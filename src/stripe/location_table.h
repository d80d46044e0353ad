/*
 * The location table, the paper's T: from a hash to the base heap that owns it.
 *
 * A stripe's base heaps cut its hashes into intervals, and are linked in that order. The directory
 * cuts them into equal cells, and names the owner of each cell's first hash. Splits prefer cell
 * borders, so that is nearly always the owner of the whole cell; otherwise the links lead on. The
 * directory's size follows the number of base heaps alone, however the ids collide.
 *
 * The caller holds the stripe's lock, except where a function says RCU.
 */
#ifndef LF_LOCATION_TABLE_H
#define LF_LOCATION_TABLE_H

#include "stripe/directory.h"

typedef struct lf_location_table {
    /* Every call reads this, so it has a line that splits and merges do not write. */
    alignas(LF_CACHE_LINE) _Atomic(lf_directory *) directory;
    /* Inclusive. They change only while it has one base heap, and under that one's lock too. */
    uint64_t first_hash;
    uint64_t last_hash;
    lf_base_heap **successors; /* by place */
    size_t capacity;           /* of successors */
    alignas(LF_CACHE_LINE) size_t heaps;
} lf_location_table;

/* Takes the memory for an empty table. On failure it can still be destroyed. */
bool lf_location_table_init(lf_location_table *table, unsigned stripe_bits, lf_arena *arena);

void lf_location_table_destroy(lf_location_table *table, lf_arena *arena);

/* Makes the locked `heap` its only one, and [first, last] the hashes of both. */
void lf_location_table_cover(lf_location_table *table, lf_base_heap *heap, uint64_t first,
                             uint64_t last);

/* Gives it a link for each of so many places. False, with no change, when memory ran out. */
bool lf_location_table_set_capacity(lf_location_table *table, size_t places, lf_memory *memory);

/* Takes the directories to grow to `heaps` base heaps. False when memory ran out. */
bool lf_location_table_stock(lf_location_table *table, size_t heaps, lf_arena *arena);

/* Readies the directory for one more base heap. False when memory ran out. */
bool lf_location_table_make_room(lf_location_table *table, lf_arena *arena);

/* Gives the directories that are larger than the current one back to the arena. */
void lf_location_table_shed(lf_location_table *table, lf_arena *arena);

/* Hands one end of the hashes of `heap`, [first, last], to `spare`. Hold both their locks too. */
void lf_location_table_split(lf_location_table *table, lf_base_heap *heap, lf_base_heap *spare,
                             uint64_t first, uint64_t last);

/* Hands all hashes of `upper` to its predecessor `lower`. Hold both their locks too. */
void lf_location_table_merge(lf_location_table *table, lf_base_heap *lower, lf_base_heap *upper);

/* Hands all hashes of `heap` to `heir`, which owns none. Hold both their locks too. */
void lf_location_table_replace(lf_location_table *table, lf_base_heap *heap, lf_base_heap *heir);

/* Whether the intervals cover each hash once, and the directory agrees with them. */
bool lf_location_table_is_valid(const lf_location_table *table);

/* For the three below, RCU is enough. */

LF_INLINE const lf_directory *lf_location_table_directory(const lf_location_table *table)
{
    /* Acquire: the cells were filled before the directory was published. */
    return atomic_load_explicit(&table->directory, memory_order_acquire);
}

/* The probable owner of `hash`, to be locked and then checked. */
LF_INLINE lf_base_heap *lf_location_table_guess(const lf_location_table *table, uint64_t hash)
{
    return lf_directory_look_up(lf_location_table_directory(table), hash);
}

/* Fetches what a guess will read. */
LF_INLINE void lf_location_table_prefetch(const lf_location_table *table, uint64_t hash)
{
    const lf_directory *directory = lf_location_table_directory(table);
    lf_prefetch(&directory->cells[lf_directory_cell(directory, hash)]);
}

LF_INLINE bool lf_location_table_owns(const lf_location_table *table, uint64_t hash)
{
    return table->first_hash <= hash && hash <= table->last_hash;
}

/* The owner of one of its hashes. No cell names a base heap that lies above it. */
LF_INLINE lf_base_heap *lf_location_table_find(const lf_location_table *table, uint64_t hash)
{
    LF_ASSERT(lf_location_table_owns(table, hash));
    lf_base_heap *heap = lf_location_table_guess(table, hash);
    while (LF_UNLIKELY(hash > heap->last_hash)) {
        heap = table->successors[heap->place];
    }
    return heap;
}

#endif
