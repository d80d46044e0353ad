#include "word.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct word {
    const struct words *volatile owner; /* NULL once freed, for a build without a sanitizer */
    uint64_t rank;
    size_t size;
    unsigned char bytes[];
};

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

static struct word *word_at(const struct words *words, uint64_t value)
{
    struct word *word = (struct word *)(uintptr_t)value; /* NOLINT(performance-no-int-to-ptr) */
    require(word != NULL && word->owner == words, "a value is no live word of this context");
    return word;
}

uint64_t word_make(struct words *words, uint64_t rank, logfunnel_key key)
{
    struct word *word = malloc(sizeof *word + key.size);
    require(word != NULL, "no memory for a word");
    word->owner = words;
    word->rank = rank;
    word->size = key.size;
    if (key.size != 0) {
        memcpy(word->bytes, key.data, key.size);
    }
    /* Relaxed, so that the count lends the library no ordering. */
    atomic_fetch_add_explicit(&words->alive, 1, memory_order_relaxed);
    return (uintptr_t)word;
}

uint64_t word_numbered(struct words *words, uint64_t rank, uint64_t number)
{
    return word_make(words, rank, word_key(&number));
}

uint64_t word_rank(const struct words *words, uint64_t word)
{
    return word_at(words, word)->rank;
}

uint64_t word_number(const struct words *words, uint64_t word)
{
    uint64_t number;
    memcpy(&number, word_at(words, word)->bytes, sizeof number);
    return number;
}

void word_free(struct words *words, uint64_t word)
{
    struct word *dead = word_at(words, word);
    dead->owner = NULL;
    free(dead);
    atomic_fetch_sub_explicit(&words->alive, 1, memory_order_relaxed);
}

static int compare(void *context, uint64_t a, uint64_t b)
{
    uint64_t rank_a = word_rank(context, a);
    uint64_t rank_b = word_rank(context, b);
    /* The extremes, which a negation would get wrong. */
    return rank_a < rank_b ? INT32_MIN : rank_a > rank_b ? INT32_MAX : 0;
}

static logfunnel_key key_of(void *context, uint64_t value)
{
    const struct word *word = word_at(context, value);
    return (logfunnel_key){word->size != 0 ? word->bytes : NULL, word->size};
}

static void drop(void *context, logfunnel_entry entry)
{
    struct words *words = context;
    atomic_fetch_add_explicit(&words->drops, 1, memory_order_relaxed);
    word_free(words, entry.value);
}

void words_configure(struct words *words, enum word_use use, logfunnel_config *config)
{
    config->flags |= LOGFUNNEL_WITH_VALUES;
    config->on_drop = drop;
    config->drop_context = words;
    config->value_context = words;
    config->key_of = use & WORDS_KEYED ? key_of : NULL;
    if (use & WORDS_COMPARE) {
        config->ties = LOGFUNNEL_TIES_BY_COMPARE;
        config->compare = compare;
    }
}
