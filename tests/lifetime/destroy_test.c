/*
 * A thread destroys the queue as soon as it sees another's call take effect. The other dawdles at
 * each race window and after each system call, so it is still inside. A late touch is a crash.
 */
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "scene.h"
#include "trap.h"

/* Once its call has been seen, the caller gives a wrong destroy the time to finish. */
enum { STALL_NS = 20000, STALLS_WHEN_SEEN = 4 };

/* More than a queue for one thread has slots. */
enum { BYSTANDERS = 8 };

typedef enum kind { PLAIN, WITH_DROPS, WITH_COMPARE, KINDS } kind;

struct setting {
    size_t items;
    uint64_t priority;
    size_t max_size;
    bool evicts;
};

struct round {
    struct scene scene;
    action act;
    atomic_bool is_seen;
};

static _Thread_local struct round *acting_in;

static void pause_briefly(void)
{
    nanosleep(&(struct timespec){0, STALL_NS}, NULL);
}

static void stall(void)
{
    if (acting_in != NULL) {
        pause_briefly();
        bool is_seen = atomic_load_explicit(&acting_in->is_seen, memory_order_relaxed);
        for (unsigned i = 0; is_seen && i < STALLS_WHEN_SEEN; i++) {
            pause_briefly();
        }
    }
}

/* The linker takes these two in place of the tiny build's own delays, and of libc's function. */
void lf_race_window(void);
long stalled_syscall(long, long, long, long, long, long, long) __asm__("__wrap_syscall");
long real_syscall(long number, ...) __asm__("__real_syscall");

void lf_race_window(void)
{
    stall();
}

long stalled_syscall(long number, long a, long b, long c, long d, long e, long f)
{
    long result = real_syscall(number, a, b, c, d, e, f);
    if (result != -1) {
        stall();
    }
    return result;
}

static void drop(void *context, logfunnel_entry entry)
{
    struct scene *scene = context;
    scene->drops_begun++;
    stall();
    cr_assert_eq(logfunnel_get(scene->queue, entry.id, NULL), LOGFUNNEL_NOT_FOUND);
    scene->drops_ended++;
}

static int compare(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (a > b) - (a < b);
}

static void set_scene(struct scene *scene, struct setting setting, kind queue_kind, sign watched)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    /* A thread that a queue has no slot for takes another way in and out. */
    static unsigned scenes;
    config.threads = ++scenes % 4 == 0 ? 1 : 2 * BYSTANDERS;
    config.allocator = &TRAP_ALLOCATOR;
    config.max_size = setting.max_size;
    config.flags = setting.evicts ? LOGFUNNEL_WITH_EVICTION : 0;
    if (queue_kind != PLAIN) {
        config.flags |= LOGFUNNEL_WITH_VALUES;
        config.on_drop = drop;
        config.drop_context = scene;
    }
    if (queue_kind == WITH_COMPARE) {
        config.ties = LOGFUNNEL_TIES_BY_COMPARE;
        config.compare = compare;
    }
    assert_ok(logfunnel_create(&config, &scene->queue));
    for (uint64_t i = 0; i < setting.items; i++) {
        assert_ok(logfunnel_insert(scene->queue, THE_ID - i, setting.priority));
    }
    if (watched == READY_FD_READABLE) {
        assert_ok(logfunnel_ready_fd(scene->queue, &scene->ready_fd));
    } else if (watched == TIMER_FD_READABLE) {
        assert_ok(logfunnel_timer_fd(scene->queue, &scene->timer_fd));
    }
}

static void *act(void *context)
{
    struct round *round = context;
    acting_in = round;
    stall();
    scene_act(&round->scene, round->act);
    acting_in = NULL;
    return NULL;
}

static void *stand_by(void *arrivals)
{
    logfunnel *queue = host_queue(NULL);
    host_fill(queue, 1);
    logfunnel_destroy(queue);
    ++*(atomic_uint *)arrivals;
    for (;;) {
        pause();
    }
    return NULL;
}

