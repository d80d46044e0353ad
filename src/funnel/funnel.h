/*
 * The queue, and the way from an id to its place in it.
 *
 * Lock order: base heap, then metaheaps upward, then the stripe, then the top. A thread waits for a
 * lock only in that order. Any other lock it merely tries: a pop on its way down, a merge on a
 * neighbour. Two other waits happen with a base heap locked, and say there why they are safe: for
 * a spare from the pool in resize.c, and for calls under way in item_count.c. The trim lock, the
 * birth lock and the evict lock come before all of these. Under a poll descriptor's lock no other
 * is taken.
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

struct logfunnel {
    /* Read by every call, and written rarely or never. */
    uint64_t seed;
    uint64_t inversion;        /* rank = priority ^ inversion */
    uint64_t second_inversion; /* likewise */
    uint64_t locality;         /* the bits of an id that choose its stripe */
    lf_closed_flag closed;
    lf_item_count items;
    lf_geometry geometry;
    lf_starvation_gate gate;

    alignas(LF_CACHE_LINE) lf_memory memory;
    lf_lock trim_lock;  /* held to trim or to reserve */
    lf_lock birth_lock; /* held to make a stripe */
    lf_lock evict_lock;
    _Atomic uint64_t serials; /* given out to push so far */
    atomic_size_t reserved;   /* items; relaxed, as a hint to push */
    void (*on_drop)(void *context, logfunnel_entry entry);
    void *drop_context;
    lf_bracket bracket;
    alignas(LF_CACHE_LINE) _Atomic uint64_t arrivals;
    lf_worker_team team;
    lf_waiters waiters;
    lf_top top;
    /* One may be made only for its first item, so that an empty queue is small. It then stays. */
    _Atomic(lf_stripe *) stripes[];
};

/* An empty queue, or NULL when memory ran out. The config is whole, and in range. */
logfunnel *lf_funnel_create(const logfunnel_config *config);

/* Frees the queue, and forgets its entries. */
void lf_funnel_destroy(logfunnel *queue);

/* The stripe at `index`, which wraps round, or NULL if it has not been made. */
LF_INLINE lf_stripe *lf_funnel_stripe(const logfunnel *queue, uint64_t index)
{
    /* Acquire: it was set up before it was published. */
    return atomic_load_explicit(&queue->stripes[index & (queue->geometry.stripes - 1)],
                                memory_order_acquire);
}

/* The same, but it makes the stripe. NULL when memory ran out. The caller holds no lock. */
lf_stripe *lf_funnel_make_stripe(logfunnel *queue, uint64_t index);

/* The same for a caller that holds the birth lock. */
lf_stripe *lf_funnel_make_stripe_locked(logfunnel *queue, uint64_t index);

LF_INLINE uint64_t lf_funnel_stripe_index(const logfunnel *queue, uint64_t id, uint64_t hash)
{
    return LF_LIKELY(queue->locality == UINT64_MAX) ? hash
                                                    : lf_hash(queue->seed, id & queue->locality);
}

LF_INLINE lf_address lf_funnel_address(const logfunnel *queue, uint64_t id)
{
    uint64_t hash = lf_hash(queue->seed, id);
    return (lf_address){lf_funnel_stripe(queue, lf_funnel_stripe_index(queue, id, hash)), hash};
}

static inline bool lf_funnel_holds_deadlines(const logfunnel *queue)
{
    return queue->inversion != 0;
}

/* The status of an add for whose stripe there was no memory. */
static inline logfunnel_status lf_funnel_refusal(const logfunnel *queue)
{
    return lf_closed_flag_is_set(&queue->closed) ? LOGFUNNEL_CLOSED : LOGFUNNEL_NO_MEMORY;
}

/* Whether the entry holds nothing in a field that the queue does not keep. */
LF_INLINE bool lf_funnel_keeps(const logfunnel *queue, logfunnel_entry entry)
{
    lf_traits traits = queue->geometry.traits;
    return (entry.value == 0 || traits & LF_VALUES) && (entry.second == 0 || traits & LF_SECONDS);
}

LF_INLINE lf_key lf_funnel_key(const logfunnel *queue, logfunnel_entry entry, lf_traits traits)
{
    uint64_t second = traits & LF_SECONDS ? entry.second ^ queue->second_inversion : 0;
    return (lf_key){.tie = ~entry.id, .rank = entry.priority ^ queue->inversion, .second = second};
}

/* The key of an entry that arrives now. */
LF_INLINE lf_key lf_funnel_arrival(logfunnel *queue, logfunnel_entry entry, lf_traits traits)
{
    if (traits & LF_STAMPS) {
        /* Relaxed: the counter's own order agrees with that of calls which do not overlap. */
        entry.second = atomic_fetch_add_explicit(&queue->arrivals, 1, memory_order_relaxed) + 1;
    }
    return lf_funnel_key(queue, entry, traits);
}

LF_INLINE logfunnel_entry lf_funnel_decode(const logfunnel *queue, lf_key key, uint64_t value,
                                           lf_traits traits)
{
    uint64_t second = traits & LF_SECONDS ? key.second ^ queue->second_inversion : 0;
    return (logfunnel_entry){lf_key_id(key), key.rank ^ queue->inversion, second, value};
}

LF_INLINE logfunnel_entry lf_funnel_entry(const logfunnel *queue, const lf_base_heap *heap,
                                          unsigned slot, lf_traits traits)
{
    return lf_funnel_decode(queue, lf_base_heap_key(heap, slot, traits),
                            lf_base_heap_value(heap, slot, traits), traits);
}

/* Copies the entries in the slots of `mask`, and counts them. */
static inline size_t lf_funnel_entries(const logfunnel *queue, const lf_base_heap *heap,
                                       uint32_t mask, logfunnel_entry entries[LF_SLOTS])
{
    size_t count = 0;
    for (; mask != 0; mask &= mask - 1) {
        entries[count++] =
            lf_funnel_entry(queue, heap, lf_lowest_bit(mask), queue->geometry.traits);
    }
    return count;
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
