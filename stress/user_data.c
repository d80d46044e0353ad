/*
 * What a thread wrote before it added or changed an item is visible to the thread that receives it.
 *
 * Every priority is the address of a new parcel of plain memory, so a change hands over data just
 * as an add does. Only the queue orders the threads, and ThreadSanitizer reports any read that it
 * fails to order. The run fails unless every route carried a parcel from one thread to another.
 */
#include <sched.h>
#include <stdlib.h>

#include "support/call.h"
#include "trial.h"

enum { IDS = 128, STEPS = 600, STEPS_PER_YIELD = 32, SINGLES_PER_BATCH = 4, STEPS_PER_POP = 8 };

/* A route is a strict call, an `apply` that writes, or a way to pop. */
enum {
    APPLY_ROUTES = CALL_KINDS,
    TAKE_ROUTES = APPLY_ROUTES + LOGFUNNEL_OP_REMOVE,
    ROUTES = TAKE_ROUTES + TAKE_WAYS
};

struct parcel {
    uint64_t id;
    unsigned sender;
    unsigned route;
    bool taken;          /* written by the thread that takes the item out */
    struct parcel *next; /* of the same sender */
};

struct courier {
    const struct trial *trial;
    struct generator *generator;
    unsigned index;
    unsigned route; /* of the call under way */
    struct parcel *parcels;
};

static atomic_size_t crossings[ROUTES];

static logfunnel_item pack(struct courier *courier)
{
    struct parcel *parcel = malloc(sizeof *parcel);
    harness_check(parcel != NULL);
    uint64_t id = generator_below(courier->generator, IDS);
    *parcel = (struct parcel){id, courier->index, courier->route, false, courier->parcels};
    courier->parcels = parcel;
    return (logfunnel_item){id, (uintptr_t)parcel};
}

static struct parcel *unpack(const struct courier *courier, logfunnel_item item)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the priority holds an address. */
    struct parcel *parcel = (struct parcel *)(uintptr_t)item.priority;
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
    /* No parcel lies at address 0, so the first comparison fails and receives the present one. */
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
    /* An address is a limit that some parcels meet, and a slack that all do. */
    struct take take = trial_draw_take(courier->generator, (uintptr_t)courier->parcels);
    courier->route = TAKE_ROUTES + (unsigned)take.way;
    trial_take(courier->trial, take, take_parcel, courier);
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
        if (step % STEPS_PER_POP == 0) {
            step_take(courier);
        }
    }
}

static void free_parcels(struct parcel *parcel)
{
    while (parcel != NULL) {
        struct parcel *next = parcel->next;
        free(parcel);
        parcel = next;
    }
}

static void run_trial(const struct trial *trial)
{
    struct courier *couriers = calloc(trial->threads, sizeof *couriers);
    harness_check(couriers != NULL);
    for (unsigned i = 0; i < trial->threads; i++) {
        couriers[i] = (struct courier){.trial = trial, .index = i};
    }
    harness_run(exchange, couriers, trial->seeds);
    for (unsigned i = 0; i < trial->threads; i++) {
        free_parcels(couriers[i].parcels);
    }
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
