/*
 * Routing a batch to its owners. A round takes the longest run of the batch that gives no owner
 * more than the quota. So the buffers are fixed, and every count fits MPI's int, however large or
 * lopsided the batch.
 */
#include "queue.h"

#include <string.h>

_Static_assert(sizeof(logfunnel_status) == sizeof(int), "statuses travel as MPI_INT");

static bool is_rank(const logfunnel_mpi *queue, int owner)
{
    return owner >= 0 && owner < queue->poll.ranks;
}

static bool batch_is_valid(const logfunnel_mpi *queue, logfunnel_op op, const logfunnel_item *items,
                           size_t count)
{
    if ((unsigned)op > LOGFUNNEL_OP_REMOVE || (items == NULL && count != 0)) {
        return false;
    }
    for (size_t i = 0; queue->owner != NULL && i < count; i++) {
        if (!is_rank(queue, logfunnel_mpi_owner(queue, items[i].id))) {
            return false;
        }
    }
    return true;
}

/* Lays the groups end to end, and returns their total. */
static size_t set_starts(lf_post *post, int ranks)
{
    int total = 0;
    for (int rank = 0; rank < ranks; rank++) {
        post->starts[rank] = total;
        total += post->counts[rank];
    }
    return (size_t)total;
}

/* Sorts one round's items from `first` on by owner, keeping their order. Returns their number. */
static size_t pack(logfunnel_mpi *queue, const logfunnel_item *items, size_t first, size_t count)
{
    lf_post *out = &queue->out;
    size_t counts_bytes = (size_t)queue->poll.ranks * sizeof *out->counts;
    size_t packed = 0;
    memset(out->counts, 0, counts_bytes);
    for (; first + packed < count; packed++) {
        int owner = logfunnel_mpi_owner(queue, items[first + packed].id);
        if (out->counts[owner] == queue->quota) {
            break;
        }
        out->counts[owner]++;
        queue->positions[packed] = owner;
    }
    set_starts(out, queue->poll.ranks);
    memset(out->counts, 0, counts_bytes);
    for (size_t i = 0; i < packed; i++) {
        int owner = queue->positions[i];
        queue->positions[i] = out->starts[owner] + out->counts[owner]++;
        out->items[queue->positions[i]] = items[first + i];
    }
    return packed;
}

/* logfunnel_apply names its first failure, but the ranks agree on the gravest. */
static logfunnel_status apply_received(logfunnel_mpi *queue, logfunnel_op op, size_t count)
{
    lf_post *in = &queue->in;
    logfunnel_status status = logfunnel_apply(queue->local, op, in->items, count, in->results);
    for (size_t i = 0; status != LOGFUNNEL_OK && i < count; i++) {
        status = in->results[i] > status ? in->results[i] : status;
    }
    return status;
}

/* Sends what is packed and applies what arrives. Returns this rank's status. */
static logfunnel_status exchange(logfunnel_mpi *queue, logfunnel_op op, bool answers)
{
    lf_post *out = &queue->out;
    lf_post *in = &queue->in;
    MPI_Comm comm = queue->poll.comm;
    if (MPI_Alltoall(out->counts, 1, MPI_INT, in->counts, 1, MPI_INT, comm) != MPI_SUCCESS) {
        return LOGFUNNEL_INVALID;
    }
    size_t received = set_starts(in, queue->poll.ranks);
    if (MPI_Alltoallv(out->items, out->counts, out->starts, queue->item_type, in->items, in->counts,
                      in->starts, queue->item_type, comm) != MPI_SUCCESS) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_status status = apply_received(queue, op, received);
    if (answers && MPI_Alltoallv(in->results, in->counts, in->starts, MPI_INT, out->results,
                                 out->counts, out->starts, MPI_INT, comm) != MPI_SUCCESS) {
        return LOGFUNNEL_INVALID;
    }
    return status;
}

logfunnel_status logfunnel_mpi_apply(logfunnel_mpi *queue, logfunnel_op op,
                                     const logfunnel_item *items, size_t count,
                                     logfunnel_status *results)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_ballot ballot = {.call = LF_CALL_APPLY, .argument = op, .sum = results != NULL};
    ballot.status = batch_is_valid(queue, op, items, count) ? LOGFUNNEL_OK : LOGFUNNEL_INVALID;
    logfunnel_status status = lf_poll_vote(&queue->poll, &ballot);
    if (status != LOGFUNNEL_OK) {
        return status;
    }
    bool answers = ballot.sum != 0;
    size_t done = 0;
    do {
        size_t packed = pack(queue, items, done, count);
        logfunnel_status own = exchange(queue, op, answers);
        for (size_t i = 0; results != NULL && i < packed; i++) {
            results[done + i] = queue->out.results[queue->positions[i]];
        }
        done += packed;
        /* A failed item does not stop the rest, but a failed exchange does. */
        ballot = (lf_ballot){.call = LF_CALL_APPLY, .status = own, .sum = done < count};
        logfunnel_status round = lf_poll_vote(&queue->poll, &ballot);
        if (round == LOGFUNNEL_INVALID) {
            return round;
        }
        status = round > status ? round : status;
    } while (ballot.sum != 0);
    return status;
}
