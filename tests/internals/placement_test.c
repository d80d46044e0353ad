/* Where push and reserve put things. Other tests miss a wrong place, which is only slow. */
#include "twin.h"

#include "funnel/funnel.h"

enum { ITEMS = 2000, PROBES = 1000 };

static logfunnel *create_from(logfunnel_config config)
{
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    return queue;
}

static logfunnel *create(void)
{
    logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
    config.threads = 2;
    logfunnel *queue = create_from(config);
    cr_assert_gt(queue->geometry.stripes, 1);
    return queue;
}

static uint64_t push(logfunnel *queue, uint64_t priority)
{
    uint64_t id = 0;
    assert_status(logfunnel_push(queue, priority, &id), LOGFUNNEL_OK);
    return id;
}

static lf_base_heap *owner(logfunnel *queue, uint64_t id)
{
    lf_address address = lf_funnel_address(queue, id);
    return lf_location_table_find(&address.stripe->table, address.hash);
}

static void check_first_guesses(logfunnel *queue)
{
    for (uint64_t id = 0; id < PROBES; id++) {
        lf_address address = lf_funnel_address(queue, id);
        const lf_location_table *table = &address.stripe->table;
        cr_assert_gt(table->homes, LF_ROW_HOMES);
        cr_assert_eq(lf_location_table_directory(table)->homes,
                     queue->geometry.levels == 1 ? table->homes : 0);
        cr_assert(lf_base_heap_owns(lf_location_table_guess(table, address.hash), address.hash));
    }
}

/* In a deeper queue, metaheaps lie between the base heaps, so the route cannot be computed. */
Test(placement, the_first_guess_is_the_home_in_every_row_and_at_every_depth)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape += 2) {
        logfunnel *queue = create_from(twin_shape(shape));
        size_t homes = (size_t)LF_ROW_HOMES * 3 / 2 * queue->geometry.stripes;
        assert_status(logfunnel_reserve(queue, homes * LF_TYPICAL_ITEMS), LOGFUNNEL_OK);
        assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
        check_first_guesses(queue);
        logfunnel_destroy(queue);
    }
}

Test(placement, a_push_refills_the_base_heap_of_the_last_pop)
{
    logfunnel *queue = create();
    for (uint64_t id = 0; id < ITEMS; id++) {
        assert_status(logfunnel_insert(queue, id, id), LOGFUNNEL_OK);
    }
    size_t refills = 0;
    for (size_t i = 0; i < PROBES; i++) {
        logfunnel_item item;
        assert_status(i % 2 ? logfunnel_pop(queue, &item) : logfunnel_pop_relaxed(queue, 8, &item),
                      LOGFUNNEL_OK);
        uint64_t id = push(queue, 0);
        refills += owner(queue, id) == owner(queue, item.id);
    }
    cr_assert_gt(refills, PROBES * 9 / 10);
    logfunnel_destroy(queue);
}

Test(placement, the_first_pushes_fill_one_base_heap_in_each_stripe)
{
    logfunnel *queue = create();
    for (size_t i = 0; i < (size_t)LF_SLOTS * queue->geometry.stripes; i++) {
        push(queue, i);
    }
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        cr_assert_eq(lf_location_table_find(&lf_funnel_stripe(queue, i)->table, 0)->count,
                     LF_SLOTS);
    }
    logfunnel_destroy(queue);
}

Test(placement, pushes_spread_over_the_stripes)
{
    logfunnel *queue = create();
    size_t counts[LF_MAX_STRIPES] = {0};
    for (size_t i = 0; i < ITEMS; i++) {
        counts[lf_funnel_address(queue, push(queue, i)).stripe->index]++;
    }
    for (unsigned i = 0; i < queue->geometry.stripes; i++) {
        cr_assert_gt(counts[i], ITEMS / queue->geometry.stripes / 4);
    }
    logfunnel_destroy(queue);
}

/* Two queues with one seed choose the same first id. */
Test(placement, a_push_avoids_an_id_that_is_in_the_queue)
{
    logfunnel *scout = create();
    uint64_t first = push(scout, 0);
    logfunnel_destroy(scout);

    logfunnel *queue = create();
    assert_status(logfunnel_insert(queue, first, 0), LOGFUNNEL_OK);
    cr_assert_neq(push(queue, 0), first);
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}

Test(placement, a_thread_gives_up_serial_numbers_that_others_are_about_to_reach)
{
    logfunnel *queue = create();
    push(queue, 0);
    queue->serials += UINT32_MAX - ITEMS;
    uint64_t serials = queue->serials;
    push(queue, 0);
    cr_assert_gt(lf_thread_slots_mine(&queue->items.slots).slot->next_serial, serials);
    logfunnel_destroy(queue);
}
