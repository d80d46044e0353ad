/**
 * logfunnel-mpi: one priority queue across the ranks of an MPI communicator.
 *
 * Each id has an owner, a rank, which holds it in an ordinary logfunnel. A reduction over the ranks
 * is the funnel's next level. These rules hold for every call not marked local:
 *
 * - It is collective. Every rank makes the same calls in the same order, from one thread at a time.
 * - Every rank gets the same status. A failure on one rank is a failure on all, and so is a call,
 *   an `op` or a `slack` on which they differ: that gives `LOGFUNNEL_INVALID`.
 * - The exception is a NULL queue or `MPI_COMM_NULL`, which leaves no way to tell the others. It
 *   gives `INVALID` on its own rank only.
 * - An error inside MPI goes to the communicator's error handler, and gives `INVALID` if that
 *   returns.
 * - It calls MPI on the caller's thread. `MPI_THREAD_FUNNELED` is enough if that is always the
 *   thread that initialised MPI. Threads that take turns need `MPI_THREAD_SERIALIZED`.
 * - Other threads may use the local queue meanwhile, for ids that their rank owns. They make no MPI
 *   call. Results are exact when those threads are at rest.
 *
 * The queue carries entries too, if the local config has `LOGFUNNEL_WITH_VALUES` or
 * `LOGFUNNEL_TIES_BY_SECOND`. A value is a plain number here: it is copied between ranks, so it
 * cannot be a pointer. An item call that takes an entry out discards its value. These have no
 * meaning across ranks, and give `INVALID`:
 *
 * - `on_drop`, because no value owns memory.
 * - `compare`, because it cannot read what another rank's value stands for.
 * - `key_of`, because the queue would choose the ids, and an id decides which rank owns an entry.
 * - Ties by arrival, because ranks share no order of arrival.
 * - `LOGFUNNEL_WITH_EVICTION`, because a rank's worst entry is not the worst of all.
 * - `LOGFUNNEL_OP_PUSH`, because an id that one rank chooses may belong to another.
 */
#ifndef LOGFUNNEL_MPI_H
#define LOGFUNNEL_MPI_H

#include <logfunnel.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Types ---- */

/** One rank's handle on a queue that all ranks share. */
typedef struct logfunnel_mpi logfunnel_mpi;

/** Gives the rank that owns `id`. It must give the same answer on every rank, every time. */
typedef int (*logfunnel_mpi_owner_fn)(void *context, uint64_t id);

/**
 * A new queue's settings. Start from `LOGFUNNEL_MPI_CONFIG_INIT`; it grows at the end only.
 *
 * All ranks must agree on `order`, `ties` and `LOGFUNNEL_WITH_VALUES` in `local`. In `round_items`,
 * an entry counts as two items.
 */
typedef struct logfunnel_mpi_config {
    size_t struct_size;            /* set by LOGFUNNEL_MPI_CONFIG_INIT */
    const logfunnel_config *local; /* of this rank's queue; NULL: the defaults */
    logfunnel_mpi_owner_fn owner;  /* NULL: a fixed hash of the id */
    void *owner_context;
    size_t round_items; /* the most that a rank sends or receives at once; the same on all ranks,
                           at most INT_MAX, and raised to the number of ranks; 0: 262,144 */
} logfunnel_mpi_config;

/* clang-format off */
#define LOGFUNNEL_MPI_CONFIG_INIT { sizeof(logfunnel_mpi_config), NULL, NULL, NULL, 0 }
/* clang-format on */

/* ---- Creating and destroying ---- */

/**
 * Makes an empty queue on a private copy of `comm`. A NULL `config` means the defaults.
 *
 * Returns: `OK`; `INVALID` for settings that are out of range, have no meaning across ranks or
 * differ between them; `NO_MEMORY`. On failure `*queue` is NULL.
 *
 * Cost: 44 bytes for each of `round_items`, so that no later call needs memory for routing.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_create(MPI_Comm comm,
                                                    const logfunnel_mpi_config *config,
                                                    logfunnel_mpi **queue);

/**
 * Frees the queue, before `MPI_Finalize`. NULL is allowed. It waits until all ranks make this call,
 * and any other that they make meanwhile gives `INVALID`.
 */
