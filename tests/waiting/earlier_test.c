/* Sleepers and the descriptor follow a deadline that comes earlier. The old one is hours away. */
#include "sleeper.h"

enum { ITEMS = 100, FIRST = 0, MIDDLE = ITEMS / 2, NEW = ITEMS };

struct move {
    enum call_kind kind;
    bool batched;
    uint64_t id;
};

static logfunnel *create_distant(uint64_t distant)
{
    logfunnel *queue = timers_create();
    for (uint64_t id = 0; id < ITEMS; id++) {
        timers_add(queue, id, distant + id);
    }
    return queue;
}

static void make_move(logfunnel *queue, struct move move, uint64_t distant, uint64_t deadline)
{
    static const logfunnel_op ops[] = {[CALL_INSERT] = LOGFUNNEL_OP_INSERT,
                                       [CALL_PUT] = LOGFUNNEL_OP_PUT,
                                       [CALL_OFFER] = LOGFUNNEL_OP_OFFER,
                                       [CALL_UPDATE] = LOGFUNNEL_OP_UPDATE};
    if (move.batched) {
        logfunnel_item item = {move.id, deadline};
        assert_status(logfunnel_apply(queue, ops[move.kind], &item, 1, NULL), LOGFUNNEL_OK);
    } else {
        struct call call = {move.kind, move.id, deadline, distant + move.id};
        assert_status(call_run(queue, call).status, LOGFUNNEL_OK);
    }
}

static void check_sleeper(struct move move, uint64_t delay)
{
    uint64_t distant = logfunnel_now() + 5 * HOUR;
    logfunnel *queue = create_distant(distant);
    struct sleeper sleeper;
    sleeper_start(&sleeper, queue, logfunnel_wait_due, LOGFUNNEL_FOREVER);
    uint64_t deadline = logfunnel_now() + delay;
    make_move(queue, move, distant, deadline);
    cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, move.id);
    cr_assert(sleeper.returned_at >= deadline);
    logfunnel_destroy(queue);
}

static void check_descriptor(struct move move, uint64_t delay)
{
    uint64_t distant = logfunnel_now() + 5 * HOUR;
    logfunnel *queue = create_distant(distant);
    int fd = timers_fd(queue);
    cr_assert(!fd_is_readable(fd, 0));
    uint64_t deadline = logfunnel_now() + delay;
    make_move(queue, move, distant, deadline);
    cr_assert(fd_is_readable(fd, -1));
    logfunnel_item item;
    assert_status(logfunnel_wait_due(queue, 0, &item), LOGFUNNEL_OK);
    cr_assert_eq(item.id, move.id);
    logfunnel_destroy(queue);
}

/* The new deadline is either past already, or needs a second sleep. */
static void check_move(struct move move)
{
    for (uint64_t delay = 0; delay <= MILLISECOND; delay += MILLISECOND) {
        check_sleeper(move, delay);
        check_descriptor(move, delay);
    }
}

static void check_call(enum call_kind kind, bool batched)
{
    if (kind <= CALL_OFFER) {
        check_move((struct move){kind, batched, NEW});
    }
    if (kind != CALL_INSERT) {
        check_move((struct move){kind, batched, FIRST});
        check_move((struct move){kind, batched, MIDDLE});
    }
}

Test(earlier, by_each_single_call)
{
    const enum call_kind kinds[] = {CALL_INSERT, CALL_PUT,      CALL_OFFER,
                                    CALL_UPDATE, CALL_DECREASE, CALL_COMPARE_UPDATE};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        check_call(kinds[i], false);
    }
}

Test(earlier, by_each_batch)
{
    for (enum call_kind kind = CALL_INSERT; kind <= CALL_UPDATE; kind++) {
        check_call(kind, true);
    }
}
