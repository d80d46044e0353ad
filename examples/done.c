/* done.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { WORKERS = 3 };

static logfunnel *jobs;       /* those that wait for a worker */
static logfunnel *unfinished; /* those that wait or run */
static atomic_int finished;

static void submit(uint64_t priority, uint64_t size)
{
    logfunnel_entry job = {.priority = priority, .value = size};
    if (logfunnel_push(unfinished, 0, &job.id) != LOGFUNNEL_OK ||
        logfunnel_store(jobs, LOGFUNNEL_OP_INSERT, &job, 0) != LOGFUNNEL_OK) exit(1);
}

static void *work(void *unused)
{
    logfunnel_entry job;
    while (logfunnel_pop_entry(jobs, LOGFUNNEL_FOREVER, &job) == LOGFUNNEL_OK) {
        if (job.value > 1) { /* a large job splits in two */
            submit(job.priority + 1, job.value / 2);
            submit(job.priority + 1, job.value - job.value / 2);
        }
        finished++;
        logfunnel_remove(unfinished, job.id, NULL); /* last of all */
    }
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    if (logfunnel_create(&config, &jobs) != LOGFUNNEL_OK ||
        logfunnel_create(NULL, &unfinished) != LOGFUNNEL_OK) return 1;
    pthread_t workers[WORKERS];
    for (int i = 0; i < WORKERS; i++) {
        if (pthread_create(&workers[i], NULL, work, NULL) != 0) return 1;
    }

    for (int round = 1; round <= 2; round++) {
        submit(0, 100);
        logfunnel_wait_empty(unfinished, LOGFUNNEL_FOREVER);
        printf("after round %d, %d jobs are done\n", round, finished);
    }

    logfunnel_close(jobs);
    for (int i = 0; i < WORKERS; i++) pthread_join(workers[i], NULL);
    logfunnel_destroy(jobs);
    logfunnel_destroy(unfinished);
}
