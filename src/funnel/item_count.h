/*
 * Counts the items, and enforces max_size.
 *
 * Without a limit, each thread counts in its own slot. With one, two shared counts bracket the true
 * size while calls are under way: certain <= size <= claimed. An add goes ahead on a claim, which
 * it gets only below the limit. It is refused only when `certain` has reached the limit, so FULL is
 * linearizable.
 *
 * A call reports itself before and after the instant at which it takes effect, all under its base
 * heap's lock. The shared counts and the limit are sequentially consistent, because the bracket
 * relates one to the other. The slots' sum is promised only for a queue at rest.
 */
#ifndef LF_ITEM_COUNT_H
#define LF_ITEM_COUNT_H

#include "funnel/call.h"
#include "waiting/event_count.h"

typedef struct lf_bracket {
    alignas(LF_CACHE_LINE) atomic_size_t certain;
    atomic_size_t claimed;
    atomic_size_t limit;
    lf_event_count settled; /* the two came closer, or the limit moved */
} lf_bracket;

typedef struct lf_item_count {
    lf_thread_slots slots;
    lf_bracket *bracket; /* NULL without a limit; on a line apart from this, which all calls read */
} lf_item_count;

size_t lf_item_count_size(const lf_item_count *items);

bool lf_item_count_claim(lf_item_count *items);

void lf_item_count_set_limit(lf_item_count *items, size_t limit);

/* Waits for the calls under way until it is certain whether there are more items than the limit. */
bool lf_item_count_settles_above_limit(lf_item_count *items);

LF_INLINE bool lf_item_count_has_limit(const lf_item_count *items)
{
    return LF_UNLIKELY(items->bracket != NULL);
}

/* Whether a queue with a limit certainly has at least `excess` items more than that. */
static inline bool lf_item_count_exceeds(const lf_item_count *items, size_t excess)
{
    size_t limit = atomic_load(&items->bracket->limit);
    size_t certain = atomic_load(&items->bracket->certain);
    return certain >= limit && certain - limit >= excess;
}

static inline bool lf_item_count_is_full(const lf_item_count *items)
{
    return lf_item_count_exceeds(items, 0);
}

/* Gives up claims: those of items that left, or of an add that failed. */
LF_INLINE void lf_item_count_withdraw(lf_item_count *items, size_t count)
{
    if (lf_item_count_has_limit(items)) {
        atomic_fetch_sub(&items->bracket->claimed, count);
        lf_event_count_notify(&items->bracket->settled, LF_EVERYONE);
    }
}

/*
 * The owner needs no locked instruction, which would cost as much as the base heap's lock. Release:
 * whoever sees the new size sees the call's mark.
 */
LF_INLINE void lf_item_count_add(lf_call call, size_t change)
{
    if (LF_LIKELY(call.is_owner)) {
        size_t count = atomic_load_explicit(&call.slot->items, memory_order_relaxed);
        atomic_store_explicit(&call.slot->items, count + change, memory_order_release);
    } else {
        atomic_fetch_add_explicit(&call.slot->guests_items, change, memory_order_release);
    }
}

/* After an add. */
LF_INLINE void lf_item_count_arrived(lf_item_count *items, lf_call call)
{
    if (lf_item_count_has_limit(items)) {
        atomic_fetch_add(&items->bracket->certain, 1);
        lf_event_count_notify(&items->bracket->settled, LF_EVERYONE);
    } else {
        lf_item_count_add(call, 1);
    }
}

/* Before a removal. */
LF_INLINE void lf_item_count_leaving(lf_item_count *items, size_t count)
{
    if (lf_item_count_has_limit(items)) {
        atomic_fetch_sub(&items->bracket->certain, count);
    }
}

/* After a removal. */
LF_INLINE void lf_item_count_left(lf_item_count *items, lf_call call, size_t count)
{
    if (lf_item_count_has_limit(items)) {
        lf_item_count_withdraw(items, count);
    } else {
        lf_item_count_add(call, 0 - count);
    }
}

#endif
