/* The order of pops, and the lack of any reserved id or priority. */
#include "twin.h"

Test(pop, ties_go_to_the_smaller_id_in_both_orders)
{
    static const logfunnel_item items[] = {{3, 5}, {1, 5}, {4, 9}, {2, 5}, {5, 1}};
    static const uint64_t ids[][5] = {
        [LOGFUNNEL_MAX_FIRST] = {4, 1, 2, 3, 5}, [LOGFUNNEL_MIN_FIRST] = {5, 1, 2, 3, 4}};
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        twin_apply(&twin, LOGFUNNEL_OP_INSERT, items, 5);
        for (size_t i = 0; i < 5; i++) {
            struct outcome best = call_run(twin.queue, (struct call){.kind = CALL_PEEK});
            cr_assert_eq(best.item.id, ids[twin.config.order][i]);
            twin_call(&twin, (struct call){.kind = CALL_POP});
        }
        assert_status(twin_call(&twin, (struct call){.kind = CALL_PEEK}), LOGFUNNEL_EMPTY);
        twin_close(&twin);
    }
}

static bool accept_exact(void *twin, const logfunnel_item *items, size_t count)
{
    twin_accept_relaxed(twin, 0, items, count);
    return true;
}

/* Each insert succeeds only if the pop before it took the item. */
static void pop_alone_in_every_way(struct twin *twin, uint64_t id, uint64_t priority)
{
    const struct call insert = {CALL_INSERT, id, priority, 0};
    const uint64_t slacks[] = {0, 1, UINT64_MAX};
    assert_status(twin_call(twin, insert), LOGFUNNEL_OK);
    twin_check(twin);
    twin_call(twin, (struct call){.kind = CALL_PEEK});
    twin_call(twin, (struct call){.kind = CALL_POP});
    assert_status(twin_call(twin, insert), LOGFUNNEL_OK);
    twin_pop_due(twin, priority, 2);
    for (size_t i = 0; i < sizeof slacks / sizeof *slacks; i++) {
        assert_status(twin_call(twin, insert), LOGFUNNEL_OK);
        twin_pop_relaxed(twin, slacks[i]);
        assert_status(twin_call(twin, insert), LOGFUNNEL_OK);
        twin_pop_relaxed_many(twin, slacks[i], 2);
    }
    assert_status(twin_call(twin, insert), LOGFUNNEL_OK);
    assert_status(logfunnel_work(twin->queue, 0, accept_exact, twin), LOGFUNNEL_OK);
    cr_assert_eq(twin_check(twin).size, 0);
}

Test(pop, extreme_item_alone_is_not_mistaken_for_none)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        pop_alone_in_every_way(&twin, UINT64_MAX, 0);
        pop_alone_in_every_way(&twin, UINT64_MAX, UINT64_MAX);
        pop_alone_in_every_way(&twin, 0, 0);
        pop_alone_in_every_way(&twin, 0, UINT64_MAX);
        twin_close(&twin);
    }
}

Test(pop, due_stops_at_the_limit_or_the_room)
{
    static const logfunnel_item items[] = {{1, 10}, {2, 20}, {3, 30}, {4, 40}, {5, 50}};
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        twin_apply(&twin, LOGFUNNEL_OP_INSERT, items, 5);
        cr_assert_eq(twin_pop_due(&twin, 30, 2), 2);
        cr_assert_eq(twin_pop_due(&twin, 30, 2), 1);
        cr_assert_eq(twin_pop_due(&twin, 30, 2), 0);
        twin_close(&twin);
    }
}
