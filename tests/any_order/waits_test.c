/* Sleepers and descriptors, with stop tokens, a limit that moves, keys and compare. */
#include "shelf.h"
#include "waiting/sleeper.h"

static struct shelf shelf;

/* A sleeper's function has no context, so its arguments wait here until it has begun. */
static logfunnel_request next_request;
static logfunnel_entry next_entry;

static logfunnel_status take(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    logfunnel_request request = next_request;
    logfunnel_entry entry = {0};
    size_t count = SIZE_MAX;
    request.timeout_ns = timeout_ns;
    logfunnel_status status = logfunnel_take(queue, &request, &entry, 1, &count);
    assert_that(count == (status == LOGFUNNEL_OK));
    *item = (logfunnel_item){entry.id, entry.priority};
    return status;
}

static logfunnel_status insert(logfunnel *queue, uint64_t timeout_ns, logfunnel_item *item)
{
    logfunnel_entry entry = next_entry;
    logfunnel_status status = logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, timeout_ns);
    item->id = entry.id;
    return status;
}

static void start_taker(struct sleeper *sleeper, logfunnel *queue, logfunnel_request request)
{
    next_request = request;
    sleeper_start(sleeper, queue, take, LOGFUNNEL_FOREVER);
}

static void start_storer(struct sleeper *sleeper, uint64_t number)
{
    next_entry = shelf_nth(&shelf, number);
    sleeper_start(sleeper, shelf.queue, insert, LOGFUNNEL_FOREVER);
}

Test(stop, ends_the_waits_that_hold_the_token_and_no_other)
{
    static const unsigned kinds[] = {0, LIMITED, DUE, RELAXED, WORST, WORST | LIMITED, LEAVE};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        struct rig rig;
        struct sleeper sleepers[3];
        logfunnel_stop tokens[2] = {LOGFUNNEL_STOP_INIT, LOGFUNNEL_STOP_INIT};
        rig_open(&rig, CONFIG(.order = LOGFUNNEL_MIN_FIRST, .flags = LOGFUNNEL_WITH_BOTH_ENDS));
        logfunnel_request request = REQUEST(.flags = kinds[i], .limit = kinds[i] & WORST ? 0 : 1);
        for (size_t turn = 0; turn < 3; turn++) {
            request.stop = &tokens[turn % 2];
            start_taker(&sleepers[turn], rig.queue, request);
        }
        assert_status(logfunnel_stop_waits(rig.queue, &tokens[0]), LOGFUNNEL_OK);
        sleeper_join(&sleepers[0], LOGFUNNEL_STOPPED);
        sleeper_join(&sleepers[2], LOGFUNNEL_STOPPED);
        sleeper_await_rest(&sleepers[1], SETTLED);
        rig_add(&rig, ENTRY(7, 1, 0, 0));
        cr_assert_eq(sleeper_join(&sleepers[1], LOGFUNNEL_OK).id, 7);

        /* For good, whether or not there is an entry, and in a closed queue too. */
        assert_status(logfunnel_put(rig.queue, 7, 1), LOGFUNNEL_OK);
        assert_status(logfunnel_stop_waits(rig.queue, &tokens[0]), LOGFUNNEL_OK);
        assert_status(take(rig.queue, 0, &(logfunnel_item){0}), LOGFUNNEL_STOPPED);
        assert_status(logfunnel_remove(rig.queue, 7, NULL), LOGFUNNEL_OK);
        assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
        assert_status(take(rig.queue, HOUR, &(logfunnel_item){0}), LOGFUNNEL_STOPPED);
        rig_close(&rig);
    }
}

Test(stop, a_waiter_for_a_deadline_hands_it_on)
{
    for (size_t stopped = 0; stopped < 2; stopped++) {
        logfunnel *queue = timers_create();
        struct sleeper sleepers[2];
        logfunnel_stop stop = LOGFUNNEL_STOP_INIT;
        timers_add(queue, 1, logfunnel_now() + HOUR);
        for (size_t i = 0; i < 2; i++) {
            start_taker(&sleepers[i], queue,
                        REQUEST(.flags = DUE, .stop = i == stopped ? &stop : NULL));
        }
        assert_status(logfunnel_stop_waits(queue, &stop), LOGFUNNEL_OK);
        sleeper_join(&sleepers[stopped], LOGFUNNEL_STOPPED);
        timers_add(queue, 2, logfunnel_now() + SETTLED);
        cr_assert_eq(sleeper_join(&sleepers[!stopped], LOGFUNNEL_OK).id, 2);
        logfunnel_destroy(queue);
    }
}

