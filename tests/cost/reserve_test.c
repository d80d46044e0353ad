/* A reserve on a queue that holds items does not make the pushes after it cost more. */
#include <stdio.h>

#include "locks.h"
#include "process/host.h"
#include "support/generator.h"

enum { HELD = 2000, PUSHES = 200000 };

struct cost {
    size_t locks;
    size_t heaps;
    size_t bytes;
    size_t bytes_grown;
};

static void push(logfunnel *queue, struct generator *generator, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        assert_ok(logfunnel_push(queue, generator_next(generator), NULL));
    }
}

static struct cost measure(bool holds_pushes, bool reserves)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.threads = 2;
    config.seed = 1;
    logfunnel *queue = NULL;
    assert_ok(logfunnel_create(&config, &queue));
    struct generator generator = {1};
    if (holds_pushes) {
        push(queue, &generator, HELD);
    } else {
        host_fill(queue, HELD);
    }
    if (reserves) {
        assert_ok(logfunnel_reserve(queue, HELD + PUSHES));
    }
    size_t before = host_stats(queue).bytes;
    locks_taken();
    push(queue, &generator, PUSHES);
    size_t locks = locks_taken();
    logfunnel_stats after = host_stats(queue);
    logfunnel_destroy(queue);
    fprintf(stderr, "  %s: %zu locks, %zu base heaps, %zu bytes\n",
            reserves ? "reserved" : "not reserved", locks, after.nodes[0], after.bytes);
    return (struct cost){locks, after.nodes[0], after.bytes, after.bytes - before};
}

static void compare(bool holds_pushes)
{
    struct cost plain = measure(holds_pushes, false);
    struct cost reserved = measure(holds_pushes, true);
    cr_assert_lt(reserved.locks, plain.locks + plain.locks / 10);
    cr_assert_lt(reserved.heaps, plain.heaps + plain.heaps / 10);
    cr_assert_lt(reserved.bytes, 2 * plain.bytes);
    cr_assert_eq(reserved.bytes_grown, 0);
}

Test(reserve, after_pushes_costs_later_pushes_nothing)
{
    compare(true);
}

Test(reserve, after_inserts_costs_later_pushes_nothing)
{
    compare(false);
}
