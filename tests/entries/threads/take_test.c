/* A take that sleeps, and one that runs beside other calls. */
#include "crew.h"
#include "waiting/sleeper.h"

enum { LIMIT = 10 };

/* Set before a sleeper starts, since its function has no context. */
static _Atomic unsigned asked_flags;
static _Atomic uint64_t asked_limit;

static logfunnel_status take_asked(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    logfunnel_request request =
        REQUEST(.flags = asked_flags, .limit = asked_limit, .timeout_ns = timeout_ns);
    logfunnel_entry entries[2] = {{0}};
    size_t count = 0;
    logfunnel_status status = logfunnel_take(queue, &request, entries, 2, &count);
    cr_assert_eq(count, status == LOGFUNNEL_OK);
    *item = (logfunnel_item){entries[0].id, entries[0].priority};
    return status;
}

static void open_for_any_take(struct rig *rig)
{
    rig_open(rig,
             CONFIG(.order = LOGFUNNEL_MIN_FIRST, .flags = LOGFUNNEL_WITH_BOTH_ENDS, .threads = 2));
}

Test(take, each_kind_sleeps_for_its_first_entry_or_a_close)
{
    for (unsigned flags = 0; flags < 2 * LOGFUNNEL_TAKE_LEAVE; flags++) {
        struct rig rig;
        struct sleeper sleeper;
        open_for_any_take(&rig);
        asked_flags = flags;
        /* At the worst end, an entry must be strictly worse than the limit. */
        asked_limit = flags & LOGFUNNEL_TAKE_WORST ? LIMIT - 1 : LIMIT;
        if (take_asked(rig.queue, 0, &(logfunnel_item){0}) != LOGFUNNEL_INVALID) {
            /* A better entry that came and went must not hide the next. */
            rig_add(&rig, ENTRY(1, 0, 0, 0));
            assert_status(logfunnel_remove(rig.queue, 1, NULL), LOGFUNNEL_OK);
            sleeper_start(&sleeper, rig.queue, take_asked, LOGFUNNEL_FOREVER);
            rig_add(&rig, ENTRY(2, LIMIT, 0, 0));
            cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 2);
            assert_status(logfunnel_remove(rig.queue, 2, NULL),
                          flags & LOGFUNNEL_TAKE_LEAVE ? LOGFUNNEL_OK : LOGFUNNEL_NOT_FOUND);
            sleeper_start(&sleeper, rig.queue, take_asked, LOGFUNNEL_FOREVER);
            assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
            sleeper_join(&sleeper, LOGFUNNEL_CLOSED);
        }
        rig_close(&rig);
    }
}

static void start_take(struct sleeper *sleeper, struct rig *rig, logfunnel_request request)
{
    asked_flags = request.flags;
    asked_limit = request.limit;
    sleeper_start(sleeper, rig->queue, take_asked, LOGFUNNEL_FOREVER);
}

Test(take, sleepers_with_different_limits_each_get_what_is_within_theirs)
{
    struct rig rig;
    struct sleeper narrow;
    struct sleeper wide;
    open_for_any_take(&rig);
    start_take(&narrow, &rig, REQUEST(.flags = LOGFUNNEL_TAKE_LIMITED, .limit = LIMIT));
    start_take(&wide, &rig, REQUEST(.flags = LOGFUNNEL_TAKE_LIMITED, .limit = LIMIT + 1));
    rig_add(&rig, ENTRY(1, LIMIT + 2, 0, 0));
    rig_add(&rig, ENTRY(2, LIMIT + 1, 0, 0));
    cr_assert_eq(sleeper_join(&wide, LOGFUNNEL_OK).id, 2);
    sleeper_await_rest(&narrow, SETTLED);
    assert_status(logfunnel_update(rig.queue, 1, LIMIT), LOGFUNNEL_OK);
    cr_assert_eq(sleeper_join(&narrow, LOGFUNNEL_OK).id, 1);
    rig_close(&rig);
}

Test(take, sleepers_that_leave_the_entry_all_see_it)
{
    struct rig rig;
    struct sleeper sleepers[CREW];
    open_for_any_take(&rig);
    for (size_t i = 0; i < CREW; i++) {
        start_take(&sleepers[i], &rig, REQUEST(.flags = LOGFUNNEL_TAKE_LEAVE));
    }
    rig_add(&rig, ENTRY(1, 5, 0, 0));
    for (size_t i = 0; i < CREW; i++) {
        cr_assert_eq(sleeper_join(&sleepers[i], LOGFUNNEL_OK).id, 1);
    }
    rig_close(&rig);
}

