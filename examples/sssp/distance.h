/* The result of a search: an array with one of these for each vertex. */
#ifndef SSSP_DISTANCE_H
#define SSSP_DISTANCE_H

#include <stdint.h>

#define UNREACHED UINT64_MAX

typedef _Atomic uint64_t atomic_distance;

#endif
