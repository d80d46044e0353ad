/*
 * No wake-up is lost. A lost one is a hang.
 *
 * In each round the waiters want one item each, with no timeout, and one thread supplies just that
 * many. So no waiter can cover for another, and no later add rescues one that was missed. Removed
 * decoys leave stale bounds, and quitters use up wake-ups and then time out.
 */
#include <poll.h>

#include "support/call.h"
#include "trial.h"

enum { ROUNDS = 8, SOON_NS = 300000, MOST_WAITERS = 16 };

enum role {
    POP_WAITER,
    DUE_WAITER,
    LIMITED_WAITER,
    READY_POLLER,
    POLLER,
    POP_QUITTER,
    DUE_QUITTER,
    ROLES
};

static const uint64_t DISTANT = UINT64_MAX - 1;

struct round {
    const struct trial *trial;
    enum role roles[MOST_WAITERS + 1]; /* by thread; thread 0 supplies */
    size_t wanted;
};

static uint64_t draw_soon(struct generator *generator)
{
    return logfunnel_now() + generator_below(generator, 2) * generator_below(generator, SOON_NS);
}

/* False if a waiter took the decoy first. */
static bool leave_stale_bound(logfunnel *queue, struct generator *generator, uint64_t id)
{
    harness_check(logfunnel_insert(queue, id, draw_soon(generator)) == LOGFUNNEL_OK);
    return logfunnel_remove(queue, id, NULL) == LOGFUNNEL_OK;
}

static void add_then_move_earlier(logfunnel *queue, struct generator *generator, uint64_t id)
{
    static const enum call_kind moves[] = {CALL_PUT, CALL_OFFER, CALL_UPDATE, CALL_DECREASE,
                                           CALL_COMPARE_UPDATE};
    harness_check(logfunnel_insert(queue, id, DISTANT) == LOGFUNNEL_OK);
    trial_maybe_pause(generator);
    enum call_kind kind = moves[generator_below(generator, sizeof moves / sizeof *moves)];
    struct call move = {kind, id, draw_soon(generator), DISTANT};
    harness_check(call_run(queue, move).status <= LOGFUNNEL_UNCHANGED);
}

static void supply(const struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial->queue;
    trial_maybe_pause(generator);
    for (size_t i = 0; i < round->wanted; i++) {
        uint64_t id = generator_next(generator);
        if (generator_below(generator, 2) && !leave_stale_bound(queue, generator, id)) {
            continue;
        }
        if (generator_below(generator, 2)) {
            add_then_move_earlier(queue, generator, id);
        } else {
            logfunnel_item item = {id, draw_soon(generator)};
            harness_check(trial_add(round->trial, generator, &item) == LOGFUNNEL_OK);
        }
    }
}

/* A quitter wants no item, and gives back any that it gets. */
static void quit(logfunnel *queue, enum role role, struct generator *generator)
{
    logfunnel_item item;
    uint64_t timeout = generator_below(generator, SOON_NS);
    logfunnel_status status = role == POP_QUITTER ? logfunnel_pop_wait(queue, timeout, &item)
                                                  : logfunnel_wait_due(queue, timeout, &item);
    if (status != LOGFUNNEL_TIMED_OUT) {
        harness_check(status == LOGFUNNEL_OK);
        harness_check(logfunnel_put(queue, item.id, draw_soon(generator)) == LOGFUNNEL_OK);
    }
}

static void wait_within_limit(logfunnel *queue, struct generator *generator)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = LOGFUNNEL_TAKE_LIMITED;
    request.flags |= generator_below(generator, 2) ? LOGFUNNEL_TAKE_RELAXED : 0;
    request.limit = DISTANT - 1;
    request.slack = UINT64_MAX;
    request.timeout_ns = LOGFUNNEL_FOREVER;
    logfunnel_entry entry;
    size_t count = 0;
    harness_check(logfunnel_take(queue, &request, &entry, 1, &count) == LOGFUNNEL_OK);
    harness_check(entry.priority < DISTANT);
}

static void poll_until_popped(logfunnel *queue)
{
    struct pollfd ready = {.events = POLLIN};
    harness_check(logfunnel_ready_fd(queue, &ready.fd) == LOGFUNNEL_OK);
    logfunnel_item item;
    do {
        harness_check(poll(&ready, 1, -1) == 1);
    } while (logfunnel_pop(queue, &item) != LOGFUNNEL_OK);
}

static void play(struct harness_thread *thread)
{
    const struct round *round = thread->context;
    logfunnel *queue = round->trial->queue;
    enum role role = round->roles[thread->index];
    logfunnel_item item;
    if (thread->index == 0) {
        supply(round, &thread->generator);
    } else if (role == POP_WAITER) {
        harness_check(logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_OK);
    } else if (role == DUE_WAITER) {
        harness_check(logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_OK);
    } else if (role == LIMITED_WAITER) {
        wait_within_limit(queue, &thread->generator);
    } else if (role == READY_POLLER) {
        poll_until_popped(queue);
    } else if (role == POLLER) {
        while (!trial_poll(round->trial, -1, &item)) {
        }
    } else {
        quit(queue, role, &thread->generator);
    }
}

static void run_trial(const struct trial *trial)
{
    for (unsigned i = 0; i < ROUNDS; i++) {
        struct round round = {.trial = trial};
        for (unsigned waiter = 1; waiter < trial->threads; waiter++) {
            round.roles[waiter] = (enum role)generator_below(trial->seeds, ROLES);
            round.wanted += round.roles[waiter] <= POLLER;
        }
        harness_run(play, &round, trial->seeds);
        /* A put or an offer may have added again what a waiter had taken. */
        harness_check(logfunnel_clear(trial->queue) == LOGFUNNEL_OK);
    }
}

int main(int argc, char **argv)
{
    struct harness_options options = harness_start(argc, argv);
    harness_check(options.threads >= 2 && options.threads <= MOST_WAITERS + 1);
    trial_run_adjusted(options, trial_hold_deadlines, run_trial);
    return 0;
}
