/*
 * What a thread wrote before it added or changed an item is visible to the thread that receives it.
 *
 * Every priority is the number of a new parcel of plain memory, so a change hands over data just
 * as an add does. Only the queue orders the threads, and ThreadSanitizer reports any read that it
 * fails to order. The run fails unless every route carried a parcel from one thread to another.
 */
#include <sched.h>
#include <stdlib.h>

#include "support/call.h"
#include "trial.h"

enum { IDS = 128, STEPS = 600, STEPS_PER_YIELD = 32, SINGLES_PER_BATCH = 4, STEPS_PER_POP = 8 };
enum { PARCELS_PER_COURIER = 1 + STEPS * (2 + SINGLES_PER_BATCH), STEPS_PER_VISIT = 64 };

/* A route is an exact call, an `apply` that writes, a way to pop, or `for_each`. */
enum {
    APPLY_ROUTES = CALL_KINDS,
    TAKE_ROUTES = APPLY_ROUTES + LOGFUNNEL_OP_REMOVE,
    VISIT_ROUTE = TAKE_ROUTES + TAKE_WAYS,
    ROUTES
};

struct parcel {
    uint64_t id;
    unsigned sender;
    unsigned route;
    bool taken; /* written by the thread that takes the item out */
};

struct courier {
    const struct trial *trial;
    struct generator *generator;
    unsigned index;
    unsigned route; /* of the call under way */
    size_t sent;
    struct parcel *parcels; /* of all couriers */
};

static atomic_size_t crossings[ROUTES];

static logfunnel_item pack(struct courier *courier)
{
    uint64_t id = generator_below(courier->generator, IDS);
    size_t number = ++courier->sent * courier->trial->threads + courier->index;
    courier->parcels[number] = (struct parcel){id, courier->index, courier->route, false};
    return (logfunnel_item){id, number};
}

static struct parcel *unpack(const struct courier *courier, logfunnel_item item)
{
    struct parcel *parcel = &courier->parcels[item.priority];
    harness_check(parcel->id == item.id);
    if (parcel->sender != courier->index) {
        count_add(&crossings[parcel->route], 1);
        count_add(&crossings[courier->route], 1);
    }
    return parcel;
}

static void take_parcel(void *courier, logfunnel_item item)
{
    struct parcel *parcel = unpack(courier, item);
    harness_check(!parcel->taken);
    parcel->taken = true;
}

static void step_single(struct courier *courier)
{
    enum call_kind kind = (enum call_kind)generator_below(courier->generator, CALL_KINDS);
    courier->route = kind;
    logfunnel_item item = pack(courier);
    struct call call = {kind, item.id, item.priority, 0};
    struct outcome outcome = call_run(courier->trial->queue, call);
    /* No parcel has the number 0, so the first comparison fails and receives the present one. */
    while (kind == CALL_COMPARE_UPDATE && outcome.status == LOGFUNNEL_UNCHANGED) {
        unpack(courier, outcome.item);
        call.expected = outcome.item.priority;
        outcome = call_run(courier->trial->queue, call);
    }
    harness_check(outcome.status <= LOGFUNNEL_UNCHANGED);
    if (outcome.status == LOGFUNNEL_OK && (kind == CALL_GET || kind == CALL_PEEK)) {
        unpack(courier, outcome.item);
    } else if (outcome.status == LOGFUNNEL_OK && (kind == CALL_REMOVE || kind == CALL_POP)) {
        take_parcel(courier, outcome.item);
    }
}

static void step_apply(struct courier *courier)
{
    logfunnel_op op = (logfunnel_op)generator_below(courier->generator, LOGFUNNEL_OP_REMOVE);
    courier->route = APPLY_ROUTES + (unsigned)op;
    logfunnel_item items[2];
    items[0] = pack(courier);
    items[1] = pack(courier);
    harness_check(logfunnel_apply(courier->trial->queue, op, items, 2, NULL) == LOGFUNNEL_OK);
}

static void step_take(struct courier *courier)
{
    /* The latest number is a limit that some parcels meet. As a deadline, each is long past. */
    struct take take = trial_draw_take(courier->generator, courier->sent * courier->trial->threads);
    courier->route = TAKE_ROUTES + (unsigned)take.way;
    trial_take(courier->trial, take, take_parcel, courier);
}

static bool inspect_parcel(void *courier, logfunnel_item item)
{
    unpack(courier, item);
    return true;
}

static void step_visit(struct courier *courier)
{
    courier->route = VISIT_ROUTE;
    harness_check(logfunnel_for_each(courier->trial->queue, inspect_parcel, courier) ==
                  LOGFUNNEL_OK);
}

static void exchange(struct harness_thread *thread)
{
    struct courier *courier = (struct courier *)thread->context + thread->index;
    courier->generator = &thread->generator;
    for (unsigned step = 1; step <= STEPS; step++) {
        step_apply(courier);
        for (unsigned i = 0; i < SINGLES_PER_BATCH; i++) {
            step_single(courier);
        }
        if (step % STEPS_PER_YIELD == 0) {
            sched_yield(); /* so that threads mix even on one core */
        }
        if (step % STEPS_PER_VISIT == 0) {
            step_visit(courier);
        }
        if (step % STEPS_PER_POP == 0) {
            step_take(courier);
        }
    }
}

static void run_trial(const struct trial *trial)
{
    struct courier *couriers = calloc(trial->threads, sizeof *couriers);
    struct parcel *parcels = calloc((size_t)trial->threads * PARCELS_PER_COURIER, sizeof *parcels);
    harness_check(couriers != NULL && parcels != NULL);
    for (unsigned i = 0; i < trial->threads; i++) {
        couriers[i] = (struct courier){.trial = trial, .index = i, .parcels = parcels};
    }
    harness_run(exchange, couriers, trial->seeds);
    free(parcels);
    free(couriers);
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads >= 2);
    trial_run_all(options, run_trial);
    for (unsigned route = 0; route < ROUTES; route++) {
        harness_check(crossings[route] != 0);
    }
    return 0;
}
