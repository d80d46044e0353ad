/* From a hash back to its id. The library has no need of that, but tests pick hashes with it. */
#ifndef INTERNALS_UNHASH_H
#define INTERNALS_UNHASH_H

#include "heaps/hash.h"

/* Newton's method modulo 2^64: each step doubles the number of right bits. */
static inline uint64_t undo_product(uint64_t product, uint64_t factor)
{
    uint64_t inverse = factor;
    for (unsigned right = 3; right < 64; right *= 2) {
        inverse *= 2 - inverse * factor;
    }
    return product * inverse;
}

static inline uint64_t unhash(uint64_t seed, uint64_t hash)
{
    uint64_t sector = hash >> LF_SERIAL_BITS;
    uint64_t serial = undo_product(hash, lf_hash_in(0, 1)) - sector;
    return lf_hash_id_in(seed, sector, serial & LF_IN_SECTOR);
}

#endif
