#include "funnel/top.h"

void lf_top_init(lf_top *top, lf_ceiling *ceilings, size_t copies, lf_traits traits)
{
    top->ceilings = ceilings;
    top->copies = copies;
    for (size_t copy = 0; copy < copies; copy++) {
        atomic_init(&ceilings[copy].rank, LF_RANK_FLOOR);
    }
    lf_tournament_init(top->bounds, NULL, 1, traits);
    lf_lock_init(&top->lock);
}

static int64_t scan(const lf_published_rank *published, const atomic_uint *stripes)
{
    size_t count = atomic_load_explicit(stripes, memory_order_relaxed);
    for (size_t number = 0; number < count; number += LF_CACHE_LINE / sizeof *published) {
        lf_prefetch_to_read(&published[number]);
    }
    int64_t highest = LF_RANK_FLOOR;
    for (size_t number = 0; number < count; number++) {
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
        lf_top_set_ceiling(top, highest);
    }
    lf_lock_release(&top->lock);
}
