/* The guide's event loop, with handlers that change the timers while it fires them. */
#define RECIPE "loop.c"
#include "recipe.h"

enum { TURNS = 1000, PATIENCE_MS = 30000 };

static struct pollfd alarm_fd = {.events = POLLIN};
static struct timer victim;
static int firings;

static void loop_open(void)
{
    timers = queue_create(LOGFUNNEL_MIN_FIRST, LOGFUNNEL_TIES_OLDEST_FIRST, 0);
    cr_assert_eq(logfunnel_timer_fd(timers, &alarm_fd.fd), LOGFUNNEL_OK);
    firings = 0;
}

static void loop_turn(void)
{
    cr_assert_eq(poll(&alarm_fd, 1, PATIENCE_MS), 1);
    int before = firings;
    fire_due_timers();
    cr_assert(firings - before <= 1);
}

static void set_again(struct timer *self)
{
    cr_assert(++firings <= TURNS, "the loop is not turning");
    cr_assert(set(self, 0));
}

Test(loop, a_timer_set_with_no_delay_fires_again_in_a_later_turn)
{
    loop_open();
    struct timer eager = {set_again};
    cr_assert(set(&eager, 0));
    while (firings < TURNS) {
        loop_turn();
    }
    logfunnel_destroy(timers);
}

static void must_not_fire(struct timer *self)
{
    (void)self;
    cr_assert_fail("a cancelled timer fired");
}

static void cancel_victim(struct timer *self)
{
    (void)self;
    firings++;
    cr_assert(cancel(&victim));
}

Test(loop, a_handler_cancels_a_later_timer_that_is_due_in_the_same_turn)
{
    loop_open();
    struct timer first = {cancel_victim};
    victim.fire = must_not_fire;
    cr_assert_eq(logfunnel_put(timers, (uintptr_t)&first, 1), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_put(timers, (uintptr_t)&victim, 2), LOGFUNNEL_OK);
    loop_turn();
    cr_assert_eq(firings, 1);
    cr_assert_eq(poll(&alarm_fd, 1, 0), 0);
    logfunnel_destroy(timers);
}
