/* The shared queue beside the model of one queue. Each rank draws all ranks' batches for it. */
#include <stdlib.h>

#include "support/generator.h"
#include "support/model.h"
#include "world.h"

enum { IDS = 48, PRIORITIES = 8, BATCH = 40, OPS = LOGFUNNEL_OP_REMOVE + 1, STEPS = 2 * OPS };
enum { TINY_ROUND = 7, POP_ROOM = 3 };

/* The model takes a batch rank by rank. Over several rounds that holds if an id has one sender. */
enum senders { ANY_SENDER, ONE_SENDER_AN_ID, ONE_SENDER };

struct trial {
    struct world world;
    struct model model;
    struct generator generator;
    enum senders senders;
};

static int choose_sender(struct trial *trial, uint64_t id, unsigned step)
{
    uint64_t choice = trial->senders == ANY_SENDER         ? generator_next(&trial->generator)
                      : trial->senders == ONE_SENDER_AN_ID ? id / 2 + step
                                                           : step;
    return world_deal(&trial->world, choice);
}

static void apply_batch(struct trial *trial, unsigned step)
{
    struct world *world = &trial->world;
    logfunnel_op op = (logfunnel_op)(step % OPS);
    logfunnel_item all[BATCH];
    int senders[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        all[i].id = generator_extreme(&trial->generator, IDS);
        all[i].priority = generator_extreme(&trial->generator, PRIORITIES);
        senders[i] = choose_sender(trial, all[i].id, step);
    }
    logfunnel_item own[BATCH];
    logfunnel_status expected[BATCH];
    size_t count = 0;
    for (int rank = 0; rank < world->ranks; rank++) {
        for (size_t i = 0; i < BATCH; i++) {
            if (senders[i] == rank) {
                struct outcome outcome = model_run(&trial->model, call_from_op(op, all[i]));
                own[count] = all[i];
                expected[count] = outcome.status;
                count += rank == world->self;
            }
        }
    }
    logfunnel_status results[BATCH];
    bool asks = (step + (unsigned)world->self) % 3 != 0;
    cr_assert_eq(
        logfunnel_mpi_apply(world->queue, op, count ? own : NULL, count, asks ? results : NULL),
        LOGFUNNEL_OK);
    cr_assert(!asks || memcmp(results, expected, count * sizeof *results) == 0, "step %u", step);
    cr_assert_eq(world_size(world), trial->model.size);
}

/* Returns whether there was an item. */
static bool take_best(struct trial *trial, enum call_kind kind)
{
    struct outcome expected = model_run(&trial->model, (struct call){.kind = kind});
    logfunnel_item item = {0, 0};
    logfunnel_mpi *queue = trial->world.queue;
    logfunnel_status status =
        kind == CALL_POP ? logfunnel_mpi_pop(queue, &item) : logfunnel_mpi_peek(queue, &item);
    cr_assert_eq(status, expected.status);
    cr_assert(item.id == expected.item.id && item.priority == expected.item.priority);
    return status == LOGFUNNEL_OK;
}

/* Takes from the model what `rank` should pop. */
static size_t expect_within(struct trial *trial, int rank, uint64_t best, uint64_t slack,
                            logfunnel_item *items)
{
    struct model rest = trial->model;
    size_t count = 0;
    while (count < POP_ROOM && rest.size > 0) {
        logfunnel_item item = model_run(&rest, (struct call){.kind = CALL_POP}).item;
        uint64_t gap = item.priority > best ? item.priority - best : best - item.priority;
        if (gap <= slack && logfunnel_mpi_owner(trial->world.queue, item.id) == rank) {
            model_run(&trial->model, call_from_op(LOGFUNNEL_OP_REMOVE, item));
            items[count++] = item;
        }
    }
    return count;
}

