#include "funnel/item_count.h"

size_t lf_item_count_size(const lf_item_count *items)
{
    if (lf_item_count_has_limit(items)) {
        return atomic_load(&items->bracket->certain);
    }
    size_t sum = 0;
    for (size_t i = 0; i < items->slots.count; i++) {
        sum += atomic_load_explicit(&items->slots.all[i].items, memory_order_acquire);
        sum += atomic_load_explicit(&items->slots.all[i].guests_items, memory_order_acquire);
    }
    /* A removal may be read before the add that it undid, which takes the sum below zero. */
    return sum > SIZE_MAX / 2 ? 0 : sum;
}

/* It reads the limit again after its claim, so that whoever lowers that meanwhile sees the claim.
 */
static bool try_claim(lf_item_count *items)
{
    lf_bracket *bracket = items->bracket;
    size_t claimed = atomic_load(&bracket->claimed);
    while (claimed < atomic_load(&bracket->limit)) {
        lf_race_window();
        if (atomic_compare_exchange_weak(&bracket->claimed, &claimed, claimed + 1)) {
            if (claimed < atomic_load(&bracket->limit)) {
                return true;
            }
            lf_item_count_withdraw(items, 1);
        }
    }
    return false;
}

/*
 * While the limit lies between the counts, the answer depends on calls under way. Those have their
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

void lf_item_count_set_limit(lf_item_count *items, size_t limit)
{
    atomic_store(&items->bracket->limit, limit);
    lf_event_count_notify(&items->bracket->settled, LF_EVERYONE);
}

bool lf_item_count_settles_above_limit(lf_item_count *items)
{
    lf_wait wait = {.event = &items->bracket->settled};
    bool is_above;
    while (!(is_above = lf_item_count_exceeds(items, 1)) &&
           atomic_load(&items->bracket->claimed) > atomic_load(&items->bracket->limit)) {
        lf_wait_pause(&wait, LF_NEVER);
    }
    lf_wait_end(&wait);
    return is_above;
}
