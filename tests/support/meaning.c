#include "meaning.h"

enum { RANKS = 7, LENGTHS = 4 };

/* Every key is a slice of these. */
static unsigned char bytes[MEANING_KEYS / LENGTHS + LENGTHS];

__attribute__((constructor)) static void fill_bytes(void)
{
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = (unsigned char)i;
    }
}

int meaning_compare(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (int)(a % RANKS) - (int)(b % RANKS);
}

logfunnel_key meaning_key_of(void *context, uint64_t value)
{
    (void)context;
    size_t number = value % MEANING_KEYS;
    if (number == 0) {
        return (logfunnel_key){NULL, 0};
    }
    return (logfunnel_key){&bytes[number / LENGTHS], 1 + number % LENGTHS};
}

void meaning_configure(logfunnel_config *config, bool keyed)
{
    config->compare = config->ties == LOGFUNNEL_TIES_BY_COMPARE ? meaning_compare : NULL;
    config->key_of = keyed ? meaning_key_of : NULL;
    if (config->compare || config->key_of) {
        config->flags |= LOGFUNNEL_WITH_VALUES;
    }
}
