/* What one rank's threads do in a round, on its local queue. It makes no MPI call. */
#ifndef SSSP_MPI_EXPAND_H
#define SSSP_MPI_EXPAND_H

#include <logfunnel.h>
#include <pthread.h>

#include "sssp/distance.h"
#include "sssp_mpi/part.h"

typedef struct expansion {
    const graph_part *part;
    atomic_distance *distances;
    logfunnel *queue;
    unsigned threads;
    uint64_t horizon;
    _Atomic logfunnel_status status; /* a failure here stops every thread */
    pthread_mutex_t outbox_lock;
    logfunnel_item *outbox; /* this round's offers for other ranks; the caller frees it */
    _Atomic size_t outbox_count;
    size_t outbox_room;
} expansion;

/* Expands vertices up to `horizon`. False if a thread cannot start; other failures set `status`. */
bool expand_round(expansion *work, uint64_t horizon);

#endif
