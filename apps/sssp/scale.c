#include "sssp/scale.h"

static const double POWERS_OF_TEN[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

enum { MAX_DECIMALS = sizeof POWERS_OF_TEN / sizeof *POWERS_OF_TEN - 1 };

static double scale_round(const weight_scale *scale, double weight)
{
    return weight * POWERS_OF_TEN[scale->decimals] + 0.5;
}

uint32_t scale_units(const weight_scale *scale, double weight)
{
    return (uint32_t)scale_round(scale, weight);
}

void scale_admit(weight_scale *scale, double weight)
{
    if (weight > scale->heaviest) {
        scale->heaviest = weight;
    }
    while (!scale->floating) {
        bool fits = scale_round(scale, scale->heaviest) < (double)UINT32_MAX + 1;
        /* Division rounds as parsing did, so it gives `weight` back only for the same decimal. */
        if (fits && scale_units(scale, weight) / POWERS_OF_TEN[scale->decimals] == weight) {
            return;
        }
        if (fits && scale->decimals < MAX_DECIMALS) {
            scale->decimals++;
        } else {
            scale->floating = true;
        }
    }
}
