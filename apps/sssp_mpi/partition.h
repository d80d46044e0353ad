/* Who owns a vertex. Blocks of consecutive vertices are dealt to the ranks in turn. */
#ifndef SSSP_MPI_PARTITION_H
#define SSSP_MPI_PARTITION_H

#include <stdbool.h>
#include <stdint.h>

typedef struct partition {
    uint32_t rank;
    uint32_t ranks;
    unsigned block_bits;
} partition;

/* This rank's view of a graph of so many vertices, where 0 means that the number is unknown. */
partition partition_choose(uint32_t vertices);

/* How many of so many vertices this rank owns. */
uint32_t partition_share(const partition *blocks, uint32_t vertices);

static inline uint32_t partition_owner(const partition *blocks, uint32_t vertex)
{
    return (vertex >> blocks->block_bits) % blocks->ranks;
}

static inline bool partition_owns(const partition *blocks, uint32_t vertex)
{
    return partition_owner(blocks, vertex) == blocks->rank;
}

/* A vertex's place among those of its owner. */
static inline uint32_t partition_place(const partition *blocks, uint32_t vertex)
{
    unsigned bits = blocks->block_bits;
    return (vertex >> bits) / blocks->ranks << bits | (vertex & ((1U << bits) - 1));
}

/* The vertex at one of this rank's places. */
static inline uint32_t partition_vertex(const partition *blocks, uint32_t place)
{
    unsigned bits = blocks->block_bits;
    return ((place >> bits) * blocks->ranks + blocks->rank) << bits | (place & ((1U << bits) - 1));
}

#endif
