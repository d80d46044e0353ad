/* A store to a full queue sleeps until there is room. */
#include "waiting/sleeper.h"
#include "ways_out.h"

enum { RESIDENT = 1, NEWCOMER = 2, VALUE = 70 };

static logfunnel_status push_job(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    logfunnel_entry entry = {0, 0, 0, VALUE};
    logfunnel_status status = logfunnel_store(queue, LOGFUNNEL_OP_PUSH, &entry, timeout_ns);
    item->id = entry.id;
    return status;
}

static logfunnel_status insert_job(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    item->id = NEWCOMER;
    return logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &ENTRY(NEWCOMER, 0, 0, VALUE), timeout_ns);
}

static void open_full(struct rig *rig, unsigned flags, size_t max_size)
{
    rig_open(rig, CONFIG(.flags = LOGFUNNEL_WITH_VALUES | LOGFUNNEL_WITH_BOTH_ENDS | flags,
                         .max_size = max_size, .threads = 2));
    for (uint64_t i = 0; i < max_size; i++) {
        rig_add(rig, ENTRY(RESIDENT + 2 * i, 5, 0, 0));
    }
}

Test(room, with_no_timeout_it_is_full_and_with_one_it_is_never_early)
{
    static const logfunnel_op adds[] = {LOGFUNNEL_OP_INSERT, LOGFUNNEL_OP_PUT, LOGFUNNEL_OP_OFFER,
                                        LOGFUNNEL_OP_PUSH};
    struct rig rig;
    open_full(&rig, 0, 1);
    for (size_t i = 0; i < sizeof adds / sizeof *adds; i++) {
        logfunnel_entry entry = {NEWCOMER, 9, 0, VALUE};
        assert_status(logfunnel_store(rig.queue, adds[i], &entry, 0), LOGFUNNEL_FULL);
        for (uint64_t timeout = 1; timeout <= MILLISECOND; timeout *= 1000) {
            uint64_t start = logfunnel_now();
            assert_status(logfunnel_store(rig.queue, adds[i], &entry, timeout),
                          LOGFUNNEL_TIMED_OUT);
            cr_assert(logfunnel_now() - start >= timeout);
        }
        cr_assert(same_entry(entry, ENTRY(NEWCOMER, 9, 0, VALUE)));
    }
    rig_close(&rig);
    cr_assert(rig_dropped(&rig, ENTRY(RESIDENT, 5, 0, 0)));
}

Test(room, a_write_that_adds_nothing_does_not_wait)
{
    const uint64_t forever = LOGFUNNEL_FOREVER;
    struct rig rig;
    open_full(&rig, 0, 1);
    logfunnel *queue = rig.queue;
    logfunnel_entry entry = {RESIDENT, 4, 0, VALUE};
    assert_status(logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, forever), LOGFUNNEL_EXISTS);
    assert_status(logfunnel_store(queue, LOGFUNNEL_OP_OFFER, &entry, forever), LOGFUNNEL_UNCHANGED);
    assert_status(logfunnel_store(queue, LOGFUNNEL_OP_PUT, &entry, forever), LOGFUNNEL_OK);
    entry.id = NEWCOMER;
    assert_status(logfunnel_store(queue, LOGFUNNEL_OP_UPDATE, &entry, forever),
                  LOGFUNNEL_NOT_FOUND);
    rig_close(&rig);
}

Test(room, every_way_out_wakes_a_sleeper)
{
    for (enum way_out way = 0; way < WAYS_OUT; way++) {
        struct rig rig;
        struct sleeper sleeper;
        open_full(&rig, way % 2 * LOGFUNNEL_WITH_EVICTION, 1);
        sleeper_start(&sleeper, rig.queue, way % 3 ? push_job : insert_job, UINT64_MAX - way);
        take_out(&rig, RESIDENT, way);
        uint64_t id = sleeper_join(&sleeper, LOGFUNNEL_OK).id;
        bool may_take_more = way == BY_RELAXED_TAKE || way == BY_WORK || way == BY_CLEAR;
        cr_assert(may_take_more || same_entry(rig_get(&rig, id), ENTRY(id, 0, 0, VALUE)));
        rig_close(&rig);
    }
}

