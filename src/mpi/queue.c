/* Making and destroying the shared queue, and who owns an id. */
#include "queue.h"

#include <limits.h>
#include <stdalign.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Four megabytes a round: the collectives' latency is small beside it. */
    DEFAULT_ROUND_ITEMS = 1 << 18,
    MAX_STRUCT_SIZE = 1024,
    ITEMS_AN_ENTRY = sizeof(logfunnel_entry) / sizeof(logfunnel_item),
};

typedef struct settings {
    logfunnel_mpi_config shared;
    logfunnel_config local;
} settings;

/* Reads a struct from any version of its header. A field unknown to us must be at its default. */
static bool read_growable(const void *given, void *known, size_t known_size)
{
    if (given == NULL) {
        return true;
    }
    size_t size = *(const size_t *)given;
    if (size == 0 || size % sizeof size != 0 || size > MAX_STRUCT_SIZE) {
        return false;
    }
    memcpy(known, given, size < known_size ? size : known_size);
    for (size_t byte = known_size; byte < size; byte++) {
        if (((const unsigned char *)given)[byte] != 0) {
            return false;
        }
    }
    return true;
}

static bool works_across_ranks(const logfunnel_config *local)
{
    return (local->ties == LOGFUNNEL_TIES_BY_ID || local->ties == LOGFUNNEL_TIES_BY_SECOND) &&
           !(local->flags & LOGFUNNEL_WITH_EVICTION) && local->on_drop == NULL &&
           local->compare == NULL && local->key_of == NULL;
}

static bool read_settings(const logfunnel_mpi_config *config, settings *read)
{
    *read = (settings){LOGFUNNEL_MPI_CONFIG_INIT, LOGFUNNEL_CONFIG_INIT};
    if (!read_growable(config, &read->shared, sizeof read->shared) ||
        !read_growable(read->shared.local, &read->local, sizeof read->local)) {
        return false;
    }
    if (read->shared.round_items == 0) {
        read->shared.round_items = DEFAULT_ROUND_ITEMS;
    }
    return read->shared.round_items <= INT_MAX && works_across_ranks(&read->local);
}

/* All that the ranks must agree on, in one word. */
static uint64_t summarise(const settings *chosen)
{
    uint64_t summary = chosen->shared.round_items;
    summary = summary << 1 | (chosen->shared.owner != NULL);
    summary = summary << 1 | (chosen->local.order == LOGFUNNEL_MIN_FIRST);
    summary = summary << 1 | (chosen->local.ties == LOGFUNNEL_TIES_BY_SECOND);
    return summary << 1 | ((chosen->local.flags & LOGFUNNEL_WITH_VALUES) != 0);
}

static void *system_allocate(void *context, size_t size, size_t alignment)
{
    (void)context;
    return aligned_alloc(alignment, size);
}

static void system_release(void *context, void *block, size_t size)
{
    (void)context;
    (void)size;
    free(block);
}

/* Cuts the arrays from the block behind `queue`, those of the widest alignment first. */
static void lay_out(logfunnel_mpi *queue, size_t room, size_t ranks)
{
    logfunnel_item *items = (logfunnel_item *)(queue + 1);
    queue->out.records = items;
    queue->in.records = items + room;
    queue->out.results = (logfunnel_status *)(items + 2 * room);
    queue->in.results = queue->out.results + room;
    queue->positions = (int *)(queue->in.results + room);
    queue->out.counts = queue->positions + room;
    queue->out.starts = queue->out.counts + ranks;
    queue->in.counts = queue->out.starts + ranks;
    queue->in.starts = queue->in.counts + ranks;
}

