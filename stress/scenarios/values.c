/*
 * Each value leaves exactly once, to a caller or to on_drop, whatever the calls.
 *
 * A value that the queue refuses is settled by its caller. Trials differ in their ties and in what
 * happens at max_size. Thread 0 also clears, trims, lets memory run out, and sometimes closes.
 */
#include "ledger.h"
#include "support/call.h"

enum { IDS = 256, RANKS = 32, LIMIT = 96, STEPS = 400, BATCH = 6 };
enum { STEPS_PER_UPSET = 80, MOST_ADDS_IN_FAMINE = 4096, TRIALS_PER_CLOSE = 4 };

enum bound { UNBOUNDED, REFUSING, EVICTING, BOUNDS };

struct round {
    struct trial trial;
    struct ledger ledger;
    bool is_destroyed;
};

struct decision {
    struct round *round;
    logfunnel_verdict verdict;
    logfunnel_entry replacement;
    uint64_t old_value;
};

static atomic_size_t statuses[LOGFUNNEL_NO_MEMORY + 1]; /* of all writes */

static void on_drop(void *context, logfunnel_entry entry)
{
    struct round *round = context;
    ledger_settle(&round->ledger, entry.value);
    /* This would hang if the entry's base heap were still locked. */
    logfunnel_entry now;
    if (!round->is_destroyed &&
        logfunnel_get_entry(round->trial.queue, entry.id, &now) == LOGFUNNEL_OK) {
        harness_check(now.value != entry.value || entry.value == 0);
    }
}

static logfunnel_entry draw_entry(struct round *round, struct generator *generator)
{
    bool has_second = round->trial.config.ties == LOGFUNNEL_TIES_BY_SECOND;
    logfunnel_entry entry = {.value = ledger_open(&round->ledger)};
    entry.id = generator_below(generator, IDS);
    entry.priority = generator_below(generator, RANKS);
    entry.second = has_second ? generator_below(generator, RANKS) : 0;
    return entry;
}

static void conclude_write(struct round *round, uint64_t value, logfunnel_status status)
{
    harness_check(status != LOGFUNNEL_INVALID);
    count_add(&statuses[status], 1);
    if (status != LOGFUNNEL_OK) {
        ledger_settle(&round->ledger, value);
    }
}

static logfunnel_status store(struct round *round, struct generator *generator, logfunnel_op op)
{
    logfunnel_entry entry = draw_entry(round, generator);
    logfunnel_status status = logfunnel_store(round->trial.queue, op, &entry, 0);
    conclude_write(round, entry.value, status);
    return status;
}

static void step_store(struct round *round, struct generator *generator)
{
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_PUSH);
    store(round, generator, op == LOGFUNNEL_OP_REMOVE ? LOGFUNNEL_OP_PUSH : op);
}

static void step_apply(struct round *round, struct generator *generator)
{
    logfunnel_op op = (logfunnel_op)generator_below(generator, LOGFUNNEL_OP_PUSH + 1);
    logfunnel_entry entries[BATCH];
    logfunnel_status results[BATCH];
    uint64_t values[BATCH];
    for (size_t i = 0; i < BATCH; i++) {
        entries[i] = draw_entry(round, generator);
        values[i] = entries[i].value;
    }
    logfunnel_apply_entries(round->trial.queue, op, entries, BATCH, results);
    for (size_t i = 0; i < BATCH; i++) {
        if (op == LOGFUNNEL_OP_REMOVE) {
            ledger_settle(&round->ledger, values[i]);
            ledger_settle(&round->ledger, results[i] == LOGFUNNEL_OK ? entries[i].value : 0);
        } else {
            conclude_write(round, values[i], results[i]);
        }
    }
}

static logfunnel_verdict decide(void *context, logfunnel_entry *entry, bool present)
{
    struct decision *decision = context;
    harness_check(present || entry->value == 0);
    ledger_check_open(&decision->round->ledger, entry->value);
    decision->old_value = entry->value;
    decision->replacement.id = entry->id;
    *entry = decision->replacement;
    return decision->verdict;
}

static void step_modify(struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial.queue;
    logfunnel_verdict verdict = (logfunnel_verdict)generator_below(generator, LOGFUNNEL_DELETE + 1);
    struct decision decision = {round, verdict, draw_entry(round, generator), 0};
    logfunnel_status status =
        generator_below(generator, 2)
            ? logfunnel_modify(queue, decision.replacement.id, decide, &decision)
            : logfunnel_modify_best(queue, decide, &decision);
    ledger_settle(&round->ledger, status == LOGFUNNEL_OK ? decision.old_value : 0);
    conclude_write(round, decision.replacement.value,
                   verdict == LOGFUNNEL_STORE ? status : LOGFUNNEL_UNCHANGED);
}

static bool settle_and_stop(void *context, const logfunnel_entry *entries, size_t count)
{
    struct round *round = context;
    for (size_t i = 0; i < count; i++) {
        ledger_settle(&round->ledger, entries[i].value);
    }
    return false;
}

