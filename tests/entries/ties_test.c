/* The order among equal priorities. */
#include "rig.h"

static const logfunnel_ties ARRIVALS[] = {LOGFUNNEL_TIES_OLDEST_FIRST, LOGFUNNEL_TIES_NEWEST_FIRST};

Test(ties, every_kind_of_queue_pops_in_its_order)
{
    for (unsigned kind = 0; kind < RIG_KINDS; kind++) {
        struct rig rig;
        logfunnel_entry sorted[RIG_ITEMS];
        rig_open(&rig, rig_kind(kind));
        rig_fill(&rig, sorted, RIG_ITEMS);
        for (size_t i = 0; i < RIG_ITEMS; i += 2) {
            logfunnel_item item;
            assert_that(same_entry(rig_take_one(&rig, 0), sorted[i]));
            assert_status(logfunnel_pop(rig.queue, &item), LOGFUNNEL_OK);
            assert_that(item.id == sorted[i + 1].id);
        }
        rig_close(&rig);
    }
}

/* Ids 2, 3 and 1 arrive in that order, at one priority. Gives the ids as they pop, one a digit. */
static uint64_t order_of_three(logfunnel_order order, logfunnel_ties ties)
{
    uint64_t seconds = ties != LOGFUNNEL_TIES_BY_ID;
    struct rig rig;
    rig_open(&rig, CONFIG(.order = order, .ties = ties));
    rig_add(&rig, ENTRY(2, 5, 0, 0));
    rig_add(&rig, ENTRY(3, 5, seconds * UINT64_MAX, 0));
    rig_add(&rig, ENTRY(1, 5, 0, 0));
    uint64_t digits = 0;
    while (logfunnel_size(rig.queue) != 0) {
        digits = 10 * digits + rig_take_one(&rig, 0).id;
    }
    rig_close(&rig);
    return digits;
}

Test(ties, only_the_second_key_follows_the_queues_order)
{
    for (logfunnel_order order = 0; order <= LOGFUNNEL_MIN_FIRST; order++) {
        cr_assert_eq(order_of_three(order, LOGFUNNEL_TIES_BY_ID), 123);
        cr_assert_eq(order_of_three(order, LOGFUNNEL_TIES_OLDEST_FIRST), 231);
        cr_assert_eq(order_of_three(order, LOGFUNNEL_TIES_NEWEST_FIRST), 132);
    }
    cr_assert_eq(order_of_three(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_BY_SECOND), 312);
    cr_assert_eq(order_of_three(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_BY_SECOND), 123);
}

Test(ties, an_entry_offer_compares_both_keys_and_an_item_offer_one)
{
    for (logfunnel_order order = 0; order <= LOGFUNNEL_MIN_FIRST; order++) {
        const logfunnel_op offer = LOGFUNNEL_OP_OFFER;
        uint64_t better = order == LOGFUNNEL_MAX_FIRST ? 6 : 4;
        uint64_t worse = 10 - better;
        struct rig rig;
        rig_open(&rig, CONFIG(.order = order, .ties = LOGFUNNEL_TIES_BY_SECOND));
        rig_add(&rig, ENTRY(1, 5, 5, 0));
        assert_status(logfunnel_offer(rig.queue, 1, 5), LOGFUNNEL_UNCHANGED);
        assert_status(rig_store(&rig, offer, ENTRY(1, 5, 5, 0)), LOGFUNNEL_UNCHANGED);
        assert_status(rig_store(&rig, offer, ENTRY(1, 5, worse, 0)), LOGFUNNEL_UNCHANGED);
        assert_status(rig_store(&rig, offer, ENTRY(1, worse, better, 0)), LOGFUNNEL_UNCHANGED);
        assert_status(rig_store(&rig, offer, ENTRY(1, 5, better, 0)), LOGFUNNEL_OK);
        cr_assert(same_entry(rig_get(&rig, 1), ENTRY(1, 5, better, 0)));
        assert_status(rig_store(&rig, offer, ENTRY(1, better, worse, 0)), LOGFUNNEL_OK);
        cr_assert(same_entry(rig_get(&rig, 1), ENTRY(1, better, worse, 0)));
        rig_close(&rig);
    }
}

