/* With locality_bits, a window of ids moves from stripe to stripe, and the memory follows it. */
#include <stdio.h>

#include "process/host.h"

enum { WINDOW = 10000, MOST_BYTES_AN_ITEM = 200, STEPS_BETWEEN_LOOKS = 500 };

static logfunnel *create(logfunnel_config config, uint64_t window)
{
    config.struct_size = sizeof config;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    host_fill(queue, window);
    return queue;
}

/* Gives the most bytes that it saw. */
static size_t slide(logfunnel *queue, uint64_t first, uint64_t steps)
{
    size_t window = logfunnel_size(queue);
    size_t peak = 0;
    for (uint64_t id = first; id < first + steps; id++) {
        assert_ok(logfunnel_remove(queue, id, NULL));
        assert_ok(logfunnel_insert(queue, id + window, id + window));
        size_t bytes = id % STEPS_BETWEEN_LOOKS == 0 ? host_stats(queue).bytes : 0;
        peak = bytes > peak ? bytes : peak;
    }
    fprintf(stderr, "  at most %zu bytes an item\n", peak / window);
    assert_ok(logfunnel_validate(queue));
    return peak;
}

Test(churn, keeps_a_bounded_queue_small)
{
    logfunnel *queue = create(
        (logfunnel_config){.locality_bits = 14, .threads = 64, .max_size = WINDOW, .seed = 1},
        WINDOW);
    cr_assert_lt(slide(queue, 0, STEPS) / WINDOW, MOST_BYTES_AN_ITEM);
    logfunnel_destroy(queue);
}

/* The window is small, so that it has been through every stripe early on. */
Test(churn, stops_taking_memory)
{
    enum { SMALL_WINDOW = 600, EARLY = 150000, LATE = 3 * EARLY };
    logfunnel *queue =
        create((logfunnel_config){.locality_bits = 10, .threads = 8, .seed = 2}, SMALL_WINDOW);
    size_t early = slide(queue, 0, EARLY);
    cr_assert_lt(slide(queue, EARLY, LATE), early + early / 20);
    logfunnel_destroy(queue);
}
