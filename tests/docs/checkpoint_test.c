/* The guide's checkpoint keeps every kind of order, and loads the files of the 0.1 guide. */
#define RECIPE "checkpoint.c"
#include "recipe.h"

enum { ENTRIES = 3000, PRIORITIES = 5, SHUFFLE = 7919 };

static FILE *file_of(const void *bytes, size_t size)
{
    FILE *file = tmpfile();
    cr_assert(file != NULL && fwrite(bytes, 1, size, file) == size);
    rewind(file);
    return file;
}

/* Ids, second keys and arrivals are in three different orders. Some entries arrive twice. */
static void fill(logfunnel *queue, logfunnel_ties ties)
{
    for (uint64_t i = 0; i < ENTRIES + ENTRIES / 3; i++) {
        uint64_t second = ties == LOGFUNNEL_TIES_BY_SECOND ? i % 11 : 0;
        logfunnel_entry entry = {i * SHUFFLE % ENTRIES, i / 7 % PRIORITIES, second, ~i};
        cr_assert_eq(logfunnel_store(queue, LOGFUNNEL_OP_PUT, &entry, 0), LOGFUNNEL_OK);
    }
}

static void check_round_trip(logfunnel_order order, logfunnel_ties ties)
{
    logfunnel *before = queue_create(order, ties, LOGFUNNEL_WITH_VALUES);
    logfunnel *after = queue_create(order, ties, LOGFUNNEL_WITH_VALUES);
    fill(before, ties);
    FILE *file = file_of("", 0);
    cr_assert(save(before, file));
    rewind(file);
    cr_assert(restore(after, file));
    cr_assert_eq(logfunnel_size(after), ENTRIES);

    for (size_t i = 0; i < ENTRIES; i++) {
        logfunnel_entry saved;
        logfunnel_entry loaded;
        cr_assert_eq(logfunnel_pop_entry(before, 0, &saved), LOGFUNNEL_OK);
        cr_assert_eq(logfunnel_pop_entry(after, 0, &loaded), LOGFUNNEL_OK);
        cr_assert(saved.id == loaded.id && saved.priority == loaded.priority &&
                      saved.value == loaded.value,
                  "order %d, ties %d, pop %zu", (int)order, (int)ties, i);
        cr_assert(ties != LOGFUNNEL_TIES_BY_SECOND || saved.second == loaded.second);
    }
    fclose(file);
    logfunnel_destroy(before);
    logfunnel_destroy(after);
}

Test(checkpoint, keeps_the_order_with_each_kind_of_ties)
{
    for (int ties = LOGFUNNEL_TIES_BY_ID; ties <= LOGFUNNEL_TIES_BY_SECOND; ties++) {
        check_round_trip(LOGFUNNEL_MAX_FIRST, (logfunnel_ties)ties);
        check_round_trip(LOGFUNNEL_MIN_FIRST, (logfunnel_ties)ties);
    }
}

/* Spelt out as numbers, so that a change to logfunnel_item cannot change the file with it. */
static const uint64_t OLD_FILE[][2] = {{30, 1}, {0, 0}, {UINT64_MAX, UINT64_MAX}, {10, 1}, {20, 1}};

static void check_old_file(logfunnel_ties ties, size_t items, const size_t *places)
{
    logfunnel *queue = queue_create(LOGFUNNEL_MAX_FIRST, ties, 0);
    FILE *file = file_of(OLD_FILE, items * sizeof *OLD_FILE);
    cr_assert(restore(queue, file));
    cr_assert_eq(logfunnel_size(queue), items);
    for (size_t i = 0; i < items; i++) {
        logfunnel_item item;
        cr_assert_eq(logfunnel_pop(queue, &item), LOGFUNNEL_OK);
        cr_assert(item.id == OLD_FILE[places[i]][0] && item.priority == OLD_FILE[places[i]][1]);
    }
    fclose(file);
    logfunnel_destroy(queue);
}

Test(checkpoint, loads_a_file_of_raw_items)
{
    const size_t places[] = {2, 3, 4, 0, 1};
    check_old_file(LOGFUNNEL_TIES_BY_ID, 5, places);
    check_old_file(LOGFUNNEL_TIES_OLDEST_FIRST, 5, places);
    check_old_file(LOGFUNNEL_TIES_BY_ID, 1, (const size_t[]){0});
    check_old_file(LOGFUNNEL_TIES_BY_ID, 0, NULL);
}

Test(checkpoint, refuses_part_of_a_record_and_changes_nothing)
{
    struct {
        char header[sizeof HEADER];
        logfunnel_entry entries[2];
    } whole = {.entries = {{1, 1, 0, 0}, {2, 2, 0, 0}}};
    memcpy(whole.header, HEADER, sizeof HEADER);
    FILE *files[] = {file_of(&whole, sizeof whole - sizeof(logfunnel_item)),
                     file_of(&whole, sizeof HEADER - 1), file_of(OLD_FILE, sizeof OLD_FILE - 1)};
    logfunnel *queue = queue_create(LOGFUNNEL_MAX_FIRST, LOGFUNNEL_TIES_BY_ID, 0);
    for (size_t i = 0; i < 3; i++) {
        cr_assert(!restore(queue, files[i]));
        cr_assert_eq(logfunnel_size(queue), 0);
        fclose(files[i]);
    }
    logfunnel_destroy(queue);
}
