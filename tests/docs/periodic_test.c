/* A cancel from another thread never misses the guide's periodic timer. */
#define RECIPE "periodic.c"
#include "recipe.h"

enum { ROUNDS = 300 };

static logfunnel *ticked;

static void *report_ticks(void *unused)
{
    uint64_t last_tick = 0;
    for (uint64_t id; next_tick(&id);) {
        cr_assert(id >= last_tick, "a timer ticked after its successor");
        if (id > last_tick) {
            last_tick = id;
            cr_assert_eq(logfunnel_insert(ticked, id, 0), LOGFUNNEL_OK);
        }
    }
    return unused;
}

/* With a period of 1 ns the timer is always due, so every cancel falls among ticks. */
Test(periodic, a_cancel_finds_a_timer_that_never_stops_ticking)
{
    timers = queue_create(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_BY_ID, LOGFUNNEL_WITH_VALUES);
    ticked = queue_create(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_BY_ID, 0);
    pthread_t thread;
    cr_assert_eq(pthread_create(&thread, NULL, report_ticks, NULL), 0);
    for (uint64_t id = 1; id <= ROUNDS; id++) {
        logfunnel_item first_tick;
        cr_assert(start(id, 1));
        cr_assert_eq(logfunnel_pop_wait(ticked, LOGFUNNEL_FOREVER, &first_tick), LOGFUNNEL_OK);
        cr_assert(cancel(id));
    }
    logfunnel_close(timers);
    pthread_join(thread, NULL);
    cr_assert_eq(logfunnel_size(timers), 0);
    logfunnel_destroy(timers);
    logfunnel_destroy(ticked);
}
