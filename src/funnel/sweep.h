/* Where a push goes when its thread has no base heap with room at hand. */
#ifndef LF_SWEEP_H
#define LF_SWEEP_H

#include "funnel/funnel.h"

/*
 * The sector of all hashes that are pushed into `heap`: its last whole one, if it has any. The
 * lower half of its interval then stays empty, so a split for pushes moves no item.
 */
LF_INLINE uint64_t lf_sweep_sector(const lf_base_heap *heap)
{
    return (heap->last_hash - LF_IN_SECTOR) >> LF_SERIAL_BITS;
}

LF_INLINE bool lf_sweep_has_sector(const lf_base_heap *heap)
{
    return heap->last_hash >= LF_IN_SECTOR &&
           lf_sweep_sector(heap) << LF_SERIAL_BITS >= heap->first_hash;
}

/*
 * Locks a base heap that has room and a sector, and notes it as the slot's vacancy. NULL if an
 * ordinary insert should be made instead. The caller holds no lock.
 */
lf_base_heap *lf_sweep_lock(logfunnel *queue, lf_thread_slot *slot, uint64_t serial);

#endif
