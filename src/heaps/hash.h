/*
 * The seeded hash that places an id. It stands in for the paper's choice of a random child.
 *
 *   bits 63 downward   the stripe and then the base heap, which each own an interval of hashes
 *   bits 32 to 39      the tag that is searched for within the base heap
 *   bits 24 to 31      the slot of the base heap that is tried first
 *
 * Every step can be undone, so no two ids share a hash, and a full base heap can always be split.
 */
#ifndef LF_HASH_H
#define LF_HASH_H

#include "platform/compiler.h"

/*
 * An id is read as a *serial* in its upper 40 bits and a free part below. The hash's upper 24 bits,
 * its *sector*, are a permutation of the free part that the serial picks, as in a Feistel round.
 * So a push can take the next serial, and still choose the sector.
 */
enum { LF_SECTOR_BITS = 24, LF_SERIAL_BITS = 64 - LF_SECTOR_BITS };

#define LF_IN_SECTOR ((UINT64_C(1) << LF_SERIAL_BITS) - 1)

/* The multipliers of Stafford's mixer 13. */
#define LF_MIX_FIRST UINT64_C(0xbf58476d1ce4e5b9)
#define LF_MIX_SECOND UINT64_C(0x94d049bb133111eb)

/* A permutation of the numbers that have no bits outside `mask`, which is some upper bits. */
LF_INLINE uint64_t lf_mix(uint64_t bits, uint64_t mask)
{
    bits = (bits ^ (bits >> 30 & mask)) * LF_MIX_FIRST;
    bits = (bits ^ (bits >> 27 & mask)) * LF_MIX_SECOND;
    return bits ^ (bits >> 31 & mask);
}

/* A sector is worked on in the upper bits of 32, where multiplying leaves the lower ones 0. */
#define LF_SECTOR_MASK UINT32_C(0xffffff00)
#define LF_SECTOR_FIRST UINT32_C(0x7feb352d)
#define LF_SECTOR_SECOND UINT32_C(0x846ca68b)
#define LF_SECTOR_FIRST_INVERSE UINT32_C(0x1d69e2a5)
#define LF_SECTOR_SECOND_INVERSE UINT32_C(0x43021123)

/* What picks the permutation. */
typedef struct lf_round_keys {
    uint32_t first;
    uint32_t second;
} lf_round_keys;

LF_INLINE lf_round_keys lf_round_keys_of(uint64_t seed, uint64_t serial)
{
    uint64_t bits = (serial ^ seed) * LF_MIX_FIRST;
    bits = (bits ^ bits >> 32) * LF_MIX_SECOND;
    return (lf_round_keys){(uint32_t)(bits >> 32), (uint32_t)bits};
}

/* Its own inverse. */
LF_INLINE uint32_t lf_sector_fold(uint32_t bits)
{
    return (bits ^ bits >> LF_SECTOR_BITS / 2) & LF_SECTOR_MASK;
}

/* The hash of the id with this serial in this sector. Multiples of the golden ratio lie evenly. */
LF_INLINE uint64_t lf_hash_in(uint64_t sector, uint64_t serial)
{
    return sector << LF_SERIAL_BITS | ((serial + sector) * UINT64_C(0x9e3779b97f) & LF_IN_SECTOR);
}

LF_INLINE uint64_t lf_hash(uint64_t seed, uint64_t id)
{
    uint64_t serial = id >> LF_SECTOR_BITS;
    lf_round_keys keys = lf_round_keys_of(seed, serial);
    /* A product carries only upward. Without the first fold, ids of whole pages would bunch. */
    uint32_t bits = lf_sector_fold((uint32_t)id << 8 ^ keys.first) * LF_SECTOR_FIRST;
    bits = ((lf_sector_fold(bits) ^ keys.second) & LF_SECTOR_MASK) * LF_SECTOR_SECOND;
    return lf_hash_in(bits >> 8, serial);
}

/* The id with this serial whose hash lies in this sector. */
LF_INLINE uint64_t lf_hash_id_in(uint64_t seed, uint64_t sector, uint64_t serial)
{
    lf_round_keys keys = lf_round_keys_of(seed, serial);
    uint32_t bits = (uint32_t)sector * (LF_SECTOR_SECOND_INVERSE << 8) ^ keys.second;
    bits = lf_sector_fold(lf_sector_fold(bits) * LF_SECTOR_FIRST_INVERSE) ^ keys.first;
    return serial << LF_SECTOR_BITS | bits >> 8;
}

/*
 * The hash under locality_bits. Its upper `stripe_bits` depend only on the bits of the id that are
 * in `locality`, which include the id's own upper `stripe_bits`.
 */
LF_INLINE uint64_t lf_hash_locally(uint64_t seed, uint64_t id, uint64_t locality,
                                   unsigned stripe_bits)
{
    uint64_t within = UINT64_MAX >> stripe_bits;
    uint64_t stripe = id ^ lf_mix((id & locality & within) ^ seed, UINT64_MAX);
    uint64_t rest = lf_mix((id ^ seed) << stripe_bits, UINT64_MAX << stripe_bits);
    return (stripe & ~within) | rest >> stripe_bits;
}

/* Never 0, which marks a free slot. */
LF_INLINE uint8_t lf_hash_tag(uint64_t hash)
{
    uint8_t tag = (uint8_t)(hash >> 32);
    return (uint8_t)(tag + (tag == 0));
}

/* One of `count` choices. */
LF_INLINE unsigned lf_hash_choice(uint64_t hash, unsigned count)
{
    return ((uint32_t)hash >> 24) * count >> 8;
}

#endif
