/* Seeded random numbers (SplitMix64), so that a seed names a run on any machine. */
#ifndef SUPPORT_GENERATOR_H
#define SUPPORT_GENERATOR_H

#include <stdint.h>

struct generator {
    uint64_t state;
};

static inline uint64_t generator_next(struct generator *generator)
{
    generator->state += UINT64_C(0x9e3779b97f4a7c15);
    uint64_t bits = generator->state;
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94d049bb133111eb);
    return bits ^ (bits >> 31);
}

static inline uint64_t generator_below(struct generator *generator, uint64_t bound)
{
    return generator_next(generator) % bound;
}

/* Draws one of `count` values, half at each end of the range, where reserved values would hide. */
static inline uint64_t generator_extreme(struct generator *generator, uint64_t count)
{
    return generator_below(generator, count) - count / 2;
}

#endif
