/* Inputs whose priorities are not independent, or whose ids are not chosen blindly. */
#include "experiments.h"
#include "subject.h"

#include "platform/compiler.h"

enum {
    /* An increase costs the gap to the maximum 1.44 bits on average, so these make no ties. */
    INCREASES_PER_ITEM = 8,
    LEAST_ITEMS = 100000,
};

typedef void step_fn(logfunnel *queue, size_t size, uint64_t call, sample *sums);

static logfunnel_item best_of(logfunnel *queue)
{
    logfunnel_item best;
    subject_check(logfunnel_peek(queue, &best));
    return best;
}

/* Each new item beats all the others. */
static void rising(logfunnel *queue, size_t size, uint64_t call, sample *sums)
{
    subject_count(queue, INSERT, (logfunnel_item){size + call, best_of(queue).priority + 1}, sums);
}

/* The best item goes behind all the others. */
static void postpone(logfunnel *queue, size_t size, uint64_t call, sample *sums)
{
    subject_count(queue, DECREASE, (logfunnel_item){best_of(queue).id, size - call}, sums);
}

/* The best item leaves and comes back a random step later. Both halves count. */
static void hold(logfunnel *queue, size_t size, uint64_t call, sample *sums)
{
    (void)size;
    (void)call;
    logfunnel_item item = best_of(queue);
    subject_count(queue, DELETE, item, sums);
    item.priority = sample_new_priority(DECREASE, item.priority);
    subject_count(queue, INSERT, item, sums);
}

/* Increases that are never undone. The first call ages the queue with many. */
static void repeated(logfunnel *queue, size_t size, uint64_t call, sample *sums)
{
    for (size_t i = 0; call == 0 && i < size * INCREASES_PER_ITEM; i++) {
        uint64_t id = sample_draw() % size;
        uint64_t priority = sample_new_priority(INCREASE, subject_priority(queue, id));
        subject_check(logfunnel_update(queue, id, priority));
    }
    uint64_t id = sample_draw() % size;
    uint64_t priority = sample_new_priority(INCREASE, subject_priority(queue, id));
    subject_count(queue, INCREASE, (logfunnel_item){id, priority}, sums);
}

static void run_input(const char *name, step_fn *step, size_t size, unsigned depth)
{
    sample sums = {0};
    for (size_t built = 0; built < lf_max(LEAST_ITEMS / size, 1); built++) {
        logfunnel *queue = subject_create(size, depth);
        for (size_t call = 0; call < sample_plan_for(size).calls; call++) {
            step(queue, size, call, &sums);
        }
        logfunnel_destroy(queue);
    }
    sample_print(&sums, name, size, depth);
}

void breakers_run(size_t size, unsigned depth)
{
    run_input("rising", rising, size, depth);
    run_input("postpone", postpone, size, depth);
    run_input("hold", hold, size, depth);
    run_input("repeated", repeated, size, depth);
}
