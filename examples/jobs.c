/* jobs.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static logfunnel *jobs;

/* Gives the job's id, or 0 if it was refused. The job here is a string on the heap. */
static uint64_t submit(uint64_t priority, const char *name, uint64_t timeout_ns)
{
    char *job = strdup(name);
    logfunnel_entry entry = {.priority = priority, .value = (uintptr_t)job};
    if (job == NULL || logfunnel_store(jobs, LOGFUNNEL_OP_PUSH, &entry, timeout_ns) != LOGFUNNEL_OK) {
        printf("refused %s\n", name);
        free(job); /* a refused job is still ours */
        return 0;
    }
    return entry.id;
}

static void cancel(uint64_t id)
{
    logfunnel_entry entry;
    if (logfunnel_remove_entry(jobs, id, &entry) == LOGFUNNEL_OK) {
        printf("cancelled %s\n", (char *)(uintptr_t)entry.value);
        free((char *)(uintptr_t)entry.value);
    }
}

static void *work(void *unused)
{
    logfunnel_entry entry;
    while (logfunnel_pop_entry(jobs, LOGFUNNEL_FOREVER, &entry) == LOGFUNNEL_OK) {
        printf("ran %s\n", (char *)(uintptr_t)entry.value);
        free((char *)(uintptr_t)entry.value);
    }
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    config.max_size = 4;
    if (logfunnel_create(&config, &jobs) != LOGFUNNEL_OK) return 1;

    submit(1, "backup", 0);
    uint64_t report = submit(5, "report", 0);
    submit(5, "first mail", 0);
    submit(5, "second mail", 0);
    submit(9, "one too many", 0); /* the queue is full, and a timeout of 0 does not wait */
    cancel(report);
    submit(9, "alarm", 0);

    pthread_t worker; /* start as many as you like */
    if (pthread_create(&worker, NULL, work, NULL) != 0) return 1;
    submit(1, "sweep", LOGFUNNEL_FOREVER); /* sleeps until there is room */

    logfunnel_close(jobs); /* the worker empties the queue, and then its pop says CLOSED */
    pthread_join(worker, NULL);
    submit(9, "too late", 0);
    logfunnel_destroy(jobs);
}
