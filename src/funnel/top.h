/*
 * The top: one lock, and for each end a tournament of upper bounds on the stripes' winners.
 *
 * Relaxed pops need only the *ceiling*, a rank that no item exceeds, and keep that current without
 * each taking the lock. A stripe *publishes* a lower rank with a plain store, under its own lock.
 * One thread at a time scans the published ranks and lowers the ceiling.
 *
 * Why a scan misses no rise. To publish also lowers the stripe's copy of its bound. So any write
 * that beats the published rank comes to the top, and raises that rank and the ceiling under the
 * top lock, which a scan holds too. A scan can miss only falls.
 */
#ifndef LF_TOP_H
#define LF_TOP_H

#include "stripe/stripe.h"

/*
 * Relaxed: no data hangs on it. A write raises it before it returns, so a call that is ordered
 * after that write reads this value or a later one. Exact pops leave it alone. All its readers
 * fetch it again after each change, one after another, so a large machine has several copies.
 */
typedef struct lf_ceiling {
    alignas(LF_CACHE_LINE) _Atomic int64_t rank;
} lf_ceiling;

enum { LF_STRIPES_PER_CEILING = 32 };

typedef struct lf_top {
    alignas(LF_CACHE_LINE) lf_ceiling *ceilings;
    size_t copies;
    alignas(LF_CACHE_LINE) lf_lock lock;
    atomic_uint descents; /* for waiting/turns.h; written under the lock */
    lf_tournament bounds[LF_ENDS];
    atomic_uint resting; /* for waiting/turns.h */
    /* Descents that found the queue empty, each counted while it still is. */
    _Atomic uint64_t empty_looks;
} lf_top;

/* For each stripe, by its number, a rank that none of its items exceeds. Relaxed likewise. */
typedef _Atomic int64_t lf_published_rank;

/* A top with one leaf, which needs no memory. */
void lf_top_init(lf_top *top, lf_ceiling *ceilings, size_t copies, lf_traits traits);

/* Scans the ranks of so many `stripes`, unless the top lock is busy. */
void lf_top_lower_ceiling(lf_top *top, const lf_published_rank *published,
                          const atomic_uint *stripes);

/* The highest bound at `end`. Its `who` has the stripe's number for a place. */
LF_INLINE lf_key lf_top_winner(const lf_top *top, lf_end end, lf_traits traits)
{
    LF_ASSERT_HELD(&top->lock);
    return lf_tournament_winner(&top->bounds[end], traits);
}

LF_INLINE int64_t lf_top_ceiling_at(const lf_top *top, size_t copy)
{
    return atomic_load_explicit(&top->ceilings[copy].rank, memory_order_relaxed);
}

LF_INLINE int64_t lf_top_ceiling(const lf_top *top)
{
    return lf_top_ceiling_at(top, 0);
}

LF_INLINE void lf_top_set_ceiling(lf_top *top, int64_t rank)
{
    LF_ASSERT_HELD(&top->lock);
    for (size_t copy = 0; copy < top->copies; copy++) {
        atomic_store_explicit(&top->ceilings[copy].rank, rank, memory_order_relaxed);
    }
}

LF_INLINE int64_t lf_published_load(const lf_published_rank *published, size_t number)
{
    return atomic_load_explicit(&published[number], memory_order_relaxed);
}

/* Makes the stripe's own bound at `end` exact, and gives it as the top's leaf should hold it. */
LF_INLINE lf_key lf_top_take_bound(lf_stripe *stripe, lf_end end, lf_traits traits)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    lf_key bound = lf_metaheap_winner(&stripe->metaheap, end, traits);
    lf_key_store(&stripe->bounds[end], bound, traits);
    bound.who = bound.who != 0 ? lf_who(stripe->number, 0) : 0;
    return bound;
}

/* Makes the stripe's bounds equal to its winners, which have not risen above them. */
LF_INLINE void lf_top_lower_bounds(lf_top *top, lf_stripe *stripe, lf_traits traits)
{
    LF_ASSERT_HELD(&top->lock);
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        lf_key bound = lf_top_take_bound(stripe, end, traits);
        lf_tournament_replay(&top->bounds[end], stripe->number, bound, LF_EVERY_ROUND,
                             lf_traits_at(traits, end));
    }
}

/* Lowers the ceiling to the best bound. */
LF_INLINE void lf_top_settle_ceiling(lf_top *top)
{
    LF_ASSERT_HELD(&top->lock);
    int64_t highest = top->bounds[LF_BEST].winner.rank;
    if (highest < lf_top_ceiling(top)) {
        lf_top_set_ceiling(top, highest);
    }
}

/* Makes the stripe's published rank exact, and its copy of the bound with it. */
LF_INLINE void lf_top_publish(lf_published_rank *published, lf_stripe *stripe, lf_traits traits)
{
    LF_ASSERT_HELD(&stripe->metaheap.lock);
    lf_key winner = lf_metaheap_winner(&stripe->metaheap, LF_BEST, traits);
    if (lf_published_load(published, stripe->number) != winner.rank) {
        lf_key_store(&stripe->bounds[LF_BEST], winner, traits);
        lf_race_window();
        atomic_store_explicit(&published[stripe->number], winner.rank, memory_order_relaxed);
    }
}

/* As lf_top_lower_bounds, for winners that may have risen. True if the waiters must hear of it. */
LF_INLINE bool lf_top_set_bounds(lf_top *top, lf_published_rank *published, lf_stripe *stripe,
                                 lf_traits traits)
{
    LF_ASSERT_HELD(&top->lock);
    bool leads = false;
    for (lf_end end = LF_BEST; end < lf_traits_ends(traits); end++) {
        lf_key before = lf_top_winner(top, end, traits);
        lf_key bound = lf_top_take_bound(stripe, end, traits);
        /* Waiters care for scores. A stamped one ends in the tie, but a user's order is no help. */
        leads |= lf_has(traits, LF_COMPARES) ? bound.rank > before.rank || before.who == 0
                                             : lf_key_beats(bound, before, traits);
        lf_tournament_set(&top->bounds[end], stripe->number, bound, lf_traits_at(traits, end));
    }
    lf_top_publish(published, stripe, traits);
    if (stripe->bounds[LF_BEST].rank > lf_top_ceiling(top)) {
        lf_top_set_ceiling(top, stripe->bounds[LF_BEST].rank);
        return true;
    }
    return leads;
}

#endif
