/* best.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { K = 4, THREADS = 3, CANDIDATES = 10007, NAME_BYTES = 32 };

static logfunnel *beam;

static void drop(void *unused, logfunnel_entry entry)
{
    (void)unused;
    free((char *)(uintptr_t)entry.value);
}

static void *generate(void *first)
{
    for (uint64_t id = (uintptr_t)first; id < CANDIDATES; id += THREADS) {
        char *name = malloc(NAME_BYTES);
        if (name == NULL) exit(1);
        snprintf(name, NAME_BYTES, "candidate %d", (int)id);
        logfunnel_entry entry = {id, id * 7919 % CANDIDATES, 0, (uintptr_t)name};
        logfunnel_status status = logfunnel_store(beam, LOGFUNNEL_OP_INSERT, &entry, 0);
        if (status != LOGFUNNEL_OK) free(name); /* FULL: no better than the worst */
        if (status == LOGFUNNEL_NO_MEMORY) exit(1);
    }
    return NULL;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_EVICTION;
    config.max_size = K;
    config.on_drop = drop;
    if (logfunnel_create(&config, &beam) != LOGFUNNEL_OK) return 1;

    pthread_t threads[THREADS];
    for (uintptr_t i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, generate, (void *)i) != 0) return 1;
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    logfunnel_request look = LOGFUNNEL_REQUEST_INIT;
    look.flags = LOGFUNNEL_TAKE_LEAVE;
    logfunnel_entry best[K];
    size_t count;
    if (logfunnel_take(beam, &look, best, K, &count) != LOGFUNNEL_OK) return 1;
    for (size_t i = 0; i < count; i++) {
        printf("%s scores %d\n", (char *)(uintptr_t)best[i].value, (int)best[i].priority);
    }
    logfunnel_destroy(beam); /* drops the four that are left */
}
