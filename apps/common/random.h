/* Random numbers in independent streams, so that no result depends on which thread draws them. */
#ifndef APPS_RANDOM_H
#define APPS_RANDOM_H

#include <stdint.h>

typedef struct random_stream {
    uint64_t state;
} random_stream;

/* SplitMix64's finalizer: a bijection in which every bit affects every other. */
static inline uint64_t random_mix(uint64_t bits)
{
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

static inline random_stream random_open(uint64_t seed, uint64_t key)
{
    return (random_stream){random_mix(random_mix(seed) + key)};
}

static inline uint64_t random_next(random_stream *stream)
{
    stream->state += 0x9E3779B97F4A7C15U;
    return random_mix(stream->state);
}

#endif
