/* The top: one lock, and for each end a tournament of upper bounds on the stripes' winners. */
#ifndef LF_TOP_H
#define LF_TOP_H

#include "funnel/hint.h"
#include "stripe/stripe.h"
#include "waiting/turns.h"

typedef struct lf_top {
    alignas(LF_CACHE_LINE) lf_lock lock;
    lf_turns turns;
    lf_tournament bounds;
    /* The best bound's rank, for relaxed pops to read without the lock. */
    _Atomic uint64_t ceiling;
    lf_prefetch_state prefetch;
    /* Descents that found the queue empty, each counted while it still is. */
    _Atomic uint64_t empty_looks;
} lf_top;

/* `top` is zeroed. On failure it can still be destroyed. */
bool lf_top_init(lf_top *top, const lf_geometry *geometry, lf_memory *memory);

void lf_top_destroy(lf_top *top, const lf_geometry *geometry, lf_memory *memory);

/* The highest bound at `end`. Hold the top lock. */
LF_INLINE lf_key lf_top_winner(lf_top *top, lf_end end, lf_traits traits)
{
    return lf_tournament_winner(lf_tournament_at(&top->bounds, end, traits), traits);
}

/* Makes the stripe's bounds equal to its winners. Hold the stripe's lock and the top's. */
LF_INLINE void lf_top_set_bounds(lf_top *top, lf_stripe *stripe, lf_traits traits)
{
    LF_ASSERT(lf_lock_is_held(&top->lock) && lf_lock_is_held(&stripe->metaheap.lock));
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        lf_key bound = lf_metaheap_winner(&stripe->metaheap, end, traits);
        lf_key_store(&stripe->bounds[end], bound, traits);
        lf_tournament *bounds = lf_tournament_at(&top->bounds, end, traits);
        lf_tournament_set(bounds, stripe->index, bound, LF_EVERY_ROUND, traits);
    }
    /*
     * Relaxed: no data hangs on the ceiling. A write stores it before it returns, so a call that is
     * ordered after that write reads this value or a later one.
     */
    atomic_store_explicit(&top->ceiling, top->bounds.winner.rank, memory_order_relaxed);
}

/* A rank that no item exceeds. */
LF_INLINE uint64_t lf_top_ceiling(const lf_top *top)
{
    return atomic_load_explicit(&top->ceiling, memory_order_relaxed);
}

#endif