static logfunnel_mpi *allocate_queue(const lf_poll *poll, const settings *chosen)
{
    static const logfunnel_allocator system = {system_allocate, system_release, NULL};
    logfunnel_allocator allocator = chosen->local.allocator ? *chosen->local.allocator : system;
    size_t ranks = (size_t)poll->ranks;
    size_t quota = chosen->shared.round_items > ranks ? chosen->shared.round_items / ranks : 1;
    /* Entries use the items' buffers, which hold at least one for each rank. */
    size_t share = quota > ITEMS_AN_ENTRY ? quota : ITEMS_AN_ENTRY;
    size_t item_bytes = 2 * (sizeof(logfunnel_item) + sizeof(logfunnel_status)) + sizeof(int);
    size_t alignment = alignof(logfunnel_mpi);
    /* The sum can pass a 32-bit size_t. */
    uint64_t needed =
        sizeof(logfunnel_mpi) + ranks * ((uint64_t)share * item_bytes + 4 * sizeof(int));
    if (needed > SIZE_MAX - alignment) {
        return NULL;
    }
    size_t bytes = ((size_t)needed + alignment - 1) / alignment * alignment;

    logfunnel_mpi *queue = allocator.allocate(allocator.context, bytes, alignment);
    if (queue != NULL) {
        *queue = (logfunnel_mpi){
            .poll = *poll,
            .inversion = chosen->local.order == LOGFUNNEL_MIN_FIRST ? UINT64_MAX : 0,
            .keeps_seconds = chosen->local.ties == LOGFUNNEL_TIES_BY_SECOND,
            .keeps_values = chosen->local.flags & LOGFUNNEL_WITH_VALUES,
            .owner = chosen->shared.owner,
            .owner_context = chosen->shared.owner_context,
            .items = {sizeof(logfunnel_item), MPI_DATATYPE_NULL, (int)quota},
            .entries = {sizeof(logfunnel_entry), MPI_DATATYPE_NULL, (int)share / ITEMS_AN_ENTRY},
            .allocator = allocator,
            .bytes = bytes,
        };
        lay_out(queue, ranks * share, ranks);
    }
    return queue;
}

static bool make_type(lf_record_kind *kind)
{
    int words = (int)(kind->size / sizeof(uint64_t));
    return MPI_Type_contiguous(words, MPI_UINT64_T, &kind->type) == MPI_SUCCESS &&
           MPI_Type_commit(&kind->type) == MPI_SUCCESS;
}

static void free_type(lf_record_kind *kind)
{
    if (kind->type != MPI_DATATYPE_NULL) {
        MPI_Type_free(&kind->type);
    }
}

/* This rank's side of create. It leaves in `*made` whatever there is to free. */
static logfunnel_status build(const lf_poll *poll, const settings *chosen, logfunnel_mpi **made)
{
    logfunnel *local = NULL;
    logfunnel_status status = logfunnel_create(chosen->shared.local, &local);
    if (status != LOGFUNNEL_OK) {
        return status;
    }
    logfunnel_mpi *queue = allocate_queue(poll, chosen);
    if (queue == NULL) {
        logfunnel_destroy(local);
        return LOGFUNNEL_NO_MEMORY;
    }
    queue->local = local;
    *made = queue;
    return make_type(&queue->items) && make_type(&queue->entries) ? LOGFUNNEL_OK
                                                                  : LOGFUNNEL_INVALID;
}

/* Everything but the poll. */
static void release(logfunnel_mpi *queue)
{
    if (queue == NULL) {
        return;
    }
    free_type(&queue->items);
    free_type(&queue->entries);
    logfunnel_destroy(queue->local);
    queue->allocator.release(queue->allocator.context, queue, queue->bytes);
}

logfunnel_status logfunnel_mpi_create(MPI_Comm comm, const logfunnel_mpi_config *config,
                                      logfunnel_mpi **queue)
{
    if (queue != NULL) {
        *queue = NULL;
    }
    lf_poll poll;
    if (!lf_poll_open(&poll, comm)) {
        return LOGFUNNEL_INVALID;
    }
    settings chosen;
    logfunnel_mpi *made = NULL;
    lf_ballot ballot = {.call = LF_CALL_CREATE, .status = LOGFUNNEL_INVALID};
    if (queue != NULL && read_settings(config, &chosen)) {
        ballot.status = build(&poll, &chosen, &made);
        ballot.argument = summarise(&chosen);
    }
    logfunnel_status status = lf_poll_vote(&poll, &ballot);
    if (status == LOGFUNNEL_OK && queue != NULL) {
        *queue = made;
    } else {
        release(made);
        lf_poll_close(&poll);
    }
    return status;
}

void logfunnel_mpi_destroy(logfunnel_mpi *queue)
{
    if (queue != NULL) {
        lf_poll_leave(&queue->poll);
        lf_poll_close(&queue->poll);
        release(queue);
    }
}

logfunnel *logfunnel_mpi_local(logfunnel_mpi *queue)
{
    return queue != NULL ? queue->local : NULL;
}

int logfunnel_mpi_owner(const logfunnel_mpi *queue, uint64_t id)
{
    if (queue == NULL) {
        return -1;
    }
    if (queue->owner != NULL) {
        return queue->owner(queue->owner_context, id);
    }
    /* Fibonacci hashing, twice, so that high bits count too. The local queue's hash differs. */
    const uint64_t golden = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = id * golden;
    hash = (hash ^ (hash >> 32)) * golden;
    return (int)((hash >> 32) * (uint64_t)queue->poll.ranks >> 32);
}
