/* No two ids share a hash, a push can choose its sector, and ids spread whichever bits vary. */
#include <criterion/criterion.h>

#include "support/generator.h"
#include "unhash.h"

enum {
    ROUNDS = 2000,
    STRIPE_BITS = 4,
    /* A window of so many bits of an id takes all its values, and they fall into the buckets. */
    WINDOW_BITS = 10,
    BUCKET_BITS = 4,
    BUCKETS = 1 << BUCKET_BITS,
    MEAN = (1 << WINDOW_BITS) / BUCKETS,
    /* Five standard deviations of a random choice. */
    TOLERANCE = 40,
};

static const unsigned LOCALITY_BITS[] = {1, 12, 24, 40, 64 - STRIPE_BITS};

enum { LOCALITIES = sizeof LOCALITY_BITS / sizeof *LOCALITY_BITS };

/* Any number, or one near an end of the range. */
static uint64_t draw(struct generator *generator)
{
    return generator_below(generator, 4) ? generator_next(generator)
                                         : generator_extreme(generator, 4);
}

Test(hash, can_be_undone_so_no_two_ids_share_one)
{
    struct generator generator = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint64_t seed = draw(&generator);
        uint64_t id = draw(&generator);
        if (unhash(seed, lf_hash(seed, id)) != id) {
            cr_assert_fail("round %u", round);
        }
    }
}

Test(hash, has_an_id_for_any_serial_in_any_sector)
{
    struct generator generator = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        uint64_t seed = draw(&generator);
        uint64_t sector = draw(&generator) >> LF_SERIAL_BITS;
        uint64_t serial = draw(&generator) & LF_IN_SECTOR;
        uint64_t id = lf_hash_id_in(seed, sector, serial);
        uint64_t hash = lf_hash(seed, id);
        if (id >> LF_SECTOR_BITS != serial || hash >> LF_SERIAL_BITS != sector ||
            hash != lf_hash_in(sector, serial)) {
            cr_assert_fail("round %u", round);
        }
    }
}

static uint64_t undo_shift(uint64_t mixed, unsigned shift, uint64_t mask)
{
    uint64_t bits = mixed;
    for (unsigned known = shift; known < 64; known += shift) {
        bits = mixed ^ (bits >> shift & mask);
    }
    return bits;
}

static uint64_t unmix(uint64_t bits, uint64_t mask)
{
    bits = undo_product(undo_shift(bits, 31, mask), LF_MIX_SECOND);
    bits = undo_product(undo_shift(bits, 27, mask), LF_MIX_FIRST);
    return undo_shift(bits, 30, mask);
}

static uint64_t unhash_locally(uint64_t seed, uint64_t hash, uint64_t locality,
                               unsigned stripe_bits)
{
    uint64_t within = UINT64_MAX >> stripe_bits;
    uint64_t rest = unmix(hash << stripe_bits, UINT64_MAX << stripe_bits) >> stripe_bits;
    uint64_t low = (rest ^ seed) & within;
    return ((hash ^ lf_hash_locally(seed, low, locality, stripe_bits)) & ~within) | low;
}

Test(hash, with_locality_can_be_undone_and_keeps_neighbours_on_one_stripe)
{
    struct generator generator = {1};
    for (unsigned round = 0; round < ROUNDS; round++) {
        unsigned stripe_bits = round % 9;
        uint64_t free = UINT64_MAX >> (stripe_bits + generator_below(&generator, 64 - stripe_bits));
        uint64_t seed = draw(&generator);
        uint64_t id = draw(&generator);
        uint64_t hash = lf_hash_locally(seed, id, ~free, stripe_bits);
        uint64_t neighbour = id ^ (generator_next(&generator) & free);
        uint64_t difference = hash ^ lf_hash_locally(seed, neighbour, ~free, stripe_bits);
        if (unhash_locally(seed, hash, ~free, stripe_bits) != id ||
            difference > UINT64_MAX >> stripe_bits) {
            cr_assert_fail("round %u", round);
        }
    }
}

/* The uses of a hash. */
enum field { STRIPE, BASE_HEAP, TAG, SLOT, FIELDS };

struct spread {
    unsigned counts[FIELDS][BUCKETS];
};

static void spread_add(struct spread *spread, uint64_t hash)
{
    spread->counts[STRIPE][hash >> (64 - BUCKET_BITS)]++;
    spread->counts[BASE_HEAP][hash << STRIPE_BITS >> (64 - BUCKET_BITS)]++;
    spread->counts[TAG][lf_hash_tag(hash) % BUCKETS]++;
    spread->counts[SLOT][lf_hash_choice(hash, BUCKETS)]++;
}

static void spread_check(const struct spread *spread, enum field first, enum field last,
                         unsigned shift)
{
    for (enum field field = first; field <= last; field++) {
        for (unsigned bucket = 0; bucket < BUCKETS; bucket++) {
            unsigned count = spread->counts[field][bucket];
            if (count + TOLERANCE < MEAN || count > MEAN + TOLERANCE) {
                cr_assert_fail("bits from %u, field %u: %u in a bucket", shift, field, count);
            }
        }
    }
}

static struct spread spread_window(uint64_t seed, unsigned shift, unsigned locality_bits)
{
    struct spread spread = {0};
    uint64_t locality = UINT64_MAX << locality_bits;
    for (uint64_t n = 0; n < 1 << WINDOW_BITS; n++) {
        spread_add(&spread, locality_bits == 0
                                ? lf_hash(seed, n << shift)
                                : lf_hash_locally(seed, n << shift, locality, STRIPE_BITS));
    }
    return spread;
}

Test(hash, spreads_ids_whichever_bits_vary)
{
    struct generator generator = {1};
    for (unsigned shift = 0; shift + WINDOW_BITS <= 64; shift++) {
        /* Users pick small seeds. */
        const uint64_t seeds[] = {1, 42, generator_next(&generator)};
        for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++) {
            struct spread spread = spread_window(seeds[i], shift, 0);
            spread_check(&spread, STRIPE, SLOT, shift);
        }
    }
}

Test(hash, with_locality_spreads_ids_whichever_bits_vary)
{
    struct generator generator = {1};
    for (size_t i = 0; i < LOCALITIES; i++) {
        for (unsigned shift = 0; shift + WINDOW_BITS <= 64; shift++) {
            struct spread spread =
                spread_window(generator_next(&generator), shift, LOCALITY_BITS[i]);
            if (shift >= LOCALITY_BITS[i]) {
                spread_check(&spread, STRIPE, STRIPE, shift);
            }
            /* Ids that differ only in their highest bits part at the stripe already. */
            if (shift + WINDOW_BITS + STRIPE_BITS <= 64) {
                spread_check(&spread, BASE_HEAP, SLOT, shift);
            }
        }
    }
}

/* Pushes that follow each other share a base heap, and a lookup tells them apart by the tag. */
Test(hash, spreads_the_tags_of_one_sector)
{
    struct spread spread = {0};
    for (uint64_t serial = 0; serial < 1 << WINDOW_BITS; serial++) {
        spread_add(&spread, lf_hash_in(7, serial));
    }
    spread_check(&spread, TAG, SLOT, LF_SECTOR_BITS);
}

Test(hash, gives_no_item_the_tag_of_a_free_slot)
{
    for (uint64_t byte = 0; byte <= UINT8_MAX; byte++) {
        if (lf_hash_tag(byte * UINT64_C(0x0101010101010101)) == 0) {
            cr_assert_fail("byte %u", (unsigned)byte);
        }
    }
}
