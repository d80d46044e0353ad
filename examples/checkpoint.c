/* checkpoint.c */
#include <logfunnel.h>
#include <stdio.h>
#include <string.h>

static const char HEADER[sizeof(logfunnel_item)] = "logfunnel saved";

static bool save_entry(void *file, logfunnel_entry entry)
{
    return fwrite(&entry, sizeof entry, 1, file) == 1;
}

static bool save(logfunnel *queue, FILE *file)
{
    return fwrite(HEADER, sizeof HEADER, 1, file) == 1 &&
           logfunnel_for_each_entry(queue, save_entry, file) == LOGFUNNEL_OK &&
           fflush(file) == 0 && !ferror(file);
}

static bool put(logfunnel *queue, logfunnel_entry entry)
{
    return logfunnel_store(queue, LOGFUNNEL_OP_PUT, &entry, 0) == LOGFUNNEL_OK;
}

static bool read_all(logfunnel *sorted, FILE *file)
{
    logfunnel_entry entry = {0};
    size_t size = sizeof(logfunnel_item); /* an item is the first half of an entry */
    size_t got = fread(&entry, 1, size, file);
    if (got == size && memcmp(&entry, HEADER, size) == 0) {
        size = sizeof entry;
        got = fread(&entry, 1, size, file);
    }
    while (got == size && put(sorted, entry)) got = fread(&entry, 1, size, file);
    return got == 0 && !ferror(file);
}

static bool restore(logfunnel *queue, FILE *file)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.ties = LOGFUNNEL_TIES_BY_SECOND;
    config.flags = LOGFUNNEL_WITH_VALUES;
    logfunnel *sorted;
    bool ok = logfunnel_create(&config, &sorted) == LOGFUNNEL_OK && read_all(sorted, file);
    logfunnel_entry entry;
    while (ok && logfunnel_pop_entry(sorted, 0, &entry) == LOGFUNNEL_OK) {
        ok = put(queue, entry);
    }
    logfunnel_destroy(sorted);
    return ok;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.ties = LOGFUNNEL_TIES_OLDEST_FIRST;
    logfunnel *before, *after;
    FILE *file = tmpfile();
    if (file == NULL || logfunnel_create(&config, &before) != LOGFUNNEL_OK ||
        logfunnel_create(&config, &after) != LOGFUNNEL_OK) return 1;

    logfunnel_insert(before, 30, 1);
    logfunnel_insert(before, 10, 1);
    logfunnel_insert(before, 40, 2);
    logfunnel_insert(before, 20, 1);
    if (!save(before, file)) return 1;

    rewind(file);
    if (!restore(after, file)) return 1;
    logfunnel_insert(after, 5, 1); /* a newcomer stands behind its restored equals */
    for (logfunnel_item item; logfunnel_pop(after, &item) == LOGFUNNEL_OK;) {
        printf("id %d, priority %d\n", (int)item.id, (int)item.priority);
    }
    fclose(file);
    logfunnel_destroy(before);
    logfunnel_destroy(after);
}
