/* Values on the heap, for `compare` and `key_of`. Any use of a freed one ends the program. */
#ifndef SUPPORT_WORD_H
#define SUPPORT_WORD_H

#include <logfunnel.h>
#include <stdatomic.h>

/* The context of the words of one queue. It starts zeroed. */
struct words {
    atomic_size_t alive;
    atomic_size_t drops;
};

/* A word is ordered by its rank, and keyed by its bytes. */
uint64_t word_make(struct words *words, uint64_t rank, logfunnel_key key);

/* One whose key is the bytes of `number`. */
uint64_t word_numbered(struct words *words, uint64_t rank, uint64_t number);

uint64_t word_rank(const struct words *words, uint64_t word);
uint64_t word_number(const struct words *words, uint64_t word);
void word_free(struct words *words, uint64_t word);

static inline logfunnel_key word_key(const uint64_t *number)
{
    return (logfunnel_key){number, sizeof *number};
}

enum word_use { WORDS_COMPARE = 1, WORDS_KEYED = 2, WORDS_BOTH = 3 };

/* Makes it the config of a queue of words, whose `on_drop` frees them. */
void words_configure(struct words *words, enum word_use use, logfunnel_config *config);

#endif
