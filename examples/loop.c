/* loop.c */
#include <logfunnel.h>
#include <poll.h>
#include <stdio.h>

struct timer { /* its address is its id */
    void (*fire)(struct timer *self);
};

static logfunnel *timers, *jobs;

static bool set(struct timer *timer, uint64_t delay_ns)
{
    return logfunnel_put(timers, (uintptr_t)timer, logfunnel_now() + delay_ns) == LOGFUNNEL_OK;
}

static bool cancel(struct timer *timer)
{
    return logfunnel_remove(timers, (uintptr_t)timer, NULL) == LOGFUNNEL_OK;
}

static void fire_due_timers(void)
{
    uint64_t limit = logfunnel_now() - 1; /* a timer set from here on waits for the next turn */
    logfunnel_item due;
    size_t count;
    /* One at a time, so that the others can still be cancelled. */
    while (logfunnel_pop_due(timers, limit, &due, 1, &count) == LOGFUNNEL_OK) {
        struct timer *timer = (struct timer *)(uintptr_t)due.id;
        timer->fire(timer);
    }
}

static void spin(struct timer *self)
{
    set(self, 0);
}

static void give_up(struct timer *self)
{
    (void)self;
    puts("timed out");
}

static struct timer spinner = {spin}, timeout = {give_up};

static void finish(struct timer *self)
{
    (void)self;
    if (cancel(&timeout)) puts("cancelled a timer that was already due");
    logfunnel_insert(jobs, 42, 0);
    logfunnel_close(jobs);
}

int main(void)
{
    struct pollfd watched[2] = {{.events = POLLIN}, {.events = POLLIN}};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    if (logfunnel_create(&config, &timers) != LOGFUNNEL_OK ||
        logfunnel_create(NULL, &jobs) != LOGFUNNEL_OK ||
        logfunnel_timer_fd(timers, &watched[0].fd) != LOGFUNNEL_OK ||
        logfunnel_ready_fd(jobs, &watched[1].fd) != LOGFUNNEL_OK) return 1;

    struct timer reply = {finish};
    if (!set(&spinner, 0) || !set(&reply, 0) || !set(&timeout, 0)) return 1;

    for (logfunnel_status status = LOGFUNNEL_OK; status != LOGFUNNEL_CLOSED;) {
        if (poll(watched, 2, -1) <= 0) continue;
        if (watched[0].revents != 0) fire_due_timers();
        if (watched[1].revents != 0) {
            logfunnel_item job;
            status = logfunnel_pop_wait(jobs, 0, &job); /* a timeout of 0 only looks */
            if (status == LOGFUNNEL_OK) printf("ran job %d beside a spinning timer\n", (int)job.id);
        }
    }
    logfunnel_destroy(jobs);
    logfunnel_destroy(timers);
}
