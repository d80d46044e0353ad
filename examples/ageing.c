/* ageing.c */
#include <logfunnel.h>
#include <stdio.h>

enum patience { URGENT = 0, NORMAL = 2, BACKGROUND = 4 }; /* how long newer jobs may go ahead */

static logfunnel *jobs;

static void submit(const char *name, uint64_t now, enum patience patience)
{
    logfunnel_push_value(jobs, now + patience, (uintptr_t)name, NULL);
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    if (logfunnel_create(&config, &jobs) != LOGFUNNEL_OK) return 1;

    submit("backup", 0, BACKGROUND);
    submit("report", 0, NORMAL);
    for (uint64_t now = 0; now < 7; now++) { /* urgent jobs alone would keep this worker busy */
        submit("alarm", now, URGENT);
        logfunnel_entry job;
        if (logfunnel_pop_entry(jobs, 0, &job) != LOGFUNNEL_OK) return 1;
        printf("%d: %s\n", (int)now, (const char *)(uintptr_t)job.value);
    }
    logfunnel_destroy(jobs);
}
