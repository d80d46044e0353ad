/* timeouts.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdio.h>

#define MS UINT64_C(1000000)

static uint64_t after(uint64_t delay_ns)
{
    uint64_t now = logfunnel_now();
    return delay_ns < UINT64_MAX - now ? now + delay_ns : UINT64_MAX;
}

static void *fire_timers(void *timers)
{
    logfunnel_item due;
    while (logfunnel_wait_due(timers, LOGFUNNEL_FOREVER, &due) == LOGFUNNEL_OK) {
        printf("connection %d timed out\n", (int)due.id);
    }
    return NULL;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    logfunnel *timers;
    pthread_t thread;
    if (logfunnel_create(&config, &timers) != LOGFUNNEL_OK) return 1;
    if (pthread_create(&thread, NULL, fire_timers, timers) != 0) return 1;

    logfunnel_put(timers, 1, after(5 * MS)); /* set, or set again */
    logfunnel_put(timers, 2, after(3600000 * MS));
    logfunnel_put(timers, 3, after(LOGFUNNEL_FOREVER));
    logfunnel_remove(timers, 2, NULL);           /* cancel */
    logfunnel_update(timers, 3, after(10 * MS)); /* move, unless it has fired */

    logfunnel_wait_empty(timers, LOGFUNNEL_FOREVER);
    logfunnel_close(timers);
    pthread_join(thread, NULL);
    logfunnel_destroy(timers);
}