Test(ties, a_write_is_an_arrival_only_if_it_changes_the_priority)
{
    for (size_t i = 0; i < 2; i++) {
        struct rig rig;
        rig_open(&rig, CONFIG(.ties = ARRIVALS[i], .flags = LOGFUNNEL_WITH_VALUES));
        rig_add(&rig, ENTRY(1, 5, 0, 0));
        rig_add(&rig, ENTRY(2, 5, 0, 0));
        uint64_t stamp = rig_get(&rig, 1).second;
        struct script same = {.verdict = LOGFUNNEL_STORE, .writes = {1, 5, stamp + 99, 8}};
        assert_status(logfunnel_update(rig.queue, 1, 5), LOGFUNNEL_OK);
        assert_status(rig_store(&rig, LOGFUNNEL_OP_PUT, ENTRY(1, 5, 99, 7)), LOGFUNNEL_OK);
        assert_status(logfunnel_modify(rig.queue, 1, follow_script, &same), LOGFUNNEL_OK);
        cr_assert(same_entry(rig_get(&rig, 1), ENTRY(1, 5, stamp, 8)));
        cr_assert_eq(rig_take_one(&rig, LOGFUNNEL_TAKE_LEAVE).id, 1 + i);

        assert_status(logfunnel_update(rig.queue, 1, 6), LOGFUNNEL_OK);
        stamp = rig_get(&rig, 1).second;
        cr_assert_gt(stamp, rig_get(&rig, 2).second);
        assert_status(logfunnel_modify_best(rig.queue, follow_script, &same), LOGFUNNEL_OK);
        cr_assert_gt(rig_get(&rig, 1).second, stamp);
        cr_assert_eq(rig_take_one(&rig, 0).id, 2 - i);
        rig_close(&rig);
    }
}

Test(ties, a_stamp_cannot_be_offered)
{
    for (size_t i = 0; i < 2; i++) {
        struct rig rig;
        rig_open(&rig, CONFIG(.ties = ARRIVALS[i]));
        rig_add(&rig, ENTRY(1, 5, 0, 0));
        assert_status(rig_store(&rig, LOGFUNNEL_OP_OFFER, ENTRY(1, 5, 0, 0)), LOGFUNNEL_UNCHANGED);
        assert_status(rig_store(&rig, LOGFUNNEL_OP_OFFER, ENTRY(1, 5, UINT64_MAX, 0)),
                      LOGFUNNEL_UNCHANGED);
        rig_close(&rig);
    }
}

Test(ties, pushes_keep_their_order_of_arrival_through_a_trim)
{
    for (size_t i = 0; i < 2; i++) {
        struct rig rig;
        uint64_t ids[RIG_ITEMS];
        rig_open(&rig, CONFIG(.ties = ARRIVALS[i]));
        for (size_t n = 0; n < RIG_ITEMS; n++) {
            assert_status(logfunnel_push(rig.queue, 5, &ids[n]), LOGFUNNEL_OK);
            assert_status(logfunnel_push(rig.queue, 6, NULL), LOGFUNNEL_OK);
        }
        for (size_t n = 0; n < RIG_ITEMS; n++) {
            assert_that(rig_take_one(&rig, 0).priority == 6);
        }
        assert_status(logfunnel_trim(rig.queue), LOGFUNNEL_OK);
        for (size_t n = 0; n < RIG_ITEMS; n++) {
            assert_that(rig_take_one(&rig, 0).id == ids[i == 0 ? n : RIG_ITEMS - 1 - n]);
        }
        rig_close(&rig);
    }
}

/* With stamps, large priorities that differ only in the lowest bit share a rank. */
Test(ties, a_relaxed_batch_tells_neighbouring_priorities_apart)
{
    enum { EVEN = 1 << 20 };
    struct rig rig;
    logfunnel_entry taken[2];
    rig_open(&rig, CONFIG(.ties = LOGFUNNEL_TIES_OLDEST_FIRST));
    rig_add(&rig, ENTRY(1, EVEN, 0, 0));
    rig_add(&rig, ENTRY(2, EVEN + 1, 0, 0));
    cr_assert_eq(rig_take(&rig, REQUEST(.flags = LOGFUNNEL_TAKE_RELAXED), taken, 2), 1);
    cr_assert_eq(taken[0].id, 2);
    rig_close(&rig);
}
