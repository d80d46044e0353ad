/*
 * The walk along tight arcs that sssp/verify.c explains, across ranks. Each arc out of a visited
 * vertex becomes a claim, "a path of this length leads to the head", which the head's owner judges.
 */
#include "sssp_mpi/certify.h"

#include <stdlib.h>

#include "common/error.h"
#include "common/memory.h"
#include "sssp_mpi/world.h"

enum { BUNDLE_CLAIMS = 255 }; /* a bundle is 4 KiB */

typedef struct path_claim {
    uint64_t vertex;
    uint64_t length;
} path_claim;

/* What one rank sends another in one exchange. */
typedef struct claim_bundle {
    uint64_t count;
    path_claim claims[BUNDLE_CLAIMS];
} claim_bundle;

typedef struct claim_walk {
    const graph_part *part;
    const atomic_distance *distances;
    bool *visited;
    uint32_t *pending; /* visited places whose arcs are still to be claimed */
    size_t pending_count;
    uint32_t tail; /* the place in hand, and the rest of its arcs */
    const graph_arc *arc;
    const graph_arc *end;
    claim_bundle *bundles; /* one for each rank */
    int64_t flawed;        /* a vertex whose distance is wrong, or -1 */
} claim_walk;

static void walk_judge(claim_walk *walk, path_claim claim)
{
    uint32_t place = partition_place(&walk->part->blocks, (uint32_t)claim.vertex);
    if (claim.length < walk->distances[place]) {
        walk->flawed = (int64_t)claim.vertex;
    } else if (claim.length == walk->distances[place] && !walk->visited[place]) {
        walk->visited[place] = true;
        walk->pending[walk->pending_count++] = place;
    }
}

/* Moves to an arc that is still to be claimed, if there is one. */
static bool walk_find_arc(claim_walk *walk)
{
    while (walk->arc == walk->end && walk->pending_count > 0) {
        walk->tail = walk->pending[--walk->pending_count];
        walk->arc = graph_arcs_begin(&walk->part->own, walk->tail);
        walk->end = graph_arcs_end(&walk->part->own, walk->tail);
    }
    return walk->arc != walk->end;
}

/* Walks until a bundle is full, or nothing is left on this rank. */
static void walk_advance(claim_walk *walk)
{
    const graph_part *part = walk->part;
    for (; walk_find_arc(walk); walk->arc++) {
        path_claim claim = {walk->arc->head,
                            graph_extend(&part->own, walk->distances[walk->tail], walk->arc)};
        claim_bundle *bundle = &walk->bundles[partition_owner(&part->blocks, walk->arc->head)];
        if (partition_owns(&part->blocks, walk->arc->head)) {
            walk_judge(walk, claim);
        } else if (bundle->count < BUNDLE_CLAIMS) {
            bundle->claims[bundle->count++] = claim;
        } else {
            return;
        }
    }
}

static void walk_exchange(claim_walk *walk)
{
    MPI_Alltoall(MPI_IN_PLACE, 0, MPI_BYTE, walk->bundles, sizeof *walk->bundles, MPI_BYTE,
                 MPI_COMM_WORLD);
    for (uint32_t rank = 0; rank < walk->part->blocks.ranks; rank++) {
        claim_bundle *bundle = &walk->bundles[rank];
        while (bundle->count > 0) {
            walk_judge(walk, bundle->claims[--bundle->count]);
        }
    }
}

/* The root reports, since it alone knows the labels. */
static bool walk_is_flawless(claim_walk *walk, const char *flaw)
{
    MPI_Allreduce(MPI_IN_PLACE, &walk->flawed, 1, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD);
    if (walk->flawed >= 0 && world_rank() == ROOT) {
        error_report("wrong distances: %s leads to vertex %s", flaw,
                     labels_show(&walk->part->whole.labels, (uint32_t)walk->flawed).text);
    }
    return walk->flawed < 0;
}

static bool walk_check(claim_walk *walk, uint32_t source)
{
    const graph_part *part = walk->part;
    if (partition_owns(&part->blocks, source)) {
        walk_judge(walk, (path_claim){source, 0});
    }
    do {
        walk_advance(walk);
        walk_exchange(walk);
    } while (!world_agree(!walk_find_arc(walk)));
    if (!walk_is_flawless(walk, "a shorter path")) {
        return false;
    }
    for (uint32_t place = 0; place < part->own.vertex_count; place++) {
        if (walk->distances[place] != UNREACHED && !walk->visited[place]) {
            walk->flawed = partition_vertex(&part->blocks, place);
        }
    }
    return walk_is_flawless(walk, "no path of tight arcs");
}

bool certify_distances(const graph_part *part, uint32_t source, const atomic_distance *distances)
{
    claim_walk walk = {.part = part, .distances = distances, .flawed = -1};
    walk.visited = memory_array(part->own.vertex_count, sizeof *walk.visited);
    walk.pending = memory_array(part->own.vertex_count, sizeof *walk.pending);
    walk.bundles = memory_array(part->blocks.ranks, sizeof *walk.bundles);
    bool right =
        world_agree(walk.visited != NULL && walk.pending != NULL && walk.bundles != NULL) &&
        walk_check(&walk, source);
    free(walk.visited);
    free(walk.pending);
    free(walk.bundles);
    return right;
}
