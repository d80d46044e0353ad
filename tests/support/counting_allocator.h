/* An allocator that counts what is out, checks its contract, and fails on demand. Thread-safe. */
#ifndef SUPPORT_COUNTING_ALLOCATOR_H
#define SUPPORT_COUNTING_ALLOCATOR_H

#include <logfunnel.h>
#include <stdatomic.h>

struct counting_allocator {
    logfunnel_allocator interface;
    atomic_size_t bytes;     /* given out and not yet released */
    atomic_size_t requests;  /* granted or not */
    atomic_size_t fail_from; /* this request, counted from 0, and all later ones fail */
};

void counting_allocator_init(struct counting_allocator *allocator);

/* Grants `count` more requests, and refuses the rest. */
void counting_allocator_fail_after(struct counting_allocator *allocator, size_t count);

/* Grants every request again. */
void counting_allocator_recover(struct counting_allocator *allocator);

#endif
