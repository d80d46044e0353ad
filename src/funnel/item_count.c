#include "funnel/item_count.h"

size_t lf_item_count_size(const lf_item_count *items)
{
    if (items->limit != 0) {
        return atomic_load_explicit(&items->bracket->certain, memory_order_relaxed);
    }
    size_t sum = 0;
    for (size_t i = 0; i <= items->slots.mask; i++) {
        sum += atomic_load_explicit(&items->slots.all[i].items, memory_order_relaxed);
        sum += atomic_load_explicit(&items->slots.all[i].guests_items, memory_order_relaxed);
    }
    /* A removal may be read before the add that it undid, which takes the sum below zero. */
    return sum > SIZE_MAX / 2 ? 0 : sum;
}

static bool try_claim(lf_item_count *items)
{
    size_t claimed = atomic_load(&items->bracket->claimed);
    while (claimed < items->limit) {
        if (atomic_compare_exchange_weak(&items->bracket->claimed, &claimed, claimed + 1)) {
            return true;
        }
    }
    return false;
}

/*
 * While the counts differ at the limit, the answer depends on calls under way. Those have their
 * base heaps locked already, so waiting for them with ours locked cannot deadlock.
 */
bool lf_item_count_claim(lf_item_count *items)
{
    lf_wait wait = {.event = &items->bracket->settled};
    bool claimed = try_claim(items);
    while (!claimed && !lf_item_count_is_full(items)) {
        lf_wait_pause(&wait, LF_NEVER);
        claimed = try_claim(items);
    }
    lf_wait_end(&wait);
    return claimed;
}
