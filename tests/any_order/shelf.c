#include "shelf.h"

#include <stdlib.h>

enum { PRIORITIES = 3, RANKS = 40 };

void shelf_open(struct shelf *shelf, enum word_use use, logfunnel_config config)
{
    shelf->words = (struct words){0};
    words_configure(&shelf->words, use, &config);
    rig_open(&shelf->rig, config);
    shelf->queue = shelf->rig.queue;
}

void shelf_close(struct shelf *shelf)
{
    rig_close(&shelf->rig);
    assert_that(shelf->words.alive == 0);
}

void shelf_open_kind(struct shelf *shelf, unsigned kind, size_t max_size)
{
    logfunnel_config config = twin_shape(kind / WORDS_BOTH);
    config.threads = 1 + kind % 4;
    config.max_size = max_size;
    config.flags = max_size != 0 ? LOGFUNNEL_WITH_EVICTION : LOGFUNNEL_WITH_BOTH_ENDS;
    shelf_open(shelf, (enum word_use)(1 + kind % WORDS_BOTH), config);
}

logfunnel_status shelf_store(struct shelf *shelf, logfunnel_op op, logfunnel_entry *entry)
{
    logfunnel_status status = logfunnel_store(shelf->queue, op, entry, 0);
    if (status != LOGFUNNEL_OK) {
        word_free(&shelf->words, entry->value);
    }
    return status;
}

logfunnel_entry shelf_nth(struct shelf *shelf, uint64_t number)
{
    struct generator generator = {number};
    uint64_t priority = generator_extreme(&generator, PRIORITIES);
    uint64_t rank = generator_below(&generator, RANKS);
    return ENTRY(number, priority, 0, word_numbered(&shelf->words, rank, number));
}

void shelf_fill(struct shelf *shelf, logfunnel_entry *sorted, size_t count)
{
    for (size_t n = 0; n < count; n++) {
        sorted[n] = shelf_nth(shelf, n);
        assert_status(shelf_store(shelf, LOGFUNNEL_OP_INSERT, &sorted[n]), LOGFUNNEL_OK);
    }
    shelf_sort(shelf, sorted, count);
}

static int order_of(const void *first, const void *second, void *context)
{
    const struct shelf *shelf = context;
    const logfunnel_entry *a = first;
    const logfunnel_entry *b = second;
    int smaller = shelf->rig.config.order == LOGFUNNEL_MIN_FIRST ? -1 : 1;
    if (a->priority != b->priority) {
        return a->priority < b->priority ? smaller : -smaller;
    }
    uint64_t rank_a = word_rank(&shelf->words, a->value);
    uint64_t rank_b = word_rank(&shelf->words, b->value);
    if (shelf->rig.config.compare != NULL && rank_a != rank_b) {
        return rank_a < rank_b ? smaller : -smaller;
    }
    return (a->id > b->id) - (a->id < b->id);
}

void shelf_sort(struct shelf *shelf, logfunnel_entry *entries, size_t count)
{
    qsort_r(entries, count, sizeof *entries, order_of, shelf);
}

void shelf_drain(struct shelf *shelf, const logfunnel_entry *sorted, size_t count)
{
    assert_status(logfunnel_validate(shelf->queue), LOGFUNNEL_OK);
    assert_that(logfunnel_size(shelf->queue) == count);
    for (size_t i = 0; i < count; i++) {
        assert_that(same_entry(rig_take_one(&shelf->rig, 0), sorted[i]));
        word_free(&shelf->words, sorted[i].value);
    }
}
