/* A max_size that moves, and takes of what is worse than a limit. */
#include "shelf.h"

enum { COUNT = 120, FEW = 10 };

static struct shelf shelf;
static logfunnel_entry sorted[COUNT];

Test(set_max_size, an_evicting_queue_keeps_its_best_and_needs_no_memory)
{
    for (unsigned kind = 0; kind < SHELF_KINDS; kind++) {
        shelf_open_kind(&shelf, kind, 1);
        assert_status(logfunnel_set_max_size(shelf.queue, kind % 2 ? COUNT : SIZE_MAX),
                      LOGFUNNEL_OK);
        shelf_fill(&shelf, sorted, COUNT);
        assert_status(logfunnel_set_max_size(shelf.queue, COUNT), LOGFUNNEL_OK);
        assert_that(shelf.words.drops == 0);
        counting_allocator_fail_after(&shelf.rig.memory, 0);
        assert_status(logfunnel_set_max_size(shelf.queue, FEW), LOGFUNNEL_OK);
        assert_that(shelf.words.drops == COUNT - FEW);
        shelf_drain(&shelf, sorted, FEW);
        shelf_close(&shelf);
    }
}

Test(set_max_size, drops_go_worst_first_even_in_a_closed_queue)
{
    struct rig rig;
    rig_open(&rig, CONFIG(.max_size = COUNT, .flags = LOGFUNNEL_WITH_EVICTION));
    rig_fill(&rig, sorted, COUNT);
    assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
    assert_status(logfunnel_set_max_size(rig.queue, 1), LOGFUNNEL_OK);
    cr_assert_eq(rig.drops, COUNT - 1);
    for (size_t i = 0; i < COUNT - 1; i++) {
        assert_that(same_entry(rig.dropped[i], sorted[COUNT - 1 - i]));
    }
    rig_close(&rig);
}

static void raise_limit(void *context, logfunnel_entry entry)
{
    (void)entry;
    struct rig *rig = context;
    assert_status(logfunnel_set_max_size(rig->queue, COUNT - FEW), LOGFUNNEL_OK);
}

Test(set_max_size, on_drop_may_set_it_again)
{
    struct rig rig;
    rig_open(&rig, CONFIG(.max_size = COUNT, .flags = LOGFUNNEL_WITH_EVICTION,
                          .on_drop = raise_limit, .drop_context = &rig));
    rig_fill(&rig, sorted, COUNT);
    assert_status(logfunnel_set_max_size(rig.queue, 1), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(rig.queue), COUNT - FEW);
    rig_close(&rig);
}

Test(set_max_size, any_other_queue_is_full_until_it_is_below_the_limit)
{
    struct rig rig;
    rig_open(&rig, CONFIG(.max_size = COUNT, .flags = LOGFUNNEL_WITH_BOTH_ENDS));
    rig_fill(&rig, sorted, COUNT);
    assert_status(logfunnel_set_max_size(rig.queue, FEW), LOGFUNNEL_OK);
    assert_status(logfunnel_validate(rig.queue), LOGFUNNEL_OK);
    for (size_t i = 0; i <= COUNT - FEW; i++) {
        assert_status(logfunnel_push(rig.queue, 0, NULL), LOGFUNNEL_FULL);
        assert_status(logfunnel_put(rig.queue, sorted[i].id, sorted[i].priority), LOGFUNNEL_OK);
        assert_that(same_entry(rig_take_one(&rig, 0), sorted[i]));
    }
    assert_status(logfunnel_push(rig.queue, 0, NULL), LOGFUNNEL_OK);
    assert_status(logfunnel_push(rig.queue, 0, NULL), LOGFUNNEL_FULL);
    cr_assert_eq(rig.drops, 0);
    rig_close(&rig);
}

/* The limit moves from the worst priority to the best, and some of them are 0 and UINT64_MAX. */
Test(prune, takes_just_what_is_strictly_worse)
{
    logfunnel_entry taken[COUNT];
    for (unsigned kind = 0; kind < RIG_KINDS; kind++) {
        struct rig rig;
        logfunnel_config config = rig_kind(kind);
        if (!(config.flags & LOGFUNNEL_WITH_BOTH_ENDS)) {
            continue;
        }
        rig_open(&rig, config);
        rig_fill(&rig, sorted, COUNT);
        size_t left = COUNT;
        for (size_t kept = COUNT; kept != 0; kept--) {
            uint64_t limit = sorted[kept - 1].priority;
            if (kept != COUNT && sorted[kept].priority == limit) {
                continue;
            }
            for (unsigned turn = 0; turn < 2; turn++) {
                unsigned flags = WORST | LIMITED | (turn == 0 ? LEAVE : 0);
                size_t count =
                    rig_take(&rig, REQUEST(.flags = flags, .limit = limit), taken, COUNT);
                assert_that(count == left - kept);
                for (size_t i = 0; i < count; i++) {
                    assert_that(same_entry(taken[i], sorted[left - 1 - i]));
                }
            }
            left = kept;
        }
        assert_that(left < COUNT && logfunnel_size(rig.queue) == left);
        rig_close(&rig);
    }
}
