/* The library under the paper's assumption. Each change is undone, so the assumption stays true. */
#include "experiments.h"
#include "subject.h"

static void count_call(logfunnel *queue, operation op, size_t size, size_t call, sample *sums)
{
    if (op == INSERT) {
        subject_count(queue, op, (logfunnel_item){size + call, sample_draw()}, sums);
        return;
    }
    uint64_t id = sample_draw() % size;
    uint64_t old = subject_priority(queue, id);
    subject_count(queue, op, (logfunnel_item){id, sample_new_priority(op, old)}, sums);
    subject_check(logfunnel_put(queue, id, old));
}

void counts_run(size_t size, unsigned depth)
{
    sample sums[OPERATIONS] = {0};
    sample_plan plan = sample_plan_for(size);
    for (size_t built = 0; built < plan.queues; built++) {
        logfunnel *queue = subject_create(size, depth);
        for (operation op = 0; op < OPERATIONS; op++) {
            for (size_t call = 0; call < plan.calls; call++) {
                count_call(queue, op, size, call, &sums[op]);
            }
        }
        logfunnel_destroy(queue);
    }
    for (operation op = 0; op < OPERATIONS; op++) {
        sample_print(&sums[op], operation_names[op], size, depth);
    }
}
