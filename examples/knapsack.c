/* knapsack.c */
#include <logfunnel.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 3, GOODS = 10, CAPACITY = 100, SLACK = 10 };

/* Sorted by profit for each unit of weight, the highest first. */
static const uint64_t weights[GOODS] = {12, 19, 27, 16, 34, 23, 41, 30, 18, 37};
static const uint64_t profits[GOODS] = {31, 46, 62, 35, 71, 45, 77, 53, 30, 58};

struct node { /* the goods before `next` are decided */
    uint64_t next, room, profit;
};

static logfunnel *nodes;
static _Atomic uint64_t record; /* the best profit found so far */

/* Frees the nodes whose bound is below `limit`, from the worst end of the queue. */
static void prune(uint64_t limit)
{
    logfunnel_request hopeless = LOGFUNNEL_REQUEST_INIT;
    hopeless.flags = LOGFUNNEL_TAKE_WORST | LOGFUNNEL_TAKE_LIMITED;
    hopeless.limit = limit;
    logfunnel_entry entry;
    size_t count;
    while (logfunnel_take(nodes, &hopeless, &entry, 1, &count) == LOGFUNNEL_OK) {
        free((struct node *)(uintptr_t)entry.value);
    }
}

static void consider(struct node node)
{
    for (uint64_t known = record; node.profit > known;) {
        if (atomic_compare_exchange_weak(&record, &known, node.profit)) {
            prune(node.profit + 1);
            break;
        }
    }
    if (node.next == GOODS) return;
    uint64_t bound = node.profit + node.room * profits[node.next] / weights[node.next];
    if (bound <= record) return;
    struct node *copy = malloc(sizeof *copy);
    if (copy == NULL) exit(1);
    *copy = node;
    if (logfunnel_push_value(nodes, bound, (uintptr_t)copy, NULL) != LOGFUNNEL_OK) exit(1);
}

static bool branch(void *unused, const logfunnel_entry *batch, size_t count)
{
    (void)unused;
    for (size_t i = 0; i < count; i++) {
        struct node node = *(struct node *)(uintptr_t)batch[i].value;
        free((struct node *)(uintptr_t)batch[i].value);
        if (batch[i].priority <= record) continue; /* it was not in the queue for the pruning */
        uint64_t weight = weights[node.next], profit = profits[node.next];
        if (weight <= node.room) {
            consider((struct node){node.next + 1, node.room - weight, node.profit + profit});
        }
        consider((struct node){node.next + 1, node.room, node.profit});
    }
    return true;
}

static void *search(void *unused)
{
    logfunnel_work_entries(nodes, SLACK, branch, NULL);
    return unused;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_BOTH_ENDS;
    if (logfunnel_create(&config, &nodes) != LOGFUNNEL_OK) return 1;
    consider((struct node){0, CAPACITY, 0});

    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        if (pthread_create(&threads[i], NULL, search, NULL) != 0) return 1;
    }
    for (int i = 0; i < THREADS; i++) pthread_join(threads[i], NULL);
    printf("the best profit is %d\n", (int)record);
    logfunnel_destroy(nodes);
}
