/* A queue of words, which frees each word as it leaves and knows what order they must be in. */
#ifndef ANY_ORDER_SHELF_H
#define ANY_ORDER_SHELF_H

#include "entries/rig.h"
#include "support/take_flags.h"
#include "support/word.h"

struct shelf {
    struct rig rig;
    logfunnel *queue;
    struct words words;
};

void shelf_open(struct shelf *shelf, enum word_use use, logfunnel_config config);

/* Destroys the queue, and checks that no word is left. */
void shelf_close(struct shelf *shelf);

/* A kind is one use of words in one of the TWIN_SHAPES, with both ends. */
enum { SHELF_KINDS = WORDS_BOTH * TWIN_SHAPES };

/* A `max_size` other than 0 brings eviction with it. */
void shelf_open_kind(struct shelf *shelf, unsigned kind, size_t max_size);

/* Stores the entry with no wait, and frees its word unless the queue took that. */
logfunnel_status shelf_store(struct shelf *shelf, logfunnel_op op, logfunnel_entry *entry);

/* An entry with a new word, whose key is `number`. Priorities and ranks tie often. */
logfunnel_entry shelf_nth(struct shelf *shelf, uint64_t number);

/* Adds the first `count` of that series, and stores them in `sorted`, best first. */
void shelf_fill(struct shelf *shelf, logfunnel_entry *sorted, size_t count);

/* Sorts entries whose words are alive, best first, by the rules of the header. */
void shelf_sort(struct shelf *shelf, logfunnel_entry *entries, size_t count);

/* Checks that pops give just these entries, and frees their words. */
void shelf_drain(struct shelf *shelf, const logfunnel_entry *sorted, size_t count);

#endif
