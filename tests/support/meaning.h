/* What a value means to the `compare` and `key_of` of a modelled queue. Any number is a value. */
#ifndef SUPPORT_MEANING_H
#define SUPPORT_MEANING_H

#include <logfunnel.h>

/* Two values have the same key if they leave the same remainder by this. */
enum { MEANING_KEYS = 1024 };

/* It ties often, and does not follow the order of the numbers. */
int meaning_compare(void *context, uint64_t a, uint64_t b);

/* One key is empty. At most four begin with the same byte, which a tiny base heap can hold. */
logfunnel_key meaning_key_of(void *context, uint64_t value);

static inline bool meaning_same_key(uint64_t a, uint64_t b)
{
    return a % MEANING_KEYS == b % MEANING_KEYS;
}

/* `value`, changed to have the key of `owner`. */
static inline uint64_t meaning_with_key(uint64_t value, uint64_t owner)
{
    return value - value % MEANING_KEYS + owner % MEANING_KEYS;
}

/* Gives a config the function that its ties need, and keys if asked. */
void meaning_configure(logfunnel_config *config, bool keyed);

#endif
