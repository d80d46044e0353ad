/* Large blocks keep neighbours on one rank. Many blocks give every rank some of the frontier. */
#include "sssp_mpi/partition.h"

#include "sssp_mpi/world.h"

enum {
    BLOCKS_PER_RANK = 32,
    UNKNOWN_SIZE_BLOCK_BITS = 8 /* small enough to spread a modest graph */
};

partition partition_choose(uint32_t vertices)
{
    partition blocks = {.rank = (uint32_t)world_rank(),
                        .ranks = (uint32_t)world_size(),
                        .block_bits = vertices == 0 ? UNKNOWN_SIZE_BLOCK_BITS : 0};
    while (vertices / blocks.ranks >> (blocks.block_bits + 1) >= BLOCKS_PER_RANK) {
        blocks.block_bits++;
    }
    return blocks;
}

uint32_t partition_share(const partition *blocks, uint32_t vertices)
{
    uint32_t last = partition_owner(blocks, vertices);
    uint32_t place = partition_place(blocks, vertices);
    if (blocks->rank == last) {
        return place;
    }
    return ((place >> blocks->block_bits) + (blocks->rank < last)) << blocks->block_bits;
}
