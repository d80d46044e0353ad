/* One rank's part of the shared queue. */
#ifndef LF_MPI_QUEUE_H
#define LF_MPI_QUEUE_H

#include "vote.h"

/* The items that one round sends, or receives, grouped by the other rank. */
typedef struct lf_post {
    logfunnel_item *items;
    logfunnel_status *results;
    int *counts;
    int *starts;
} lf_post;

/* The arrays follow it in the same block. */
struct logfunnel_mpi {
    lf_poll poll;
    MPI_Datatype item_type;
    logfunnel *local;
    uint64_t inversion; /* a ballot's rank = priority ^ inversion */
    logfunnel_mpi_owner_fn owner;
    void *owner_context;

    int quota; /* the most items that go from one rank to one other in a round */
    lf_post out;
    lf_post in;
    int *positions; /* for each item of a round: first its owner, then its index in `out` */

    logfunnel_allocator allocator;
    size_t bytes;
};

#endif
