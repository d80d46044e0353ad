#include "heaps/siphash.h"

#include <string.h>

enum { WORD = sizeof(uint64_t), FINAL_ROUNDS = 3 };

typedef struct state {
    uint64_t v[4];
} state;

LF_INLINE uint64_t rotate(uint64_t bits, unsigned by)
{
    return bits << by | bits >> (64 - by);
}

LF_INLINE void add_rotate_xor(uint64_t *sum, uint64_t *rotated, unsigned by)
{
    *sum += *rotated;
    *rotated = rotate(*rotated, by) ^ *sum;
}

LF_INLINE void stir(state *s)
{
    add_rotate_xor(&s->v[0], &s->v[1], 13);
    add_rotate_xor(&s->v[2], &s->v[3], 16);
    s->v[0] = rotate(s->v[0], 32);
    add_rotate_xor(&s->v[2], &s->v[1], 17);
    add_rotate_xor(&s->v[0], &s->v[3], 21);
    s->v[2] = rotate(s->v[2], 32);
}

LF_INLINE void absorb(state *s, uint64_t word)
{
    s->v[3] ^= word;
    stir(s);
    s->v[0] ^= word;
}

uint64_t lf_siphash(const uint64_t secret[2], const void *data, size_t size)
{
    state s = {{secret[0] ^ UINT64_C(0x736f6d6570736575), secret[1] ^ UINT64_C(0x646f72616e646f6d),
                secret[0] ^ UINT64_C(0x6c7967656e657261),
                secret[1] ^ UINT64_C(0x7465646279746573)}};
    const unsigned char *bytes = data;
    size_t done = 0;
    for (uint64_t word; size - done >= WORD; done += WORD) {
        memcpy(&word, bytes + done, WORD);
        absorb(&s, word);
    }
    uint64_t last = (uint64_t)size << 56;
    for (; done < size; done++) {
        last |= (uint64_t)bytes[done] << 8 * (done % WORD);
    }
    absorb(&s, last);
    s.v[2] ^= UINT8_MAX;
    for (unsigned round = 0; round < FINAL_ROUNDS; round++) {
        stir(&s);
    }
    return s.v[0] ^ s.v[1] ^ s.v[2] ^ s.v[3];
}
