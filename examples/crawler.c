/* crawler.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { THREADS = 3, PAGES = 5 };

static struct page { /* a made-up web */
    const char *url, *links[4];
    atomic_int fetches;
} web[PAGES] = {{"/", {"/news", "/shop", "/about"}, 0},
                {"/news", {"/", "/about", "/gone"}, 0},
                {"/shop", {"/about", "/news"}, 0},
                {"/about", {"/", "/about"}, 0},
                {"/unlinked", {"/"}, 0}};

static logfunnel *seen;     /* every URL that was met; it owns the strings */
static logfunnel *frontier; /* those not yet fetched, the most linked first */

static logfunnel_key url_of(void *unused, uint64_t value)
{
    (void)unused;
    const char *url = (const char *)(uintptr_t)value;
    return (logfunnel_key){url, strlen(url)};
}

static void free_url(void *unused, logfunnel_entry entry)
{
    (void)unused;
    free((char *)(uintptr_t)entry.value);
}

static logfunnel_verdict count_link(void *unused, logfunnel_entry *entry, bool present)
{
    (void)unused;
    entry->priority++;
    return present ? LOGFUNNEL_STORE : LOGFUNNEL_KEEP;
}

static void discover(const char *url)
{
    char *copy = strdup(url);
    if (copy == NULL) exit(1);
    logfunnel_status status = logfunnel_push_value(seen, 0, (uintptr_t)copy, NULL);
    if (status == LOGFUNNEL_OK) { /* only one thread gets OK for a URL */
        status = logfunnel_push_value(frontier, 1, (uintptr_t)copy, NULL);
    } else if (status == LOGFUNNEL_EXISTS) {
        free(copy);
        logfunnel_modify_key(frontier, (logfunnel_key){url, strlen(url)}, count_link, NULL);
    }
    if (status == LOGFUNNEL_NO_MEMORY) exit(1);
}

static bool fetch(void *unused, const logfunnel_entry *batch, size_t count)
{
    (void)unused;
    for (size_t i = 0; i < count; i++) {
        for (struct page *page = web; page < web + PAGES; page++) {
            if (strcmp(page->url, (const char *)(uintptr_t)batch[i].value) != 0) continue;
            page->fetches++;
            for (const char **link = page->links; *link != NULL; link++) discover(*link);
        }
    }
    return true;
}

static void *crawl(void *unused)
{
    logfunnel_work_entries(frontier, 0, fetch, NULL); /* until no fetch can add a URL */
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.key_of = url_of;
    if (logfunnel_create(&config, &frontier) != LOGFUNNEL_OK) return 1;
    config.on_drop = free_url;
    if (logfunnel_create(&config, &seen) != LOGFUNNEL_OK) return 1;
    discover("/");

    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, crawl, NULL) != 0) return 1;
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);

    printf("met %zu URLs\n", logfunnel_size(seen));
    for (int i = 0; i < PAGES; i++) printf("fetches of %s: %d\n", web[i].url, web[i].fetches);
    logfunnel_destroy(frontier);
    logfunnel_destroy(seen);
}