Test(room, one_removal_of_many_lets_as_many_in_and_a_close_wakes_the_rest)
{
    enum { ROOM = 3, SLEEPERS = 5 };
    struct rig rig;
    struct sleeper sleepers[SLEEPERS];
    logfunnel_entry taken[ROOM];
    open_full(&rig, 0, ROOM);
    for (size_t i = 0; i < SLEEPERS; i++) {
        sleeper_start(&sleepers[i], rig.queue, push_job, LOGFUNNEL_FOREVER);
    }
    logfunnel_request residents =
        REQUEST(.flags = LOGFUNNEL_TAKE_RELAXED | LOGFUNNEL_TAKE_LIMITED, .limit = 5);
    while (rig_take(&rig, residents, taken, ROOM) != 0) {
    }
    for (size_t returned = 0; returned < ROOM; sched_yield()) {
        returned = 0;
        for (size_t i = 0; i < SLEEPERS; i++) {
            returned += sleepers[i].returned;
        }
    }
    bool is_in[SLEEPERS];
    for (size_t i = 0; i < SLEEPERS; i++) {
        is_in[i] = sleepers[i].returned;
    }
    assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
    for (size_t i = 0; i < SLEEPERS; i++) {
        sleeper_join(&sleepers[i], is_in[i] ? LOGFUNNEL_OK : LOGFUNNEL_CLOSED);
    }
    cr_assert(logfunnel_size(rig.queue) == ROOM && rig.drops == 0);
    assert_status(push_job(rig.queue, LOGFUNNEL_FOREVER, &(logfunnel_item){0}), LOGFUNNEL_CLOSED);
    rig_close(&rig);
}

/* Whichever of the two wakes second finds its id taken, and must leave the room to the third. */
Test(room, a_sleeper_that_does_not_use_the_room_passes_it_on)
{
    struct rig rig;
    struct sleeper twins[2];
    struct sleeper third;
    open_full(&rig, 0, 3);
    sleeper_start(&twins[0], rig.queue, insert_job, LOGFUNNEL_FOREVER);
    sleeper_start(&twins[1], rig.queue, insert_job, LOGFUNNEL_FOREVER);
    sleeper_start(&third, rig.queue, push_job, LOGFUNNEL_FOREVER);
    logfunnel_entry taken[3];
    cr_assert_eq(rig_take(&rig, REQUEST(.flags = LOGFUNNEL_TAKE_LIMITED, .limit = 5), taken, 3), 3);
    sleeper_join(&third, LOGFUNNEL_OK);
    while (!twins[0].returned) {
        sched_yield();
    }
    bool first_won = twins[0].outcome.status == LOGFUNNEL_OK;
    sleeper_join(&twins[!first_won], LOGFUNNEL_OK);
    sleeper_join(&twins[first_won], LOGFUNNEL_EXISTS);
    cr_assert(logfunnel_size(rig.queue) == 2 && rig.drops == 0);
    rig_close(&rig);
}

Test(room, a_sleeper_stays_asleep_while_the_queue_stays_full)
{
    struct rig rig;
    struct sleeper sleeper;
    open_full(&rig, 0, 1);
    sleeper_start(&sleeper, rig.queue, push_job, LOGFUNNEL_FOREVER);
    unsigned long switches = sleeper_count_switches(&sleeper);
    for (uint64_t priority = 0; priority < 100; priority++) {
        assert_status(logfunnel_update(rig.queue, RESIDENT, priority), LOGFUNNEL_OK);
        rig_take_one(&rig, LOGFUNNEL_TAKE_LEAVE);
    }
    cr_assert_eq(sleeper_await_rest(&sleeper, SETTLED), switches);
    assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
    sleeper_join(&sleeper, LOGFUNNEL_CLOSED);
    rig_close(&rig);
}

static logfunnel_status put_other_job(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    item->id = NEWCOMER;
    return logfunnel_store(queue, LOGFUNNEL_OP_PUT, &ENTRY(NEWCOMER, 0, 0, VALUE + 1), timeout_ns);
}

/* It is refused only while the queue is being destroyed. */
static void push_patiently(void *context, logfunnel_entry entry)
{
    const struct rig *rig = context;
    logfunnel_store(rig->queue, LOGFUNNEL_OP_PUSH, &entry, LOGFUNNEL_FOREVER);
}

Test(room, a_sleepers_on_drop_does_not_queue_behind_it)
{
    struct rig rig;
    struct sleeper adder;
    struct sleeper replacer;
    rig_open(&rig, CONFIG(.flags = LOGFUNNEL_WITH_VALUES, .max_size = 1, .on_drop = push_patiently,
                          .drop_context = &rig));
    rig_add(&rig, ENTRY(RESIDENT, 5, 0, 0));
    sleeper_start(&adder, rig.queue, insert_job, LOGFUNNEL_FOREVER);
    sleeper_start(&replacer, rig.queue, put_other_job, LOGFUNNEL_FOREVER);
    assert_status(logfunnel_set_max_size(rig.queue, 3), LOGFUNNEL_OK);
    sleeper_join(&adder, LOGFUNNEL_OK);
    sleeper_join(&replacer, LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(rig.queue), 3);
    rig_close(&rig);
}
