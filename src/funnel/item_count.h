/*
 * Counts the items, and enforces max_size.
 *
 * Without a limit, each thread counts in its own thread slot. With one, two shared counts bracket
 * the true size while calls are under way: certain <= size <= claimed <= limit. An add goes ahead
 * on a claim, and is refused only when `certain` is at the limit, so FULL is linearizable.
 *
 * A call reports itself before and after the instant at which it takes effect, all under its base
 * heap's lock. The two shared counts are sequentially consistent, because the bracket relates one
 * to the other. The thread slots' sum is promised only for a queue at rest.
 */
#ifndef LF_ITEM_COUNT_H
#define LF_ITEM_COUNT_H

#include "funnel/thread_slots.h"
#include "waiting/event_count.h"

typedef struct lf_bracket {
    alignas(LF_CACHE_LINE) atomic_size_t certain;
    atomic_size_t claimed;
    lf_event_count settled; /* the two came closer */
} lf_bracket;

typedef struct lf_item_count {
    size_t limit; /* 0: none */
    lf_thread_slots slots;
    lf_bracket *bracket; /* on a line apart from these, which every call reads */
} lf_item_count;

size_t lf_item_count_size(const lf_item_count *items);

bool lf_item_count_claim(lf_item_count *items);

/* Whether a queue with a limit is certainly at it. */
static inline bool lf_item_count_is_full(const lf_item_count *items)
{
    return atomic_load(&items->bracket->certain) == items->limit;
}

/* Before an add. False if the queue is full. */
LF_INLINE bool lf_item_count_admit(lf_item_count *items)
{
    return LF_LIKELY(items->limit == 0) || lf_item_count_claim(items);
}

/* Gives up claims: those of items that left, or of an add that failed. */
LF_INLINE void lf_item_count_withdraw(lf_item_count *items, size_t count)
{
    if (items->limit != 0) {
        atomic_fetch_sub(&items->bracket->claimed, count);
        lf_event_count_notify(&items->bracket->settled, LF_EVERYONE);
    }
}

/* The owner needs no locked instruction, which would cost as much as the base heap's lock. */
LF_INLINE void lf_item_count_count(lf_caller self, size_t change)
{
    if (LF_LIKELY(self.is_owner)) {
        size_t count = atomic_load_explicit(&self.slot->items, memory_order_relaxed);
        atomic_store_explicit(&self.slot->items, count + change, memory_order_relaxed);
    } else {
        atomic_fetch_add_explicit(&self.slot->guests_items, change, memory_order_relaxed);
    }
}

/* After an add. */
LF_INLINE void lf_item_count_arrived(lf_item_count *items)
{
    if (LF_LIKELY(items->limit == 0)) {
        lf_item_count_count(lf_thread_slots_mine(&items->slots), 1);
    } else {
        atomic_fetch_add(&items->bracket->certain, 1);
        lf_event_count_notify(&items->bracket->settled, LF_EVERYONE);
    }
}

/* Before a removal. */
LF_INLINE void lf_item_count_leaving(lf_item_count *items, size_t count)
{
    if (LF_UNLIKELY(items->limit != 0)) {
        atomic_fetch_sub(&items->bracket->certain, count);
    }
}

/* After a removal. */
LF_INLINE void lf_item_count_left(lf_item_count *items, size_t count)
{
    if (LF_LIKELY(items->limit == 0)) {
        lf_item_count_count(lf_thread_slots_mine(&items->slots), 0 - count);
    } else {
        lf_item_count_withdraw(items, count);
    }
}

#endif
