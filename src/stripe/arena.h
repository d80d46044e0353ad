/*
 * A queue's memory, with the blocks that late readers may still be in. Such a block cannot be freed
 * before a grace period. But it can be used again at once, by any stripe, for the same kind of
 * thing: a reader checks whatever it finds there.
 *
 * The arena's lock is taken last, and none of these functions needs another.
 */
#ifndef LF_ARENA_H
#define LF_ARENA_H

#include "platform/lock.h"
#include "platform/memory.h"

/* The start of each such block. Readers never look at it. */
typedef struct lf_block {
    struct lf_block *next;
    size_t bytes;
    struct lf_slab *slab; /* the one that it was cut from, if any */
} lf_block;

typedef enum lf_block_kind {
    LF_LONE_GROUP,
    LF_GROUP_ROW,
    LF_DIRECTORY,
    LF_BLOCK_KINDS
} lf_block_kind;

typedef struct lf_arena {
    alignas(LF_CACHE_LINE) lf_memory memory;
    alignas(LF_CACHE_LINE) lf_lock lock;
    lf_block *spares[LF_BLOCK_KINDS];
    struct lf_slab *slab; /* the one that is being cut up */
    atomic_bool ran_out;  /* of the spares of some size; relaxed, as a hint */
} lf_arena;

/* A spare block as it was given back, or NULL if there is none of that kind and size. */
lf_block *lf_arena_reuse(lf_arena *arena, lf_block_kind kind, size_t bytes);

/* A new block with any contents, or NULL when memory ran out. */
lf_block *lf_arena_allocate(lf_arena *arena, lf_block_kind kind, size_t bytes);

void lf_arena_give_back(lf_arena *arena, lf_block_kind kind, lf_block *block);

/* Takes out all that is spare and can be freed, as a list for lf_arena_free. */
lf_block *lf_arena_drain(lf_arena *arena);

/* After a grace period. */
void lf_arena_free(lf_arena *arena, lf_block *drained);

#endif
