/* cache.c */
#include <logfunnel.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define HOUR UINT64_C(3600000000000)
enum { MAX_BYTES = 48 };

/* A value is one block from malloc: the key, a zero byte, the text, a zero byte. */
static logfunnel *cache;
static atomic_size_t bytes;

static logfunnel_key key_of(void *unused, uint64_t value)
{
    (void)unused;
    const char *key = (const char *)(uintptr_t)value;
    return (logfunnel_key){key, strlen(key)};
}

static const char *text_of(uint64_t value)
{
    return strchr((const char *)(uintptr_t)value, '\0') + 1;
}

static void drop(void *unused, logfunnel_entry entry)
{
    bytes -= key_of(unused, entry.value).size + strlen(text_of(entry.value)) + 2;
    free((char *)(uintptr_t)entry.value);
}

static bool set(const char *key, const char *text, uint64_t lifetime_ns)
{
    size_t size = strlen(key) + strlen(text) + 2;
    char *block = size <= MAX_BYTES ? malloc(size) : NULL;
    if (block == NULL) return false;
    stpcpy(stpcpy(block, key) + 1, text);
    bytes += size;
    logfunnel_entry entry = {.priority = logfunnel_now() + lifetime_ns, .value = (uintptr_t)block};
    bool stored = logfunnel_store(cache, LOGFUNNEL_OP_PUT, &entry, 0) == LOGFUNNEL_OK;
    if (!stored) drop(NULL, entry);

    /* Each pop hands the entry that expires first to `drop`. */
    for (logfunnel_item gone; bytes > MAX_BYTES && logfunnel_pop(cache, &gone) == LOGFUNNEL_OK;) {}
    return stored;
}

/* It runs with the entry locked, so no other thread can free the text meanwhile. */
static logfunnel_verdict copy_text(void *copy, logfunnel_entry *entry, bool present)
{
    if (present && entry->priority > logfunnel_now()) *(char **)copy = strdup(text_of(entry->value));
    return LOGFUNNEL_KEEP;
}

/* Gives a copy for the caller to free, or NULL. */
static char *get(const char *key)
{
    char *copy = NULL;
    logfunnel_modify_key(cache, (logfunnel_key){key, strlen(key)}, copy_text, &copy);
    return copy;
}

static void show(const char *key)
{
    char *text = get(key);
    printf("%s: %s (%zu bytes held)\n", key, text != NULL ? text : "a miss", (size_t)bytes);
    free(text);
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.key_of = key_of;
    config.on_drop = drop;
    if (logfunnel_create(&config, &cache) != LOGFUNNEL_OK) return 1;

    set("news", "stale", 0); /* expires at once */
    show("news");
    set("weather", "rain", HOUR);
    set("weather", "sun", HOUR); /* replaces the text */
    show("weather");
    set("motto", "first things first", 3 * HOUR);
    set("menu", "bread and soup", 2 * HOUR); /* too much: news and weather go */
    show("weather");
    show("motto");
    logfunnel_destroy(cache);
}
