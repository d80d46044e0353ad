/* retry.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdio.h>

#define MS UINT64_C(1000000)

struct job {
    uint64_t id, urgency;
    int attempts;
};

static logfunnel *delayed, *ready;

static bool schedule(struct job *job, uint64_t delay_ns)
{
    logfunnel_entry entry = {job->id, logfunnel_now() + delay_ns, 0, (uintptr_t)job};
    return logfunnel_store(delayed, LOGFUNNEL_OP_INSERT, &entry, 0) == LOGFUNNEL_OK;
}

/* Looks in `delayed` first, because jobs move from there. NULL means that a worker got the job. */
static struct job *cancel(uint64_t id)
{
    logfunnel_entry entry;
    bool found = logfunnel_remove_entry(delayed, id, &entry) == LOGFUNNEL_OK ||
                 logfunnel_remove_entry(ready, id, &entry) == LOGFUNNEL_OK;
    return found ? (struct job *)(uintptr_t)entry.value : NULL;
}

static logfunnel_verdict move_if_due(void *unused, logfunnel_entry *entry, bool present)
{
    (void)unused;
    if (!present || entry->priority > logfunnel_now()) return LOGFUNNEL_KEEP;
    logfunnel_entry moved = *entry;
    moved.priority = ((struct job *)(uintptr_t)entry->value)->urgency;
    if (logfunnel_store(ready, LOGFUNNEL_OP_INSERT, &moved, 0) == LOGFUNNEL_OK) {
        return LOGFUNNEL_DELETE;
    }
    entry->priority = logfunnel_now() + 10 * MS; /* no room: try again later */
    return LOGFUNNEL_STORE;
}

static void *move_jobs(void *unused)
{
    logfunnel_request due = LOGFUNNEL_REQUEST_INIT;
    due.flags = LOGFUNNEL_TAKE_DUE | LOGFUNNEL_TAKE_LEAVE; /* sleep until due, but take nothing */
    due.timeout_ns = LOGFUNNEL_FOREVER;
    logfunnel_entry entry;
    size_t count;
    while (logfunnel_take(delayed, &due, &entry, 1, &count) == LOGFUNNEL_OK) {
        logfunnel_modify_best(delayed, move_if_due, NULL);
    }
    return unused;
}

/* Runs the next ready job, which here fails twice. True means that it will be retried. */
static bool run_next(void)
{
    logfunnel_entry entry;
    if (logfunnel_pop_entry(ready, LOGFUNNEL_FOREVER, &entry) != LOGFUNNEL_OK) return false;
    struct job *job = (struct job *)(uintptr_t)entry.value;
    bool failed = ++job->attempts < 3;
    printf("job %d, attempt %d: %s\n", (int)job->id, job->attempts, failed ? "failed" : "done");
    return failed && schedule(job, MS << job->attempts);
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    if (logfunnel_create(&config, &ready) != LOGFUNNEL_OK) return 1;
    config.order = LOGFUNNEL_MIN_FIRST;
    if (logfunnel_create(&config, &delayed) != LOGFUNNEL_OK) return 1;
    pthread_t mover;
    if (pthread_create(&mover, NULL, move_jobs, NULL) != 0) return 1;

    struct job soon = {1, 5, 0}, later = {2, 5, 0}, flaky = {3, 9, 0};
    schedule(&soon, MS);
    logfunnel_wait_empty(delayed, LOGFUNNEL_FOREVER); /* now it is in `ready` */
    schedule(&later, 3600000 * MS);
    if (cancel(1) == &soon) puts("cancelled job 1, which was ready");
    if (cancel(2) == &later) puts("cancelled job 2, which was delayed");

    for (bool again = schedule(&flaky, 0); again;) again = run_next();
    if (cancel(3) == NULL) puts("too late to cancel job 3");

    logfunnel_close(delayed);
    pthread_join(mover, NULL);
    logfunnel_destroy(delayed);
    logfunnel_destroy(ready);
}
