/* Where items go, and when stripes are made. Other tests miss a wrong place, which is only slow. */
#include "twin.h"

#include "places.h"

#include <pthread.h>

enum { ITEMS = 2000, PROBES = 1000 };

static logfunnel *create(void)
{
    logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
    config.threads = 2;
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    cr_assert_gt(queue->geometry.stripes, 1);
    return queue;
}

static uint64_t push(logfunnel *queue, uint64_t priority)
{
    uint64_t id = 0;
    assert_status(logfunnel_push(queue, priority, &id), LOGFUNNEL_OK);
    return id;
}

/* Pushes, or inserts ids from a counter, and stores the ids. */
static logfunnel *create_filled(bool pushes, uint64_t ids[ITEMS])
{
    logfunnel *queue = create();
    for (uint64_t i = 0; i < ITEMS; i++) {
        ids[i] = i;
        assert_status(pushes ? logfunnel_push(queue, i, &ids[i]) : logfunnel_insert(queue, i, i),
                      LOGFUNNEL_OK);
    }
    return queue;
}

Test(placement, the_directory_nearly_always_names_the_owner_at_once)
{
    for (unsigned pushes = 0; pushes < 2; pushes++) {
        uint64_t ids[ITEMS];
        logfunnel *queue = create_filled(pushes, ids);
        size_t hits = 0;
        for (size_t i = 0; i < ITEMS; i++) {
            hits += lf_location_table_guess(&stripe_of(queue, ids[i])->table,
                                            hash_of(queue, ids[i])) == heap_of(queue, ids[i]);
        }
        /* Four slots fill too unevenly for equal cells. */
        cr_assert_gt(hits, ITEMS * (LF_SLOTS > 4 ? 9 : 7) / 10, "%zu hits", hits);
        logfunnel_destroy(queue);
    }
}

Test(placement, a_queue_has_one_stripe_until_its_base_heap_is_full)
{
    logfunnel *queue = create();
    for (uint64_t id = 0; id <= LF_SLOTS; id++) {
        cr_assert_eq(lf_funnel_stripe_count(queue), 1);
        assert_status(logfunnel_insert(queue, id, id), LOGFUNNEL_OK);
    }
    cr_assert_gt(lf_funnel_stripe_count(queue), 1);
    logfunnel_destroy(queue);
}

Test(placement, items_spread_over_all_stripes)
{
    for (unsigned pushes = 0; pushes < 2; pushes++) {
        uint64_t ids[ITEMS];
        logfunnel *queue = create_filled(pushes, ids);
        size_t counts[LF_MAX_STRIPES] = {0};
        for (size_t i = 0; i < ITEMS; i++) {
            counts[stripe_of(queue, ids[i])->number]++;
        }
        for (unsigned i = 0; i < queue->geometry.stripes; i++) {
            cr_assert_gt(counts[i], ITEMS / queue->geometry.stripes / 4);
        }
        logfunnel_destroy(queue);
    }
}

Test(placement, pushes_fill_their_base_heaps_and_move_no_item)
{
    logfunnel *queue = create();
    uint64_t ids[ITEMS];
    const lf_base_heap *first_places[ITEMS];
    for (size_t i = 0; i < ITEMS; i++) {
        ids[i] = push(queue, i);
        first_places[i] = heap_of(queue, ids[i]);
    }
    size_t moved = 0;
    size_t in_full_heaps = 0;
    for (size_t i = 0; i < ITEMS; i++) {
        moved += heap_of(queue, ids[i]) != first_places[i];
        in_full_heaps += heap_of(queue, ids[i])->count == LF_SLOTS;
    }
    cr_assert_eq(moved, 0);
    cr_assert_gt(in_full_heaps, ITEMS - LF_SLOTS);
    logfunnel_destroy(queue);
}

Test(placement, a_push_refills_the_base_heap_of_the_last_pop)
{
    uint64_t ids[ITEMS];
    logfunnel *queue = create_filled(false, ids);
    size_t refills = 0;
    for (size_t i = 0; i < PROBES; i++) {
        logfunnel_item item;
        assert_status(i % 2 ? logfunnel_pop(queue, &item) : logfunnel_pop_relaxed(queue, 8, &item),
                      LOGFUNNEL_OK);
        uint64_t id = push(queue, 0);
        refills += heap_of(queue, id) == heap_of(queue, item.id);
    }
    cr_assert_gt(refills, PROBES * 9 / 10);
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

/* Ids start at 2^56, and so wrap after this many. */
#define SERIALS ((UINT64_C(1) << LF_SERIAL_BITS) - (UINT64_C(1) << (56 - LF_SECTOR_BITS)))

static void *push_one(void *queue)
{
    return logfunnel_push(queue, 0, NULL) == LOGFUNNEL_OK ? queue : NULL;
}

Test(placement, a_thread_gives_up_serial_numbers_that_others_are_about_to_reach)
{
    logfunnel *queue = create();
    /* A thread's first call takes no block of them. */
    push(queue, 0);
    uint64_t before = push(queue, 0) >> LF_SECTOR_BITS;
    queue->serials += SERIALS / 2;
    pthread_t other;
    void *result = NULL;
    cr_assert_eq(pthread_create(&other, NULL, push_one, queue), 0);
    cr_assert_eq(pthread_join(other, &result), 0);
    cr_assert_eq(result, queue);
    cr_assert_gt(push(queue, 0) >> LF_SECTOR_BITS, before + SERIALS / 2);
    logfunnel_destroy(queue);
}

Test(placement, pushed_ids_wrap_and_rise_again_from_2_to_the_56)
{
    logfunnel *queue = create();
    queue->serials = SERIALS - ITEMS / 2;
    uint64_t previous = 0;
    for (size_t i = 0; i < ITEMS; i++) {
        uint64_t id = push(queue, 0);
        if (id >> 56 != (i < ITEMS / 2 ? UINT8_MAX : 1) || (id < previous) != (i == ITEMS / 2)) {
            cr_assert_fail("push %zu", i);
        }
        previous = id;
    }
    assert_status(logfunnel_validate(queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}
