/* With locality_bits, a window of ids moves from stripe to stripe, and the memory follows it. */
#include <stdio.h>

#include "process/host.h"

enum { WINDOW = 10000, MOST_BYTES_AN_ITEM = 200, STEPS_BETWEEN_LOOKS = 500 };

static void slide(uint64_t seed, size_t max_size)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.locality_bits = 14;
    config.threads = 64;
    config.max_size = max_size;
    config.seed = seed;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    host_fill(queue, WINDOW);
    size_t peak = 0;
    for (uint64_t id = 0; id < STEPS; id++) {
        assert_ok(logfunnel_remove(queue, id, NULL));
        assert_ok(logfunnel_insert(queue, id + WINDOW, id + WINDOW));
        size_t bytes = id % STEPS_BETWEEN_LOOKS == 0 ? host_stats(queue).bytes : 0;
        peak = bytes > peak ? bytes : peak;
    }
    fprintf(stderr, "  at most %zu bytes an item\n", peak / WINDOW);
    cr_assert_lt(peak / WINDOW, MOST_BYTES_AN_ITEM);
    assert_ok(logfunnel_validate(queue));
    logfunnel_destroy(queue);
}

Test(churn, keeps_a_bounded_queue_small)
{
    slide(1, WINDOW);
}

Test(churn, keeps_an_unbounded_queue_small)
{
    slide(2, 0);
}
