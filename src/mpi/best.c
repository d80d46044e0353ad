/* The calls that look across all ranks: size, peek and the pops. */
#include "queue.h"

static void nominate(const logfunnel_mpi *queue, lf_ballot *ballot, logfunnel_item item)
{
    ballot->holder = (uint64_t)queue->poll.self + 1;
    ballot->rank = item.priority ^ queue->inversion;
    ballot->id = item.id;
}

static logfunnel_item winner(const logfunnel_mpi *queue, const lf_ballot *outcome)
{
    return (logfunnel_item){outcome->id, outcome->rank ^ queue->inversion};
}

static lf_ballot ballot_for(lf_call call, bool valid)
{
    return (lf_ballot){.call = call, .status = valid ? LOGFUNNEL_OK : LOGFUNNEL_INVALID};
}

/* Votes with this rank's best item. EMPTY means that no rank has one. */
static logfunnel_status elect(logfunnel_mpi *queue, lf_ballot *ballot)
{
    logfunnel_item best;
    if (logfunnel_peek(queue->local, &best) == LOGFUNNEL_OK) {
        nominate(queue, ballot, best);
    }
    logfunnel_status status = lf_poll_vote(&queue->poll, ballot);
    return status == LOGFUNNEL_OK && ballot->holder == 0 ? LOGFUNNEL_EMPTY : status;
}

logfunnel_status logfunnel_mpi_size(logfunnel_mpi *queue, uint64_t *size)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_ballot ballot = ballot_for(LF_CALL_SIZE, size != NULL);
    ballot.sum = logfunnel_size(queue->local);
    logfunnel_status status = lf_poll_vote(&queue->poll, &ballot);
    if (status == LOGFUNNEL_OK && size != NULL) {
        *size = ballot.sum;
    }
    return status;
}

logfunnel_status logfunnel_mpi_peek(logfunnel_mpi *queue, logfunnel_item *item)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    lf_ballot ballot = ballot_for(LF_CALL_PEEK, item != NULL);
    logfunnel_status status = elect(queue, &ballot);
    if (status == LOGFUNNEL_OK && item != NULL) {
        *item = winner(queue, &ballot);
    }
    return status;
}

/*
 * The winner's rank pops, and tells the others what it got. A local thread may have taken the item
 * since the election; if nothing as good is left there, all vote again.
 */
logfunnel_status logfunnel_mpi_pop(logfunnel_mpi *queue, logfunnel_item *item)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    for (;;) {
        lf_ballot election = ballot_for(LF_CALL_POP, item != NULL);
        logfunnel_status status = elect(queue, &election);
        if (status != LOGFUNNEL_OK || item == NULL) {
            return status;
        }
        lf_ballot report = ballot_for(LF_CALL_POP, true);
        logfunnel_item popped;
        size_t count = 0;
        if (election.holder == (uint64_t)queue->poll.self + 1 &&
            logfunnel_pop_due(queue->local, winner(queue, &election).priority, &popped, 1,
                              &count) == LOGFUNNEL_OK) {
            nominate(queue, &report, popped);
        }
        status = lf_poll_vote(&queue->poll, &report);
        if (status != LOGFUNNEL_OK) {
            return status;
        }
        if (report.holder != 0) {
            *item = winner(queue, &report);
            return LOGFUNNEL_OK;
        }
    }
}

logfunnel_status logfunnel_mpi_pop_relaxed_many(logfunnel_mpi *queue, uint64_t slack,
                                                logfunnel_item *items, size_t room, size_t *count)
{
    if (queue == NULL) {
        return LOGFUNNEL_INVALID;
    }
    if (count != NULL) {
        *count = 0;
    }
    lf_ballot ballot = ballot_for(LF_CALL_POP_RELAXED, items != NULL && room != 0 && count != NULL);
    ballot.argument = slack;
    logfunnel_status status = elect(queue, &ballot);
    if (status == LOGFUNNEL_OK) {
        uint64_t horizon = ballot.rank > slack ? ballot.rank - slack : 0;
        logfunnel_pop_due(queue->local, horizon ^ queue->inversion, items, room, count);
    }
    return status;
}
