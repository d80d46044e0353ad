#include "funnel/top.h"

void lf_top_init(lf_top *top, lf_traits traits)
{
    atomic_init(&top->ceiling, LF_RANK_FLOOR);
    lf_tournament_init(top->bounds, NULL, 1, traits);
    lf_lock_init(&top->lock);
}

static int64_t scan(const lf_published_rank *published, const atomic_uint *stripes)
{
    int64_t highest = LF_RANK_FLOOR;
    for (size_t number = atomic_load_explicit(stripes, memory_order_relaxed); number-- > 0;) {
        int64_t rank = lf_published_load(published, number);
        highest = rank > highest ? rank : highest;
    }
    return highest;
}

void lf_top_lower_ceiling(lf_top *top, const lf_published_rank *published,
                          const atomic_uint *stripes)
{
    if (lf_lock_is_held(&top->lock) || !lf_lock_try(&top->lock)) {
        return;
    }
    int64_t highest = scan(published, stripes);
    lf_race_window();
    if (highest < lf_top_ceiling(top)) {
        atomic_store_explicit(&top->ceiling, highest, memory_order_relaxed);
    }
    lf_lock_release(&top->lock);
}
