/*
 * Dijkstra's algorithm, relaxed: threads expand any vertices within a slack of the nearest.
 *
 * A vertex may be expanded before its distance is final. But whoever lowers a distance also offers
 * the vertex to the queue, so it is expanded again, and when the work ends no arc can shorten a
 * path. Relaxed atomics suffice: the queue orders each write before the pop of its item.
 *
 * A vertex that is still within the slack would be popped again at once, so its finder expands it
 * without the queue. That is the "bucket fusion" of Zhang and others, CGO 2020.
 */
#include "sssp/search.h"

#include <logfunnel.h>
#include <stdatomic.h>

#include "common/error.h"
#include "common/team.h"

enum {
    LOCALITY_BITS = 14, /* neighbours tend to have close numbers: keep them with one thread */
    LIST_ROOM = 256     /* enough to overlap cache misses, here and in logfunnel_apply */
};

typedef struct search_state {
    sparse_graph graph;
    atomic_distance *distances;
    logfunnel *queue;
    uint64_t slack;
    _Atomic logfunnel_status status; /* a failure here stops every thread */
} search_state;

typedef struct vertex_list {
    size_t count;
    logfunnel_item items[LIST_ROOM];
} vertex_list;

/* Where a thread puts the vertices whose distances it has lowered. */
typedef struct search_finds {
    uint64_t horizon;
    vertex_list *near; /* those within the horizon, which it expands next */
    vertex_list far;   /* those for the queue */
} search_finds;

static void search_record(search_state *search, logfunnel_status status)
{
    if (status != LOGFUNNEL_OK) {
        search->status = status;
    }
}

static void search_offer(search_state *search, vertex_list *offers)
{
    search_record(search, logfunnel_apply(search->queue, LOGFUNNEL_OP_OFFER, offers->items,
                                          offers->count, NULL));
    offers->count = 0;
}

static void search_expand(search_state *search, logfunnel_item vertex, search_finds *finds)
{
    atomic_distance *distances = search->distances;
    if (atomic_load_explicit(&distances[vertex.id], memory_order_relaxed) < vertex.priority) {
        return; /* stale: whoever found the shorter path sees to the vertex */
    }
    const graph_arc *end = graph_arcs_end(&search->graph, vertex.id);
    for (const graph_arc *arc = graph_arcs_begin(&search->graph, vertex.id); arc < end; arc++) {
        uint64_t distance = graph_extend(&search->graph, vertex.priority, arc);
        if (distance_lower(&distances[arc->head], distance)) {
            bool is_near = distance <= finds->horizon && finds->near->count < LIST_ROOM;
            vertex_list *list = is_near ? finds->near : &finds->far;
            list->items[list->count++] = (logfunnel_item){arc->head, distance};
            if (finds->far.count == LIST_ROOM) {
                search_offer(search, &finds->far);
            }
        }
    }
}

/*
 * Each pass fetches what the next one reads, so that the whole batch's cache misses overlap.
 * Inlining is forced because gcc drops a call to a function that does nothing but prefetch.
 */
__attribute__((always_inline)) static inline void
search_prefetch(const search_state *search, const logfunnel_item *items, size_t count)
{
    const sparse_graph *graph = &search->graph;
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&graph->offsets[items[i].id]);
        __builtin_prefetch(&search->distances[items[i].id]);
    }
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(graph_arcs_begin(graph, items[i].id));
        __builtin_prefetch(graph_arcs_end(graph, items[i].id));
    }
    for (size_t i = 0; i < count; i++) {
        const graph_arc *end = graph_arcs_end(graph, items[i].id);
        for (const graph_arc *arc = graph_arcs_begin(graph, items[i].id); arc < end; arc++) {
            __builtin_prefetch(&search->distances[arc->head]);
        }
    }
}

static uint64_t search_horizon(const search_state *search, const logfunnel_item *items,
                               size_t count)
{
    uint64_t nearest = UINT64_MAX;
    for (size_t i = 0; i < count; i++) {
        nearest = items[i].priority < nearest ? items[i].priority : nearest;
    }
    return nearest + search->slack >= nearest ? nearest + search->slack : UINT64_MAX;
}

static bool search_batch(void *context, const logfunnel_item *items, size_t count)
{
    search_state *search = context;
    vertex_list waves[2];
    search_finds finds;
    finds.horizon = search_horizon(search, items, count);
    finds.far.count = 0;
    for (unsigned wave = 0; count != 0; wave++) {
        finds.near = &waves[wave % 2];
        finds.near->count = 0;
        search_prefetch(search, items, count);
        for (size_t i = 0; i < count; i++) {
            search_expand(search, items[i], &finds);
        }
        items = finds.near->items;
        count = finds.near->count;
    }
    search_offer(search, &finds.far);
    return search->status == LOGFUNNEL_OK;
}

static void *search_thread(void *context)
{
    search_state *search = context;
    search_record(search, logfunnel_work(search->queue, search->slack, search_batch, search));
    return NULL;
}

bool search_run(const sparse_graph *graph, uint32_t source, unsigned threads, uint64_t slack,
                atomic_distance *distances)
{
    for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        atomic_init(&distances[vertex], vertex == source ? 0 : UNREACHED);
    }
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.threads = threads;
    config.locality_bits = LOCALITY_BITS;

    search_state search = {.graph = *graph, .distances = distances, .slack = slack};
    search_record(&search, logfunnel_create(&config, &search.queue));
    if (search.status == LOGFUNNEL_OK) {
        search_record(&search, logfunnel_insert(search.queue, source, 0));
    }
    bool ran = search.status == LOGFUNNEL_OK && team_run(threads, search_thread, &search);
    logfunnel_destroy(search.queue);
    if (search.status != LOGFUNNEL_OK) {
        return error_report("the search failed: %s", logfunnel_strerror(search.status));
    }
    return ran;
}
