/*
 * The part of a location table that is read under RCU: equal cells of hashes, each of which names
 * a base heap. Directories of all sizes that a table has had make up one family.
 */
#ifndef LF_DIRECTORY_H
#define LF_DIRECTORY_H

#include "heaps/base_heap.h"
#include "stripe/arena.h"

/*
 * A directory that goes out of use is kept: readers may still be in it, and the table returns to
 * it when its size comes back. All of them together are less than twice the largest.
 */
typedef struct lf_directory {
    lf_block block;
    struct lf_directory *smaller;
    struct lf_directory *larger;
    /* These two are the same in any stripe, so they are never written again. */
    uint32_t last_cell;
    uint32_t shift; /* a cell has 2^shift hashes */
    _Atomic(lf_base_heap *) cells[];
} lf_directory;

/* The first of a family, with its cells unset. NULL when memory ran out. */
lf_directory *lf_directory_create(unsigned stripe_bits, lf_arena *arena);

/* The next in size, which is made if need be. NULL when memory ran out. */
lf_directory *lf_directory_larger(lf_directory *directory, lf_arena *arena);

/* Gives all of its larger kin back to the arena. */
void lf_directory_shed(lf_directory *directory, lf_arena *arena);

/* Gives back the whole family. */
void lf_directory_destroy(lf_directory *directory, lf_arena *arena);

/* Points every cell that begins in [first, last], which lies in one stripe, at `heap`. */
void lf_directory_assign(lf_directory *directory, uint64_t first, uint64_t last,
                         lf_base_heap *heap);

static inline size_t lf_directory_size(const lf_directory *directory)
{
    return (size_t)directory->last_cell + 1;
}

LF_INLINE size_t lf_directory_cell(const lf_directory *directory, uint64_t hash)
{
    return (hash >> directory->shift) & directory->last_cell;
}

static inline void lf_directory_set(lf_directory *directory, size_t cell, lf_base_heap *heap)
{
    /* Release: a reader who sees the base heap sees it set up. */
    atomic_store_explicit(&directory->cells[cell], heap, memory_order_release);
}

/* The owner of the first hash in the cell of `hash`. */
LF_INLINE lf_base_heap *lf_directory_look_up(const lf_directory *directory, uint64_t hash)
{
    /* Acquire: the base heap's lock was set up before a cell named it. */
    return atomic_load_explicit(&directory->cells[lf_directory_cell(directory, hash)],
                                memory_order_acquire);
}

#endif