static void step_take(struct round *round, struct generator *generator)
{
    static const unsigned kinds[] = {0, LOGFUNNEL_TAKE_LIMITED, LOGFUNNEL_TAKE_RELAXED,
                                     LOGFUNNEL_TAKE_WORST, LOGFUNNEL_TAKE_LEAVE};
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.flags = kinds[generator_below(generator, sizeof kinds / sizeof *kinds)];
    request.limit = request.slack = generator_below(generator, RANKS);
    logfunnel_entry entries[BATCH];
    size_t count = 0;
    logfunnel_take(round->trial.queue, &request, entries, 1 + generator_below(generator, 3),
                   &count);
    settle_and_stop(round, entries, request.flags == LOGFUNNEL_TAKE_LEAVE ? 0 : count);
}

static void step_remove(struct round *round, struct generator *generator)
{
    logfunnel *queue = round->trial.queue;
    logfunnel_entry entry;
    logfunnel_status status =
        generator_below(generator, 2)
            ? logfunnel_pop_entry(queue, 0, &entry)
            : logfunnel_remove_entry(queue, generator_below(generator, IDS), &entry);
    ledger_settle(&round->ledger, status == LOGFUNNEL_OK ? entry.value : 0);
}

static void step_work(struct round *round, struct generator *generator)
{
    harness_check(logfunnel_work_entries(round->trial.queue, generator_below(generator, 2),
                                         settle_and_stop, round) == LOGFUNNEL_OK);
}

static void ignore(void *context, logfunnel_item item)
{
    (void)context;
    (void)item;
}

/* Item calls leave a value alone, or drop it. */
static void step_item(struct round *round, struct generator *generator)
{
    struct call call = {.kind = (enum call_kind)generator_below(generator, CALL_KINDS + 1)};
    call.id = generator_below(generator, IDS);
    call.priority = generator_below(generator, RANKS);
    if (call.kind != CALL_KINDS) {
        call_run(round->trial.queue, call);
    } else {
        struct take take = trial_draw_take(generator, call.priority);
        take.room = 2;
        trial_take(&round->trial, take, ignore, NULL);
    }
}

static void starve(struct round *round, struct generator *generator)
{
    counting_allocator_fail_after(round->trial.memory, 0);
    for (size_t left = MOST_ADDS_IN_FAMINE;
         left != 0 && store(round, generator, LOGFUNNEL_OP_PUSH) == LOGFUNNEL_OK; left--) {
    }
}

/* A famine lasts until the next upset. */
static void upset(struct round *round, struct generator *generator, unsigned number)
{
    counting_allocator_recover(round->trial.memory);
    if (number == 0 || number == 3) {
        starve(round, generator);
    } else if (number == 2) {
        harness_check(logfunnel_clear(round->trial.queue) == LOGFUNNEL_OK);
        trial_trim(&round->trial);
    } else if (number == 4 && round->trial.number % TRIALS_PER_CLOSE == 0) {
        harness_check(logfunnel_close(round->trial.queue) == LOGFUNNEL_OK);
        harness_check(store(round, generator, LOGFUNNEL_OP_PUSH) == LOGFUNNEL_CLOSED);
    }
}

static void make_calls(struct harness_thread *thread)
{
    static void (*const steps[])(struct round *, struct generator *) = {
        step_store, step_store,  step_apply, step_apply, step_modify,
        step_take,  step_remove, step_work,  step_item,  step_item};
    struct generator *generator = &thread->generator;
    for (unsigned step = 0; step < STEPS; step++) {
        if (thread->index == 0 && step % STEPS_PER_UPSET == 0) {
            upset(thread->context, generator, step / STEPS_PER_UPSET);
        }
        steps[generator_below(generator, sizeof steps / sizeof *steps)](thread->context, generator);
    }
}

static void run_trial(const struct trial *trial)
{
    struct round round = {0};
    enum bound bound = (enum bound)(trial->number % BOUNDS);
    logfunnel_config config = trial->config;
    config.ties = (logfunnel_ties)generator_below(trial->seeds, LOGFUNNEL_TIES_BY_SECOND + 1);
    config.flags = LOGFUNNEL_WITH_VALUES | (bound == EVICTING ? LOGFUNNEL_WITH_EVICTION : 0);
    config.flags |= generator_below(trial->seeds, 2) ? LOGFUNNEL_WITH_BOTH_ENDS : 0;
    config.max_size = bound == UNBOUNDED ? 0 : LIMIT;
    config.on_drop = on_drop;
    config.drop_context = &round;
    round.trial = trial_open(trial, config);
    ledger_init(&round.ledger,
                (size_t)trial->threads * STEPS * BATCH + (size_t)2 * MOST_ADDS_IN_FAMINE);
    harness_run(make_calls, &round, trial->seeds);
    round.is_destroyed = true;
    trial_close(&round.trial);
    ledger_close(&round.ledger);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    harness_check(statuses[LOGFUNNEL_FULL] != 0 && statuses[LOGFUNNEL_NO_MEMORY] != 0);
    return 0;
}
