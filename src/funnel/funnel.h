/*
 * The queue, and the way from an id to its stripe.
 *
 * Lock order: base heap, then metaheaps upward, then the stripe, then the top, then the arena. A
 * thread waits for a lock only in that order. Any other lock it merely tries: a pop on its way
 * down, a merge on a neighbour. Two other waits happen with a base heap locked, and say there why
 * they are safe: for a spare base heap in resize.c, and for calls under way in item_count.c. The
 * trim lock, the search lock and the evict lock come before all of these. Under the lock of a poll
 * descriptor or of the line for room, no other is taken.
 */
#ifndef LF_FUNNEL_H
#define LF_FUNNEL_H

#include "funnel/item_count.h"
#include "funnel/top.h"
#include "waiting/closed_flag.h"
#include "waiting/starvation_gate.h"
#include "waiting/waiters.h"

/* The threads that are inside logfunnel_work. */
typedef struct lf_worker_team {
    alignas(LF_CACHE_LINE) _Atomic uint64_t activity;
    alignas(LF_CACHE_LINE) atomic_uint size;
} lf_worker_team;

enum { LF_STRIPES_PER_WORD = 64 };

struct logfunnel {
    /* Read by every call, and written rarely or never. */
    uint64_t seed;
    uint64_t inversion;        /* score = priority ^ inversion */
    uint64_t second_inversion; /* likewise from a second or a stamp to its tie */
    uint64_t locality;         /* the bits of an id that choose its stripe */
    _Atomic uint64_t era;      /* for calls/push.c: blocks of serials below this are too old */
    lf_item_count items;
    lf_closed_flag closed;
    atomic_uint stripe_count; /* it grows under the top lock */
    lf_stripe **numbered;     /* that many */
    lf_published_rank *published;
    lf_geometry geometry;
    void (*on_drop)(void *context, logfunnel_entry entry);
    void *drop_context;
    logfunnel_key (*key_of)(void *context, uint64_t value);
    void *value_context;

    alignas(LF_CACHE_LINE) lf_starvation_gate gate;
    lf_arena arena;
    alignas(LF_CACHE_LINE) _Atomic uint64_t serials; /* given out to push so far */
    lf_lock trim_lock;                               /* held to trim, reclaim or reserve */
    lf_lock evict_lock;
    lf_lock search_lock; /* see funnel/effects.h */
    atomic_bool is_searched;
    /* A bit for each stripe that may have much memory to spare. */
    _Atomic uint64_t sparse[LF_MAX_STRIPES / LF_STRIPES_PER_WORD];
    lf_bracket bracket;
    alignas(LF_CACHE_LINE) _Atomic uint64_t arrivals;
    lf_worker_team team;
    lf_waiters waiters;
    lf_top top;
    /* By a hash's upper bits. A wide stripe stands in several. */
    _Atomic(lf_stripe *) stripes[];
};

/* An empty queue, or NULL when memory ran out. The config is whole, and in range. */
logfunnel *lf_funnel_create(const logfunnel_config *config);

/* Frees the queue, and forgets its entries. */
void lf_funnel_destroy(logfunnel *queue);

/*
 * Makes a stripe for [first, last], with a leaf in the top and its base heap locked. No hash leads
 * to it yet. NULL when memory ran out. The caller holds no lock above a base heap.
 */
lf_stripe *lf_funnel_add_stripe(logfunnel *queue, uint64_t first, uint64_t last);

/* Makes its hashes lead to a new stripe. */
void lf_funnel_route_to(logfunnel *queue, lf_stripe *stripe);

LF_INLINE lf_traits lf_funnel_traits(const logfunnel *queue)
{
    return queue->geometry.traits;
}

LF_INLINE uint64_t lf_funnel_hash(const logfunnel *queue, uint64_t id, lf_traits traits)
{
    if (lf_has(traits, LF_KEYED)) {
        return id;
    }
    return LF_LIKELY(queue->locality == UINT64_MAX)
               ? lf_hash(queue->seed, id)
               : lf_hash_locally(queue->seed, id, queue->locality, queue->geometry.stripe_bits);
}

/* The stripe that owns `hash`. That can change, except while the hash's base heap is locked. */
LF_INLINE lf_stripe *lf_funnel_stripe(const logfunnel *queue, uint64_t hash)
{
    /* Acquire: it was set up before it was published. */
    return atomic_load_explicit(&queue->stripes[lf_scale(hash, queue->geometry.stripes)],
                                memory_order_acquire);
}

LF_INLINE lf_stripe *lf_funnel_stripe_of(const logfunnel *queue, const lf_base_heap *heap)
{
    LF_ASSERT_HELD(&heap->lock);
    LF_ASSERT(lf_base_heap_owns_any(heap));
    return lf_funnel_stripe(queue, heap->first_hash);
}

/* So many of `numbered` may be read. */
LF_INLINE unsigned lf_funnel_stripe_count(const logfunnel *queue)
{
    return atomic_load_explicit(&queue->stripe_count, memory_order_acquire);
}

static inline bool lf_funnel_holds_deadlines(const logfunnel *queue)
{
    return queue->inversion != 0;
}

/* The ancestor of `heap` at any level from 1 to the stripe's. */
LF_INLINE lf_metaheap *lf_funnel_ancestor(const logfunnel *queue, lf_stripe *stripe,
                                          lf_base_heap *heap, unsigned level, lf_traits traits)
{
    if (level == lf_geometry_levels(&queue->geometry, traits)) {
        return &stripe->metaheap;
    }
    return lf_metaheap_above(&queue->geometry, heap, level);
}

#endif