static logfunnel_status pop_entry(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    logfunnel_entry entry = {0};
    logfunnel_status status = logfunnel_pop_entry(queue, timeout_ns, &entry);
    item->id = entry.id;
    return status;
}

Test(take, pop_entry_waits_in_the_same_way)
{
    struct rig rig;
    struct sleeper sleeper;
    logfunnel_item item;
    open_for_any_take(&rig);
    assert_status(pop_entry(rig.queue, 0, &item), LOGFUNNEL_EMPTY);
    assert_status(pop_entry(rig.queue, 1, &item), LOGFUNNEL_TIMED_OUT);
    sleeper_start(&sleeper, rig.queue, pop_entry, LOGFUNNEL_FOREVER);
    rig_add(&rig, ENTRY(1, 5, 0, 0));
    cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 1);
    assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
    assert_status(pop_entry(rig.queue, 0, &item), LOGFUNNEL_CLOSED);
    rig_close(&rig);
}

Test(take, due_sleeps_until_the_deadline)
{
    struct rig rig;
    logfunnel_entry entry;
    uint64_t deadline = logfunnel_now() + SETTLED;
    open_for_any_take(&rig);
    rig_add(&rig, ENTRY(1, deadline, 0, 0));
    cr_assert_eq(
        rig_take(&rig, REQUEST(.flags = LOGFUNNEL_TAKE_DUE, .timeout_ns = HOUR), &entry, 1), 1);
    cr_assert(logfunnel_now() >= deadline);
    rig_close(&rig);
}

enum { ITEMS = 4000, WINDOW = ITEMS / 2, ROOM = 16 };

struct window {
    struct rig rig;
    atomic_uint takers[ITEMS];
};

static void drain_window(void *context, unsigned member)
{
    struct window *window = context;
    logfunnel_request request = REQUEST(.flags = LOGFUNNEL_TAKE_RELAXED | LOGFUNNEL_TAKE_LIMITED,
                                        .limit = WINDOW - 1, .slack = UINT64_MAX);
    logfunnel_entry entries[ROOM];
    for (size_t count; (count = rig_take(&window->rig, request, entries, member ? ROOM : 1));) {
        for (size_t i = 0; i < count; i++) {
            window->takers[entries[i].id]++;
        }
    }
    /* Nothing is added, so a window that was empty at some instant still is. */
    cr_assert_eq(rig_take_one(&window->rig, LOGFUNNEL_TAKE_LEAVE).priority, WINDOW);
}

Test(take, threads_drain_a_window_and_none_stops_early)
{
    static struct window window;
    open_for_any_take(&window.rig);
    for (uint64_t id = 0; id < ITEMS; id++) {
        rig_add(&window.rig, ENTRY(id, id, 0, 0));
    }
    crew_run(drain_window, &window);
    for (uint64_t id = 0; id < ITEMS; id++) {
        assert_that(window.takers[id] == (id < WINDOW));
    }
    rig_close(&window.rig);
}

/* Id 0 stays the best. Others move, and keep their id in the low bits of their priority. */
static void move_or_copy(void *context, unsigned member)
{
    struct rig *rig = context;
    struct generator generator = {member};
    for (size_t step = 0; step < ITEMS / 8; step++) {
        for (size_t i = 0; member % 2 == 0 && i < ROOM; i++) {
            uint64_t id = 1 + generator_below(&generator, RIG_ITEMS - 1);
            uint64_t priority = generator_below(&generator, 4) * RIG_ITEMS + id;
            assert_status(logfunnel_update(rig->queue, id, priority), LOGFUNNEL_OK);
        }
        logfunnel_entry best[ROOM];
        bool is_seen[RIG_ITEMS] = {false};
        size_t count = rig_take(rig, REQUEST(.flags = LOGFUNNEL_TAKE_LEAVE), best, ROOM);
        assert_that(count != 0 && best[0].id == 0);
        for (size_t i = 0; i < count; i++) {
            assert_that(best[i].priority % RIG_ITEMS == best[i].id && !is_seen[best[i].id]);
            assert_that(i == 0 || best[i].priority > best[i - 1].priority);
            is_seen[best[i].id] = true;
        }
    }
}

Test(take, leave_beside_updates_starts_with_the_best_and_repeats_no_id)
{
    struct rig rig;
    open_for_any_take(&rig);
    for (uint64_t id = 0; id < RIG_ITEMS; id++) {
        rig_add(&rig, ENTRY(id, id, 0, 0));
    }
    crew_run(move_or_copy, &rig);
    rig_close(&rig);
}
