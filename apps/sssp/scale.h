/*
 * How weights and distances are held. If all weights are whole numbers of 32 bits in some unit
 * 10^-decimals, they are held so, and sums are exact: with fewer than 2^32 vertices, none reaches
 * UINT64_MAX. Otherwise weights are doubles, and a distance is a double's bits, which keep the
 * order of numbers that are not negative.
 */
#ifndef SSSP_SCALE_H
#define SSSP_SCALE_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* All zeros is the scale of whole numbers. */
typedef struct weight_scale {
    unsigned decimals;
    bool floating;
    double heaviest;
} weight_scale;

/* Widens the scale to hold `weight` too. */
void scale_admit(weight_scale *scale, double weight);

/* An admitted weight in the units of a scale that is not floating. */
uint32_t scale_units(const weight_scale *scale, double weight);

static inline double scale_from_bits(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint64_t scale_to_bits(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

#endif
