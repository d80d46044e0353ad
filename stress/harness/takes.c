/* The ways in which a trial takes items out. */
#include "trial.h"

enum { BRIEF_WAIT_NS = 20000 };

struct delivery {
    trial_receiver receive;
    void *context;
    size_t count;
};

struct take trial_draw_take(struct generator *generator, uint64_t limit_or_slack)
{
    enum take_way way = (enum take_way)generator_below(generator, TAKE_WAYS);
    return (struct take){way, limit_or_slack, 1 + generator_below(generator, TRIAL_ROOM)};
}

static bool deliver_and_stop(void *context, const logfunnel_item *items, size_t count)
{
    struct delivery *delivery = context;
    for (size_t i = 0; i < count; i++) {
        delivery->receive(delivery->context, items[i]);
    }
    delivery->count += count;
    return false;
}

static size_t pop_batch(logfunnel *queue, struct take take, logfunnel_item *items)
{
    size_t count = 0;
    logfunnel_status status;
    if (take.way == TAKE_DUE) {
        status = logfunnel_pop_due(queue, take.limit_or_slack, items, take.room, &count);
    } else if (take.way == TAKE_RELAXED_MANY) {
        status = logfunnel_pop_relaxed_many(queue, take.limit_or_slack, items, take.room, &count);
    } else {
        status = take.way == TAKE_POP ? logfunnel_pop(queue, items)
                                      : logfunnel_pop_relaxed(queue, take.limit_or_slack, items);
        count = status == LOGFUNNEL_OK;
    }
    harness_check(status == (count != 0 ? LOGFUNNEL_OK : LOGFUNNEL_EMPTY));
    harness_check(count <= take.room);
    return count;
}

static size_t wait_briefly(const struct trial *trial, enum take_way way, logfunnel_item *item)
{
    logfunnel_status status = way == TAKE_WAIT
                                  ? logfunnel_pop_wait(trial->queue, BRIEF_WAIT_NS, item)
                                  : logfunnel_wait_due(trial->queue, BRIEF_WAIT_NS, item);
    if (way == TAKE_WAIT_DUE && trial->order == LOGFUNNEL_MAX_FIRST) {
        harness_check(status == LOGFUNNEL_INVALID);
    } else {
        harness_check(status == LOGFUNNEL_OK || status == LOGFUNNEL_TIMED_OUT ||
                      status == LOGFUNNEL_CLOSED);
    }
    return status == LOGFUNNEL_OK;
}

size_t trial_take(const struct trial *trial, struct take take, trial_receiver receive,
                  void *context)
{
    struct delivery delivery = {receive, context, 0};
    if (take.way == TAKE_WORK) {
        harness_check(logfunnel_work(trial->queue, take.limit_or_slack, deliver_and_stop,
                                     &delivery) == LOGFUNNEL_OK);
    } else if (take.way == TAKE_WAIT || take.way == TAKE_WAIT_DUE) {
        logfunnel_item item;
        deliver_and_stop(&delivery, &item, wait_briefly(trial, take.way, &item));
    } else {
        logfunnel_item items[TRIAL_ROOM];
        deliver_and_stop(&delivery, items, pop_batch(trial->queue, take, items));
    }
    return delivery.count;
}

static logfunnel_verdict discard(void *context, logfunnel_entry *entry, bool present)
{
    (void)context;
    (void)entry;
    (void)present;
    return LOGFUNNEL_DELETE;
}

size_t trial_remove_best(const struct trial *trial, struct generator *generator, size_t most)
{
    enum { BY_POP, BY_MODIFY_BEST, BY_REMOVE, BY_MODIFY, WAYS };
    logfunnel *queue = trial->queue;
    logfunnel_item items[TRIAL_ROOM];
    uint64_t way = generator_below(generator, 2) ? BY_POP : generator_below(generator, WAYS);
    if (way == BY_POP) {
        struct take take = {.way = (enum take_way)generator_below(generator, TAKE_POP + 1),
                            .room = most < TRIAL_ROOM ? most : TRIAL_ROOM};
        return pop_batch(queue, take, items);
    }
    if (way == BY_MODIFY_BEST) {
        return logfunnel_modify_best(queue, discard, NULL) == LOGFUNNEL_OK;
    }
    return logfunnel_peek(queue, items) == LOGFUNNEL_OK &&
           (way == BY_REMOVE ? logfunnel_remove(queue, items->id, NULL)
                             : logfunnel_modify(queue, items->id, discard, NULL)) == LOGFUNNEL_OK;
}
