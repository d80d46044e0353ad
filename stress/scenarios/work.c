/*
 * No worker returns while an item remains or another worker is inside its function.
 *
 * The items are the nodes of a tree, and handling one adds its children. With one child each they
 * form a chain, and the queue is empty nearly all the time. Counting a batch as handled is the
 * function's last act, so a worker that returns without having quit must see every node counted.
 */
#include <sched.h>

#include "trial.h"

enum { CHAIN_NODES = 200, TREE_NODES = 2000, TREE_CHILDREN = 3, RANKS = 64 };
enum { MAX_QUOTA = 4, BATCHES_PER_YIELD = 16 };

enum role { ROLE_STEADY, ROLE_LATE, ROLE_QUITTER, ROLES };

struct round {
    const struct trial *trial;
    size_t nodes;
    size_t children;
    atomic_size_t added;
    atomic_size_t handled;
    atomic_size_t visits[TREE_NODES];
};

struct worker {
    struct round *round;
    struct generator *generator;
    size_t quota; /* batches until it quits */
};

static void add_node(struct round *round, struct generator *generator, uint64_t node)
{
    uint64_t priority = generator_below(generator, RANKS);
    harness_check(logfunnel_insert(round->trial->queue, node, priority) == LOGFUNNEL_OK);
    count_add(&round->added, 1);
}

static void visit(struct round *round, struct generator *generator, uint64_t node)
{
    harness_check(node < round->nodes);
    harness_check(count_add(&round->visits[node], 1) == 0);
    uint64_t first = node * round->children + 1;
    for (uint64_t child = first; child < first + round->children && child < round->nodes; child++) {
        add_node(round, generator, child);
    }
}

static bool handle(void *context, const logfunnel_item *items, size_t count)
{
    struct worker *worker = context;
    harness_check(count != 0 && worker->quota != 0);
    if (generator_below(worker->generator, BATCHES_PER_YIELD) == 0) {
        sched_yield(); /* lets the others look while these children are still to come */
    }
    for (size_t i = 0; i < count; i++) {
        visit(worker->round, worker->generator, items[i].id);
    }
    count_add(&worker->round->handled, count);
    return --worker->quota != 0;
}

static void work(struct harness_thread *thread, size_t quota)
{
    struct round *round = thread->context;
    struct worker worker = {round, &thread->generator, quota};
    uint64_t slack = generator_below(&thread->generator, RANKS);
    harness_check(logfunnel_work(round->trial->queue, slack, handle, &worker) == LOGFUNNEL_OK);
    harness_check(worker.quota == 0 || count_read(&round->handled) == round->nodes);
}

static void work_one_batch(struct harness_thread *thread)
{
    work(thread, 1);
}

/* Thread 0 is steady, so the others can rely on the work getting done. */
static void work_in_role(struct harness_thread *thread)
{
    struct round *round = thread->context;
    enum role role = (enum role)(thread->index % ROLES);
    size_t entry = role == ROLE_LATE ? generator_below(&thread->generator, round->nodes + 1) : 0;
    while (count_read(&round->handled) < entry) {
        sched_yield();
    }
    size_t quota = 1 + generator_below(&thread->generator, MAX_QUOTA);
    work(thread, role == ROLE_QUITTER ? quota : SIZE_MAX);
}

static void run_tree(const struct trial *trial, size_t nodes, size_t children)
{
    struct round round = {.trial = trial, .nodes = nodes, .children = children};
    add_node(&round, trial->seeds, 0);
    /* When every worker quits, what they did not handle stays for the next crew. */
    harness_run(work_one_batch, &round, trial->seeds);
    harness_check(logfunnel_size(trial->queue) == round.added - round.handled);
    harness_run(work_in_role, &round, trial->seeds);
    harness_check(round.handled == nodes && logfunnel_size(trial->queue) == 0);
}

static void run_trial(const struct trial *trial)
{
    run_tree(trial, CHAIN_NODES, 1);
    run_tree(trial, TREE_NODES, TREE_CHILDREN);
}

int main(int argc, char **argv)
{
    trial_run_all(harness_start(argc, argv), run_trial);
    return 0;
}
