/*
 * The hash of keys, against OpenSSL 3.0. The secret and the message are the bytes 0, 1, 2 and so
 * on: openssl mac -macopt hexkey:0001..0f -macopt size:8 -macopt c-rounds:1 -macopt d-rounds:3
 * SIPHASH
 */
#include <criterion/criterion.h>

#include "heaps/siphash.h"

Test(siphash, agrees_with_another_implementation_at_every_alignment)
{
    static const uint64_t secret[2] = {UINT64_C(0x0706050403020100), UINT64_C(0x0f0e0d0c0b0a0908)};
    static const struct {
        size_t size;
        uint64_t hash;
    } cases[] = {
        {0, UINT64_C(0xabac0158050fc4dc)},  {1, UINT64_C(0xc9f49bf37d57ca93)},
        {7, UINT64_C(0xd3927d989bb11140)},  {8, UINT64_C(0x369095118d299a8e)},
        {9, UINT64_C(0x25a48eb36c063de4)},  {15, UINT64_C(0xd320d86d2a519956)},
        {16, UINT64_C(0xcc4fdd1a7d908b66)}, {17, UINT64_C(0x9cf2689063dbd80c)},
        {63, UINT64_C(0x9d199062b7bbb3a8)}, {300, UINT64_C(0x4016a23bda5a2224)},
    };
    unsigned char bytes[308];
    for (size_t start = 0; start < 8; start++) {
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (unsigned char)(i - start);
        }
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            cr_assert_eq(lf_siphash(secret, bytes + start, cases[i].size), cases[i].hash);
        }
    }
}
