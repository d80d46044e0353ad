/* machine.c */
#include <logfunnel.h>
#include <stdio.h>

enum { PART_DONE, BREAKDOWN, SHIFT_ENDS };

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.threads = 1;
    logfunnel *events;
    if (logfunnel_create(&config, &events) != LOGFUNNEL_OK) return 1;
    logfunnel_put(events, PART_DONE, logfunnel_from_double(1.5));
    logfunnel_put(events, BREAKDOWN, logfunnel_from_double(2.0));
    logfunnel_put(events, SHIFT_ENDS, logfunnel_from_double(6.0));

    logfunnel_item next;
    while (logfunnel_pop(events, &next) == LOGFUNNEL_OK && next.id != SHIFT_ENDS) {
        double now = logfunnel_to_double(next.priority);
        uint64_t done;
        if (next.id == PART_DONE) {
            printf("%.2f: a part is done\n", now);
            logfunnel_put(events, PART_DONE, logfunnel_from_double(now + 1.5));
        } else if (logfunnel_get(events, PART_DONE, &done) == LOGFUNNEL_OK) {
            printf("%.2f: a repair takes 0.75\n", now);
            logfunnel_put(events, PART_DONE, logfunnel_from_double(logfunnel_to_double(done) + 0.75));
        }
    }
    logfunnel_destroy(events);
}
