/* The guide's cache keeps its count of bytes, and gives whole texts, while threads share it. */
#include <pthread.h>

#define RECIPE "cache.c"
#include "recipe.h"

enum { THREADS = 3, ROUNDS = 2000, KEYS = 13 };

/* Each key's text is the key itself. */
static void *churn(void *unused)
{
    for (int i = 0; i < ROUNDS; i++) {
        char key[16];
        snprintf(key, sizeof key, "key %d", i * i % KEYS);
        cr_assert(set(key, key, HOUR));
        char *text = get(key);
        cr_assert(text == NULL || strcmp(text, key) == 0);
        free(text);
    }
    return unused;
}

Test(cache, threads_keep_the_bound_and_the_count)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.key_of = key_of;
    config.on_drop = drop;
    cr_assert_eq(logfunnel_create(&config, &cache), LOGFUNNEL_OK);
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        cr_assert_eq(pthread_create(&threads[i], NULL, churn, NULL), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
    }
    cr_assert(bytes <= MAX_BYTES);
    cr_assert(!set("long", "a text that is longer than the whole of the cache", HOUR));
    logfunnel_destroy(cache);
    cr_assert_eq(bytes, 0);
}