static void pop_within(struct trial *trial, uint64_t slack)
{
    logfunnel_item items[POP_ROOM];
    size_t count = SIZE_MAX;
    struct outcome best = model_run(&trial->model, (struct call){.kind = CALL_PEEK});
    cr_assert_eq(logfunnel_mpi_pop_relaxed_many(trial->world.queue, slack, items, POP_ROOM, &count),
                 best.status);
    for (int rank = 0; rank < trial->world.ranks; rank++) {
        logfunnel_item expected[POP_ROOM];
        size_t due = expect_within(trial, rank, best.item.priority, slack, expected);
        if (rank == trial->world.self) {
            cr_assert_eq(count, due);
            cr_assert_eq(memcmp(items, expected, count * sizeof *items), 0);
        }
    }
}

static void run_trial(struct trial *trial, logfunnel_order order)
{
    static const uint64_t slacks[] = {0, 1, PRIORITIES, UINT64_MAX - 2, UINT64_MAX};
    trial->model = (struct model){.order = order};
    trial->world.local.order = order;
    world_open(&trial->world);
    for (unsigned step = 0; step < STEPS; step++) {
        apply_batch(trial, step);
        take_best(trial, CALL_PEEK);
        if (step % 2 == 0) {
            pop_within(trial, slacks[step / 2]);
        }
    }
    apply_batch(trial, LOGFUNNEL_OP_OFFER);
    while (take_best(trial, CALL_POP)) {
    }
    take_best(trial, CALL_PEEK);
    pop_within(trial, 0);
    world_close(&trial->world);
}

static int first_owns_all(void *context, uint64_t id)
{
    (void)context;
    (void)id;
    return 0;
}

Test(order, ranks_meet_on_an_id_in_one_round)
{
    struct trial trial = {.generator = {1}, .senders = ANY_SENDER};
    world_init(&trial.world, MPI_COMM_WORLD);
    run_trial(&trial, LOGFUNNEL_MAX_FIRST);
    run_trial(&trial, LOGFUNNEL_MIN_FIRST);
}

Test(order, many_rounds)
{
    struct trial trial = {.generator = {2}, .senders = ONE_SENDER_AN_ID};
    world_init(&trial.world, MPI_COMM_WORLD);
    trial.world.config.round_items = 1;
    run_trial(&trial, LOGFUNNEL_MIN_FIRST);
}

Test(order, one_rank_sends_all_to_one)
{
    struct trial trial = {.generator = {3}, .senders = ONE_SENDER};
    world_init(&trial.world, MPI_COMM_WORLD);
    trial.world.config.owner = first_owns_all;
    trial.world.config.round_items = TINY_ROUND * (size_t)trial.world.ranks;
    run_trial(&trial, LOGFUNNEL_MAX_FIRST);
}

Test(order, two_communicators_side_by_side)
{
    int self = 0;
    MPI_Comm half = MPI_COMM_NULL;
    MPI_Comm_rank(MPI_COMM_WORLD, &self);
    MPI_Comm_split(MPI_COMM_WORLD, self % 2, -self, &half);
    struct trial trial = {.generator = {(uint64_t)(self % 2)}, .senders = ONE_SENDER_AN_ID};
    world_init(&trial.world, half);
    trial.world.config.owner = world_deal;
    trial.world.config.round_items = TINY_ROUND;
    run_trial(&trial, (logfunnel_order)(self % 2));
    MPI_Comm_free(&half);
}

Test(order, defaults_spread_ids_and_take_an_empty_batch)
{
    enum { SHARE = 1000, HIGH_BITS = 40 };
    struct world world;
    world_init(&world, MPI_COMM_WORLD);
    cr_assert_eq(logfunnel_mpi_create(world.comm, NULL, &world.queue), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_mpi_apply(world.queue, LOGFUNNEL_OP_PUT, NULL, 0, NULL), LOGFUNNEL_OK);
    cr_assert_eq(world_size(&world), 0);
    for (int shift = 0; shift <= HIGH_BITS; shift += HIGH_BITS) {
        int owned = 0;
        for (int id = 0; id < SHARE * world.ranks; id++) {
            owned += logfunnel_mpi_owner(world.queue, (uint64_t)id << shift) == world.self;
        }
        cr_assert(abs(owned - SHARE) < SHARE / 5, "%d ids", owned);
    }
    world_close(&world);
}
