/* The hash of a user's key: SipHash-1-3, of Aumasson and Bernstein. It resists flooding. */
#ifndef LF_SIPHASH_H
#define LF_SIPHASH_H

#include "platform/compiler.h"

uint64_t lf_siphash(const uint64_t secret[2], const void *data, size_t size);

#endif
