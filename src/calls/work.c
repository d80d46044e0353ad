/*
 * Parallel work, and knowing when it is over.
 *
 * A worker is active from before it pops until it finds the queue empty, so it is active whenever
 * it is inside `fn`. The team's activity word counts the active workers, and above them every
 * activation ever made. If that word shows none active, and is the same after a peek that finds the
 * queue empty, then at the peek's instant nobody could add anything: the work is done.
 *
 * The activity word is sequentially consistent, so that it is ordered with the queue's locks.
 */
#include "calls/relaxed.h"
#include "calls/wait.h"
#include "funnel/descent.h"
#include "funnel/effects.h"

enum {
    /* A batch is sized to take about this long, which bounds what a worker can keep from others. */
    BATCH_NS = 400000,
    /* It grows in steps, because the first items may be quicker than the rest. */
    BATCH_GROWTH = 4,
};

#define ONE_ACTIVE UINT64_C(1)
#define ONE_ACTIVATION (UINT64_C(1) << 24) /* above the most threads that Linux allows */

typedef struct worker {
    logfunnel *queue;
    uint64_t slack;
    logfunnel_work_fn on_items; /* one of the two */
    logfunnel_work_entries_fn on_entries;
    void *context;
    lf_thread_slot *pin;
    size_t number; /* in the team */
    size_t pace;   /* the items that it expects to handle in BATCH_NS */
    bool is_active;
    lf_output batch;
} worker;

static void set_active(worker *self, bool is_active)
{
    if (self->is_active != is_active) {
        self->is_active = is_active;
        atomic_fetch_add(&self->queue->team.activity,
                         is_active ? ONE_ACTIVATION + ONE_ACTIVE : 0 - ONE_ACTIVE);
    }
}

/* Pops the next batch. If there is none, the worker is left inactive. */
static bool take_batch(worker *self)
{
    lf_worker_team *team = &self->queue->team;
    set_active(self, true);
    /* Relaxed: these only share the items out. The team is at least 1, since it counts this one. */
    size_t size = atomic_load_explicit(&team->size, memory_order_relaxed);
    size_t active = atomic_load_explicit(&team->activity, memory_order_relaxed) % ONE_ACTIVATION;
    size_t room = self->pace;
    if (active < size) {
        room = lf_min(room, logfunnel_size(self->queue) / size + 1);
    }
    self->batch.room = room;
    self->batch.count = 0;
    lf_share home = lf_share_of(self->number, lf_min(size, LF_MAX_STRIPES));
    lf_tolerance tolerance = {.slack = self->slack};
    set_active(self, lf_relaxed_take(self->queue, &home, tolerance, &self->batch));
    return self->is_active;
}

/* OK with a batch, CLOSED when the work is done, or EMPTY while another worker may yet add. */
static logfunnel_status look(worker *self)
{
    lf_worker_team *team = &self->queue->team;
    for (;;) {
        uint64_t activity = atomic_load(&team->activity);
        lf_race_window();
        if (!lf_descent_finds_item(self->queue)) {
            bool is_done =
                activity % ONE_ACTIVATION == 0 && atomic_load(&team->activity) == activity;
            return is_done ? LOGFUNNEL_CLOSED : LOGFUNNEL_EMPTY;
        }
        if (take_batch(self)) {
            return LOGFUNNEL_OK;
        }
    }
}

/*
 * Sleeps until there is a batch, or until the work is done. The last worker to become inactive
 * either looks here and finds it done, or leaves; and whoever leaves wakes the rest.
 */
static bool await_batch(worker *self)
{
    lf_wait wait = {.event = &self->queue->waiters.any_item};
    logfunnel_status status;
    while ((status = look(self)) == LOGFUNNEL_EMPTY) {
        lf_wait_pause(&wait, LF_NEVER);
    }
    lf_wait_pass_on(self->queue, &wait);
    return status == LOGFUNNEL_OK;
}

/* Not until now may on_drop run: before, this worker could owe the next one its wake-up. */
static bool hand_over_items(const worker *self)
{
    logfunnel_item items[LF_LARGEST_BATCH];
    lf_effects_strip(self->queue, lf_effects_pin_to_strip(self->queue), self->batch.entries,
                     self->batch.count, items);
    return self->on_items(self->context, items, self->batch.count);
}

static bool handle_batch(worker *self)
{
    lf_race_window();
    uint64_t start = lf_clock_now();
    const lf_output *batch = &self->batch;
    bool goes_on = self->on_items != NULL
                       ? hand_over_items(self)
                       : self->on_entries(self->context, batch->entries, batch->count);
    size_t fitting = batch->count * BATCH_NS / (lf_clock_now() - start + 1);
    self->pace = lf_max(lf_min(fitting, lf_min(self->pace * BATCH_GROWTH, LF_LARGEST_BATCH)), 1);
    return goes_on;
}

static void labour(void *self)
{
    while ((take_batch(self) || await_batch(self)) && handle_batch(self)) {
    }
}

/* It runs too if the thread is cancelled inside `fn`, or the others would wait for ever. */
static void leave_team(void *argument)
{
    worker *self = argument;
    logfunnel *queue = self->queue;
    lf_note_release(&queue->team);
    set_active(self, false);
    atomic_fetch_sub_explicit(&queue->team.size, 1, memory_order_relaxed);
    lf_event_count_broadcast(&queue->waiters.any_item);
    lf_note_acquire(&queue->team);
    lf_call_unpin(self->pin);
}

static logfunnel_status join_team(worker self)
{
    if (self.queue == NULL || (self.on_items == NULL && self.on_entries == NULL)) {
        return LOGFUNNEL_INVALID;
    }
    logfunnel_entry entries[LF_LARGEST_BATCH];
    self.batch.entries = entries;
    self.pace = 1;
    self.pin = lf_call_pin(&self.queue->items.slots);
    self.number = atomic_fetch_add_explicit(&self.queue->team.size, 1, memory_order_relaxed);
    lf_thread_run_and_finish(labour, leave_team, &self);
    return LOGFUNNEL_OK;
}

logfunnel_status logfunnel_work(logfunnel *queue, uint64_t slack, logfunnel_work_fn fn,
                                void *context)
{
    return join_team((worker){queue, slack, .on_items = fn, .context = context});
}

logfunnel_status logfunnel_work_entries(logfunnel *queue, uint64_t slack,
                                        logfunnel_work_entries_fn fn, void *context)
{
    return join_team((worker){queue, slack, .on_entries = fn, .context = context});
}
