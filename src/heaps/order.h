/* Which of two keys is the better. The usual match looks at their ranks alone. */
#ifndef LF_ORDER_H
#define LF_ORDER_H

#include "heaps/traits.h"
#include "platform/key.h"

/* For two items of equal rank. */
LF_INLINE bool lf_key_wins_tie(lf_key a, lf_key b, lf_traits traits)
{
    if (lf_has(traits, LF_COMPARES) && a.tie != b.tie) {
        const lf_comparer *by = traits.comparer;
        int order = by->compare(by->context, a.tie ^ by->inversion, b.tie ^ by->inversion);
        return order != 0 ? (order < 0) == by->smaller_wins : a.id < b.id;
    }
    return lf_has(traits, LF_LONG_KEYS) && a.tie == b.tie ? a.id < b.id : a.tie < b.tie;
}

LF_INLINE bool lf_key_beats(lf_key a, lf_key b, lf_traits traits)
{
    if (LF_LIKELY(a.rank != b.rank)) {
        return a.rank > b.rank;
    }
    return a.who != 0 && (b.who == 0 || lf_key_wins_tie(a, b, traits));
}

LF_INLINE lf_key lf_key_best(lf_key a, lf_key b, lf_traits traits)
{
    if (lf_has(traits, LF_LONG_KEYS) || LF_UNLIKELY(a.rank == b.rank)) {
        return lf_key_beats(b, a, traits) ? b : a;
    }
    return lf_key_higher(a, b);
}

/* The lane with the lowest tie among `lanes`, which are at least one. It has no branch to miss. */
LF_INLINE unsigned lf_lowest_tie(const uint64_t *ties, uint32_t lanes)
{
    unsigned winner = lf_lowest_bit(lanes);
    uint64_t lowest = ties[winner];
    for (lanes &= lanes - 1; lanes != 0; lanes &= lanes - 1) {
        unsigned lane = lf_lowest_bit(lanes);
        winner = ties[lane] < lowest ? lane : winner;
        lowest = lf_min(ties[lane], lowest);
    }
    return winner;
}

/* Whether they stand at the same point of the order, wherever their items lie. */
LF_INLINE bool lf_key_ties(lf_key a, lf_key b, lf_traits traits)
{
    return a.rank == b.rank && a.tie == b.tie && (!lf_has(traits, LF_LONG_KEYS) || a.id == b.id);
}

LF_INLINE bool lf_key_equal(lf_key a, lf_key b, lf_traits traits)
{
    return lf_key_ties(a, b, traits) && a.who == b.who;
}

/* Turns an item's key into its key at `end`, and back. */
LF_INLINE lf_key lf_key_at_end(lf_key key, lf_end end)
{
    return end == LF_BEST ? key : (lf_key){~key.rank, ~key.tie, key.who, ~key.id};
}

/* These two leave alone an id that the queue's keys do not hold. */

LF_INLINE lf_key lf_key_load(const lf_key *stored, lf_traits traits)
{
    uint64_t id = lf_has(traits, LF_LONG_KEYS) ? stored->id : 0;
    return (lf_key){stored->rank, stored->tie, stored->who, id};
}

LF_INLINE void lf_key_store(lf_key *stored, lf_key key, lf_traits traits)
{
    stored->rank = key.rank;
    stored->tie = key.tie;
    stored->who = key.who;
    if (lf_has(traits, LF_LONG_KEYS)) {
        stored->id = key.id;
    }
}

#endif