Test(prune, wakes_when_the_worst_end_passes_the_limit)
{
    for (unsigned adds = 0; adds < 2; adds++) {
        struct rig rig;
        struct sleeper sleeper;
        rig_open(&rig, CONFIG(.flags = LOGFUNNEL_WITH_BOTH_ENDS));
        rig_add(&rig, ENTRY(1, 9, 0, 0));
        start_taker(&sleeper, rig.queue, REQUEST(.flags = WORST | LIMITED, .limit = 5));
        rig_add(&rig, ENTRY(2, 5, 0, 0));
        sleeper_await_rest(&sleeper, SETTLED);
        assert_status(logfunnel_put(rig.queue, 2 + adds, 4), LOGFUNNEL_OK);
        cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, 2 + adds);
        rig_close(&rig);
    }
}

Test(set_max_size, a_larger_one_admits_just_so_many_waiting_adds)
{
    struct sleeper sleepers[3];
    logfunnel_entry entry;
    shelf_open(&shelf, WORDS_BOTH, CONFIG(.max_size = 1));
    shelf_fill(&shelf, &entry, 1);
    for (uint64_t i = 0; i < 3; i++) {
        start_storer(&sleepers[i], 1 + i);
    }
    assert_status(logfunnel_set_max_size(shelf.queue, 3), LOGFUNNEL_OK);
    for (uint64_t number = 1; number <= 2; number++) {
        uint64_t id = sleeper_join(&sleepers[number - 1], LOGFUNNEL_OK).id;
        assert_status(logfunnel_get_key(shelf.queue, word_key(&number), &entry), LOGFUNNEL_OK);
        cr_assert_eq(entry.id, id);
    }
    /* Under a lower limit, one removal makes no room. */
    assert_status(logfunnel_set_max_size(shelf.queue, 2), LOGFUNNEL_OK);
    assert_status(logfunnel_pop(shelf.queue, &(logfunnel_item){0}), LOGFUNNEL_OK);
    sleeper_await_rest(&sleepers[2], SETTLED);
    assert_status(logfunnel_pop(shelf.queue, &(logfunnel_item){0}), LOGFUNNEL_OK);
    sleeper_join(&sleepers[2], LOGFUNNEL_OK);
    shelf_close(&shelf);
}

Test(keys, a_waiting_add_finds_its_key_if_that_came_meanwhile)
{
    struct sleeper sleepers[2];
    logfunnel_entry entry;
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.max_size = 1));
    shelf_fill(&shelf, &entry, 1);
    start_storer(&sleepers[0], 1);
    start_storer(&sleepers[1], 1);
    assert_status(logfunnel_set_max_size(shelf.queue, 3), LOGFUNNEL_OK);
    uint64_t id = sleeper_join(&sleepers[0], LOGFUNNEL_OK).id;
    cr_assert_eq(sleeper_join(&sleepers[1], LOGFUNNEL_EXISTS).id, id);
    word_free(&shelf.words, next_entry.value);
    shelf_close(&shelf);
}

Test(keys, an_add_wakes_a_taker_and_sets_the_descriptors)
{
    for (enum word_use use = WORDS_COMPARE; use <= WORDS_BOTH; use++) {
        struct sleeper sleeper;
        int ready = -1;
        shelf_open(&shelf, use, CONFIG(.order = LOGFUNNEL_MIN_FIRST));
        assert_status(logfunnel_ready_fd(shelf.queue, &ready), LOGFUNNEL_OK);
        int timer = timers_fd(shelf.queue);
        start_taker(&sleeper, shelf.queue, REQUEST(.flags = DUE | LEAVE));
        logfunnel_entry entry = {1, logfunnel_now() + HOUR, 0, word_numbered(&shelf.words, 0, 1)};
        cr_assert(!fd_is_readable(ready, 0));
        assert_status(shelf_store(&shelf, LOGFUNNEL_OP_PUT, &entry), LOGFUNNEL_OK);
        cr_assert(fd_is_readable(ready, 0) && !fd_is_readable(timer, 0));

        entry = ENTRY(1, 1, 0, word_numbered(&shelf.words, 0, 1));
        assert_status(shelf_store(&shelf, LOGFUNNEL_OP_OFFER, &entry), LOGFUNNEL_OK);
        cr_assert_eq(sleeper_join(&sleeper, LOGFUNNEL_OK).id, entry.id);
        cr_assert(fd_is_readable(timer, -1));
        shelf_drain(&shelf, &entry, 1);
        assert_status(logfunnel_pop_entry(shelf.queue, 0, &entry), LOGFUNNEL_EMPTY);
        cr_assert(!fd_is_readable(ready, 0) && !fd_is_readable(timer, 0));
        shelf_close(&shelf);
    }
}
