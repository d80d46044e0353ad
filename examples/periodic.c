/* periodic.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdio.h>

static logfunnel *timers;

/* The entry's value is the period, which must not be 0. */
static bool start(uint64_t id, uint64_t period_ns)
{
    logfunnel_entry timer = {id, logfunnel_now() + period_ns, 0, period_ns};
    return logfunnel_store(timers, LOGFUNNEL_OP_PUT, &timer, 0) == LOGFUNNEL_OK;
}

static bool cancel(uint64_t id)
{
    return logfunnel_remove(timers, id, NULL) == LOGFUNNEL_OK;
}

/* Moves a due timer to its next tick after now, so a late thread skips the ticks that it missed. */
static logfunnel_verdict advance(void *id, logfunnel_entry *timer, bool present)
{
    uint64_t now = logfunnel_now();
    if (!present || timer->priority > now) return LOGFUNNEL_KEEP;
    timer->priority += ((now - timer->priority) / timer->value + 1) * timer->value;
    *(uint64_t *)id = timer->id;
    return LOGFUNNEL_STORE;
}

/* Sleeps until a timer ticks, and gives its id. False means that the queue was closed. */
static bool next_tick(uint64_t *id)
{
    logfunnel_request due = LOGFUNNEL_REQUEST_INIT;
    due.flags = LOGFUNNEL_TAKE_DUE | LOGFUNNEL_TAKE_LEAVE; /* sleep until due, but take nothing */
    due.timeout_ns = LOGFUNNEL_FOREVER;
    logfunnel_entry timer;
    size_t count;
    while (logfunnel_take(timers, &due, &timer, 1, &count) == LOGFUNNEL_OK) {
        if (logfunnel_modify_best(timers, advance, id) == LOGFUNNEL_OK) return true;
    }
    return false;
}

static void *tick(void *unused)
{
    uint64_t id;
    for (int ticks = 1; next_tick(&id); ticks++) {
        printf("timer %d, tick %d\n", (int)id, ticks);
        if (ticks == 3 && cancel(id)) puts("cancelled in the middle of a tick");
    }
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    pthread_t thread;
    if (logfunnel_create(&config, &timers) != LOGFUNNEL_OK || !start(7, 2000000)) return 1;
    if (pthread_create(&thread, NULL, tick, NULL) != 0) return 1;

    logfunnel_wait_empty(timers, LOGFUNNEL_FOREVER);
    logfunnel_close(timers);
    pthread_join(thread, NULL);
    logfunnel_destroy(timers);
}