static void add_bystanders(void)
{
    static atomic_uint arrivals;
    for (unsigned i = 0; i < BYSTANDERS; i++) {
        cr_assert_eq(pthread_detach(thread_start(stand_by, &arrivals)), 0);
    }
    await_count(&arrivals, BYSTANDERS);
}

static void play(struct setting setting, action what, sign watched)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, add_bystanders);
    for (kind each = watched == DROPPED ? WITH_DROPS : PLAIN; each < KINDS; each++) {
        struct round round = {.act = what};
        set_scene(&round.scene, setting, each, watched);
        pthread_t actor = thread_start(act, &round);
        while (!scene_shows(&round.scene, watched)) {
            pause_briefly();
        }
        atomic_store_explicit(&round.is_seen, true, memory_order_relaxed);
        logfunnel_destroy(round.scene.queue);
        unsigned ended = round.scene.drops_ended;
        cr_assert_eq(trap_blocks_out(), 0);
        thread_join(actor);
        cr_assert_eq(round.scene.drops_begun, ended);
    }
}

static void play_all(struct setting setting, action first, action last, sign from, sign to)
{
    for (action what = first; what <= last; what++) {
        /* The last line names the culprit of a crash. */
        fprintf(stderr, "  action %d, signs %d to %d\n", what, from, to);
        for (sign watched = from; watched <= to; watched++) {
            play(setting, what, watched);
        }
    }
}

static const struct setting EMPTY = {0};
static const struct setting ONE_DUE = {.items = 1, .priority = LONG_AGO};
static const struct setting FULL = {.items = 1, .priority = LONG_AGO, .max_size = 1};

Test(destroy, after_an_add_was_seen)
{
    play_all(EMPTY, INSERT, MODIFY_TO_ADD, POPPED_AFTER_WAITING, GOT_AS_DUE);
    play_all(EMPTY, PUSH, PUSH_VALUE, POPPED_AFTER_WAITING, COUNTED);
}

Test(destroy, after_a_removal_was_seen)
{
    play_all(ONE_DUE, POP, MODIFY_BEST_TO_DELETE, EMPTINESS_AWAITED, NOT_PEEKED);
    play_all(FULL, POP, MODIFY_BEST_TO_DELETE, ROOM_AWAITED, ROOM_AWAITED);
    play_all(ONE_DUE, POP, CLEAR, DROPPED, DROPPED);
}

Test(destroy, after_a_new_priority_was_seen)
{
    struct setting never_due = {.items = 1, .priority = LOGFUNNEL_FOREVER};
    play_all(never_due, UPDATE, MODIFY_TO_STORE, POPPED_WHEN_DUE, TIMER_FD_READABLE);
    play_all(never_due, UPDATE, MODIFY_TO_STORE, GOT_AS_DUE, GOT_AS_DUE);
}

Test(destroy, after_a_close_was_seen)
{
    play(EMPTY, CLOSE, WAIT_CLOSED);
    play(EMPTY, CLOSE, READY_FD_READABLE);
    play_all(FULL, CLOSE, CLOSE, ADD_CLOSED, WAIT_FOR_ROOM_CLOSED);
}

Test(destroy, after_a_stop_was_seen)
{
    play_all(EMPTY, STOP_WAITS, STOP_WAITS, WAIT_STOPPED, TAKE_STOPPED);
}

Test(destroy, after_a_new_max_size_was_seen)
{
    struct setting two = {.items = 2, .priority = LONG_AGO, .max_size = 2, .evicts = true};
    play(FULL, RAISE_MAX_SIZE, ROOM_AWAITED);
    play(two, LOWER_MAX_SIZE, COUNTED);
    play(two, LOWER_MAX_SIZE, NOT_GOT);
    play(two, LOWER_MAX_SIZE, DROPPED);
}

Test(destroy, after_an_eviction_was_seen)
{
    struct setting evicting = FULL;
    evicting.evicts = true;
    play(evicting, EVICT, NOT_GOT);
    play(evicting, EVICT, DROPPED);
}
