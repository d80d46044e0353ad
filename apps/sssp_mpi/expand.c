/*
 * An offer from another rank enters the queue unchecked, so a distance is lowered when its vertex
 * is popped, and only a pop that lowers it is expanded. That also ends zero-weight cycles.
 */
#include "sssp_mpi/expand.h"

#include <stdlib.h>
#include <string.h>

#include "common/team.h"

enum {
    POP_ROOM = 256,
    OFFER_ROOM = 256,       /* enough for logfunnel_apply to overlap its cache misses */
    SOLO_VERTICES = 1024,   /* a round with fewer does not repay starting threads */
    OUTBOX_ENOUGH = 1 << 18 /* a round ends early with this many offers, to bound the memory */
};

typedef struct offer_batch {
    void (*deliver)(expansion *work, const logfunnel_item *items, size_t count);
    size_t count;
    logfunnel_item items[OFFER_ROOM];
} offer_batch;

static void deliver_here(expansion *work, const logfunnel_item *items, size_t count)
{
    logfunnel_status status = logfunnel_apply(work->queue, LOGFUNNEL_OP_OFFER, items, count, NULL);
    if (status != LOGFUNNEL_OK) {
        work->status = status;
    }
}

static bool outbox_reserve(expansion *work, size_t count)
{
    if (count <= work->outbox_room) {
        return true;
    }
    logfunnel_item *larger = reallocarray(work->outbox, 2 * count, sizeof *larger);
    if (larger == NULL) {
        return false;
    }
    work->outbox = larger;
    work->outbox_room = 2 * count;
    return true;
}

static void deliver_away(expansion *work, const logfunnel_item *items, size_t count)
{
    pthread_mutex_lock(&work->outbox_lock);
    if (outbox_reserve(work, work->outbox_count + count)) {
        memcpy(work->outbox + work->outbox_count, items, count * sizeof *items);
        work->outbox_count += count;
    } else {
        work->status = LOGFUNNEL_NO_MEMORY;
    }
    pthread_mutex_unlock(&work->outbox_lock);
}

static void batch_flush(expansion *work, offer_batch *batch)
{
    if (batch->count > 0) {
        batch->deliver(work, batch->items, batch->count);
        batch->count = 0;
    }
}

static void batch_add(expansion *work, offer_batch *batch, logfunnel_item offer)
{
    batch->items[batch->count++] = offer;
    if (batch->count == OFFER_ROOM) {
        batch_flush(work, batch);
    }
}

static void expand_vertex(expansion *work, logfunnel_item vertex, offer_batch *here,
                          offer_batch *away)
{
    const partition *blocks = &work->part->blocks;
    const sparse_graph *graph = &work->part->own;
    uint32_t place = partition_place(blocks, (uint32_t)vertex.id);
    if (!distance_lower(&work->distances[place], vertex.priority)) {
        return;
    }
    const graph_arc *end = graph_arcs_end(graph, place);
    for (const graph_arc *arc = graph_arcs_begin(graph, place); arc < end; arc++) {
        logfunnel_item offer = {arc->head, graph_extend(graph, vertex.priority, arc)};
        if (!partition_owns(blocks, arc->head)) {
            batch_add(work, away, offer);
        } else if (offer.priority < work->distances[partition_place(blocks, arc->head)]) {
            batch_add(work, here, offer);
        }
    }
}

/* Overlaps a batch's cache misses. Inlining is forced, or gcc drops the call as having no effect.
 */
__attribute__((always_inline)) static inline void
expand_prefetch(const expansion *work, const logfunnel_item *items, size_t count)
{
    const partition *blocks = &work->part->blocks;
    const sparse_graph *graph = &work->part->own;
    uint32_t places[POP_ROOM];
    for (size_t i = 0; i < count; i++) {
        places[i] = partition_place(blocks, (uint32_t)items[i].id);
        __builtin_prefetch(&graph->offsets[places[i]]);
        __builtin_prefetch(&work->distances[places[i]]);
    }
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(graph_arcs_begin(graph, places[i]));
        __builtin_prefetch(graph_arcs_end(graph, places[i]));
    }
}

/* Pops a batch up to the horizon. If other threads pop too it may go beyond, which is harmless. */
static bool pop_batch(expansion *work, logfunnel_item *items, size_t *count)
{
    logfunnel_item nearest;
    return logfunnel_peek(work->queue, &nearest) == LOGFUNNEL_OK &&
           nearest.priority <= work->horizon &&
           logfunnel_pop_relaxed_many(work->queue, work->horizon - nearest.priority, items,
                                      POP_ROOM, count) == LOGFUNNEL_OK;
}

/* Works until the round is over, or about `quota` vertices are popped. Tells if it is over. */
static bool expand_some(expansion *work, size_t quota)
{
    offer_batch here = {.deliver = deliver_here};
    offer_batch away = {.deliver = deliver_away};
    logfunnel_item items[POP_ROOM];
    size_t count = 0;
    for (size_t popped = 0; popped < quota; popped += count) {
        if (work->status != LOGFUNNEL_OK || work->outbox_count >= OUTBOX_ENOUGH ||
            !pop_batch(work, items, &count)) {
            return true;
        }
        expand_prefetch(work, items, count);
        for (size_t i = 0; i < count; i++) {
            expand_vertex(work, items[i], &here, &away);
        }
        batch_flush(work, &here);
        batch_flush(work, &away);
    }
    return false;
}

static void *expand_thread(void *work)
{
    expand_some(work, SIZE_MAX);
    return NULL;
}

bool expand_round(expansion *work, uint64_t horizon)
{
    work->horizon = horizon;
    work->outbox_count = 0;
    return expand_some(work, SOLO_VERTICES) || team_run(work->threads, expand_thread, work);
}