LOGFUNNEL_API void logfunnel_mpi_destroy(logfunnel_mpi *queue);

/** Local: this rank's own queue, or NULL for NULL. Do not destroy it. */
LOGFUNNEL_API logfunnel *logfunnel_mpi_local(logfunnel_mpi *queue);

/** Local: the rank that owns `id`, or -1 for a NULL queue. */
LOGFUNNEL_API int logfunnel_mpi_owner(const logfunnel_mpi *queue, uint64_t id);

/* ---- Items ---- */

/**
 * As `logfunnel_apply`, on any ids: each item goes to its owner, and its status comes back to
 * `results` unless that is NULL. Each rank brings its own items, or none.
 *
 * One rank's items on one id take effect in their order. Those of different ranks take effect
 * round by round, and by rank within a round.
 *
 * Returns: `OK`; `NO_MEMORY`, `CLOSED` or `FULL`, in that precedence, if any item on any rank gave
 * it; `INVALID`, with nothing changed, also for an owner out of range.
 *
 * Cost: one reduction, then for each round a reduction and two exchanges, or three with results.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_apply(logfunnel_mpi *queue, logfunnel_op op,
                                                   const logfunnel_item *items, size_t count,
                                                   logfunnel_status *results);

/**
 * Stores the number of items on all ranks together in `*size`.
 *
 * Returns: `OK`.
 *
 * Cost: one reduction.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_size(logfunnel_mpi *queue, uint64_t *size);

/**
 * Copies the best item of all ranks to `*item`, on every rank.
 *
 * Returns: `OK`; `EMPTY`.
 *
 * Cost: one reduction.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_peek(logfunnel_mpi *queue, logfunnel_item *item);

/**
 * Removes the best item of all ranks, and stores it in `*item` on every rank.
 *
 * Returns: `OK`; `EMPTY`.
 *
 * Cost: two reductions.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop(logfunnel_mpi *queue, logfunnel_item *item);

/**
 * On each rank, pops up to `room` of its own items that are within `slack` of the best of all
 * ranks, best first, and stores their number in `*count`. That may be 0 while the result is `OK`.
 *
 * Returns: `OK`; `EMPTY` if no rank has an item; `INVALID` if `room` is 0.
 *
 * Cost: one reduction, and a local pop for each item.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_relaxed_many(logfunnel_mpi *queue, uint64_t slack,
                                                              logfunnel_item *items, size_t room,
                                                              size_t *count);

/* ---- Entries ---- */

/**
 * Does as `logfunnel_mpi_apply` with entries. `REMOVE` reads only the ids, and fills in each entry
 * that it removed.
 *
 * Returns: as `logfunnel_mpi_apply`. `INVALID`, with nothing changed, also for `PUSH`, and if any
 * entry to be stored has a number in a field that the queue does not keep.
 *
 * Cost: as `logfunnel_mpi_apply` of twice as many items. `REMOVE` takes one more exchange a round.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_apply_entries(logfunnel_mpi *queue, logfunnel_op op,
                                                           logfunnel_entry *entries, size_t count,
                                                           logfunnel_status *results);

/**
 * Does as `logfunnel_mpi_peek` with an entry.
 *
 * Returns: `OK`; `EMPTY`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_peek_entry(logfunnel_mpi *queue,
                                                        logfunnel_entry *entry);

/**
 * Does as `logfunnel_mpi_pop` with an entry. Every rank gets a copy.
 *
 * Returns: `OK`; `EMPTY`.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_entry(logfunnel_mpi *queue,
                                                       logfunnel_entry *entry);

/**
 * Does as `logfunnel_mpi_pop_relaxed_many` with entries. The slack is on the priority alone.
 *
 * Returns: `OK`; `EMPTY` if no rank has an entry; `INVALID` if `room` is 0.
 */
LOGFUNNEL_API logfunnel_status logfunnel_mpi_pop_relaxed_entries(logfunnel_mpi *queue,
                                                                 uint64_t slack,
                                                                 logfunnel_entry *entries,
                                                                 size_t room, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
