#include "stripe/arena.h"

/*
 * A queue of this size cuts its base heaps from huge pages, which spares most calls a page walk.
 * All stripes share them, so at most one is partly unused.
 */
enum { SLABS_FROM_BYTES = 4 * LF_HUGE_PAGE };

typedef struct lf_slab {
    alignas(LF_CACHE_LINE) lf_block block;
    size_t used;  /* bytes */
    size_t spare; /* those of them that a drain has counted */
} lf_slab;

static void push(lf_block **list, lf_block *block)
{
    block->next = *list;
    *list = block;
}

static lf_block **find(lf_block **link, size_t bytes)
{
    while (*link != NULL && (*link)->bytes != bytes) {
        link = &(*link)->next;
    }
    return link;
}

lf_block *lf_arena_reuse(lf_arena *arena, lf_block_kind kind, size_t bytes)
{
    lf_lock_acquire(&arena->lock);
    lf_block **link = find(&arena->spares[kind], bytes);
    lf_block *block = *link;
    if (block != NULL) {
        *link = block->next;
    }
    /* Already at the last spare, or each round of compaction would cost one new block. */
    if (*find(link, bytes) == NULL) {
        atomic_store_explicit(&arena->ran_out, true, memory_order_relaxed);
    }
    lf_lock_release(&arena->lock);
    return block;
}

static lf_block *allocate_alone(lf_arena *arena, size_t bytes)
{
    lf_block *block = lf_memory_allocate(&arena->memory, bytes);
    if (block != NULL) {
        *block = (lf_block){.bytes = bytes};
    }
    return block;
}

static lf_block *cut_from_slab(lf_arena *arena, size_t bytes)
{
    LF_ASSERT_HELD(&arena->lock);
    if (arena->slab == NULL || arena->slab->used + bytes > LF_HUGE_PAGE) {
        lf_slab *slab = (lf_slab *)allocate_alone(arena, LF_HUGE_PAGE);
        if (slab == NULL) {
            return NULL;
        }
        slab->used = sizeof *slab;
        arena->slab = slab;
    }
    lf_block *block = (void *)((char *)arena->slab + arena->slab->used);
    arena->slab->used += bytes;
    *block = (lf_block){.bytes = bytes, .slab = arena->slab};
    return block;
}

lf_block *lf_arena_allocate(lf_arena *arena, lf_block_kind kind, size_t bytes)
{
    if (kind != LF_GROUP_ROW || lf_memory_bytes(&arena->memory) < SLABS_FROM_BYTES) {
        return allocate_alone(arena, bytes);
    }
    lf_lock_acquire(&arena->lock);
    lf_block *block = cut_from_slab(arena, bytes);
    lf_lock_release(&arena->lock);
    return block;
}

void lf_arena_give_back(lf_arena *arena, lf_block_kind kind, lf_block *block)
{
    lf_lock_acquire(&arena->lock);
    push(&arena->spares[kind], block);
    lf_lock_release(&arena->lock);
}

static void count_spare_bytes(lf_block *spares)
{
    for (const lf_block *block = spares; block != NULL; block = block->next) {
        if (block->slab != NULL) {
            block->slab->spare = sizeof(lf_slab);
        }
    }
    for (const lf_block *block = spares; block != NULL; block = block->next) {
        if (block->slab != NULL) {
            block->slab->spare += block->bytes;
        }
    }
}

/* A slab goes only when all that was cut from it is spare. Until then its blocks stay on offer. */
static void drain_block(lf_arena *arena, lf_block_kind kind, lf_block *block, lf_block **drained)
{
    lf_slab *slab = block->slab;
    if (slab == NULL) {
        push(drained, block);
    } else if (slab->spare != slab->used) {
        push(&arena->spares[kind], block);
    } else if ((char *)block == (char *)(slab + 1)) {
        arena->slab = arena->slab != slab ? arena->slab : NULL;
        push(drained, &slab->block);
    }
}

lf_block *lf_arena_drain(lf_arena *arena)
{
    lf_block *drained = NULL;
    lf_lock_acquire(&arena->lock);
    for (lf_block_kind kind = 0; kind < LF_BLOCK_KINDS; kind++) {
        lf_block *rest = arena->spares[kind];
        arena->spares[kind] = NULL;
        count_spare_bytes(rest);
        while (rest != NULL) {
            lf_block *block = rest;
            rest = block->next;
            drain_block(arena, kind, block, &drained);
        }
    }
    lf_lock_release(&arena->lock);
    return drained;
}

void lf_arena_free(lf_arena *arena, lf_block *drained)
{
    while (drained != NULL) {
        lf_block *block = drained;
        drained = block->next;
        lf_memory_release(&arena->memory, block, block->bytes);
    }
}
