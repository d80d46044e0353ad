/*
 * A fiber moves to a new thread inside each callback. The thread that it left exits, and its stack
 * and thread-local data become unreadable. So a call that goes on with either is a crash.
 */
#include <sys/mman.h>
#include <ucontext.h>

#include "process/host.h"

enum { STACK_BYTES = 1 << 20, ITEMS = 300, MOVES_EVERY = 16 };

static struct fiber {
    ucontext_t own;
    ucontext_t *carrier;
    bool has_ended;
    logfunnel *queue;
    unsigned seen;
    unsigned moves;
} fiber;

static void *map_stack(void)
{
    void *stack =
        mmap(NULL, STACK_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    cr_assert(stack != MAP_FAILED);
    return stack;
}

static void *carry(void *context)
{
    /* So that the fiber finds a thread with a number, as well as one without. */
    if (fiber.moves % 2 == 0) {
        cr_assert_eq(logfunnel_get(fiber.queue, UINT64_MAX, NULL), LOGFUNNEL_NOT_FOUND);
    }
    ucontext_t carrier;
    fiber.carrier = &carrier;
    cr_assert_eq(swapcontext(&carrier, &fiber.own), 0);
    fiber.carrier = NULL;
    /* Unlike a return, this runs any clean-up handler that the fiber's call has left here. */
    pthread_exit(context);
}

static void leave_thread(void)
{
    cr_assert_eq(swapcontext(&fiber.own, fiber.carrier), 0);
}

static void (*fiber_body)(void);

static void enter(void)
{
    fiber_body();
    fiber.has_ended = true;
    leave_thread();
}

/* glibc and musl keep a thread's local data in the stack that it is given. */
static void carry_on_a_new_thread(void)
{
    pthread_attr_t attributes;
    pthread_t thread;
    void *stack = map_stack();
    cr_assert_eq(pthread_attr_init(&attributes), 0);
    cr_assert_eq(pthread_attr_setstack(&attributes, stack, STACK_BYTES), 0);
    cr_assert_eq(pthread_create(&thread, &attributes, carry, &fiber), 0);
    cr_assert(thread_join(thread) == &fiber);
    pthread_attr_destroy(&attributes);
    cr_assert_eq(mprotect(stack, STACK_BYTES, PROT_NONE), 0);
}

static void see_one(void)
{
    if (fiber.seen++ % MOVES_EVERY == 0) {
        fiber.moves++;
        leave_thread();
        cr_assert_eq(logfunnel_get(fiber.queue, UINT64_MAX, NULL), LOGFUNNEL_NOT_FOUND);
    }
}

static void drop(void *context, logfunnel_entry entry)
{
    (void)context;
    (void)entry;
    see_one();
}

/* The body must see each of the ITEMS once, and leave so many in the queue. */
static void run(void (*body)(void), unsigned flags, size_t left)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.threads = 2;
    config.flags = flags;
    config.max_size = flags & LOGFUNNEL_WITH_EVICTION ? ITEMS : 0;
    config.on_drop = flags != 0 ? drop : NULL;
    fiber = (struct fiber){0};
    assert_ok(logfunnel_create(&config, &fiber.queue));
    host_fill(fiber.queue, ITEMS);

    fiber_body = body;
    cr_assert_eq(getcontext(&fiber.own), 0);
    fiber.own.uc_stack = (stack_t){.ss_sp = map_stack(), .ss_size = STACK_BYTES};
    makecontext(&fiber.own, enter, 0);
    while (!fiber.has_ended) {
        carry_on_a_new_thread();
    }
    cr_assert_eq(fiber.seen, ITEMS);
    cr_assert_eq(logfunnel_size(fiber.queue), left);
    assert_ok(logfunnel_validate(fiber.queue));

    logfunnel_entry entry;
    while (logfunnel_pop_entry(fiber.queue, 0, &entry) == LOGFUNNEL_OK) {
    }
    /* This hangs if a call has left its mark on the queue. */
    logfunnel_destroy(fiber.queue);
}

static bool see_batch(void *context, const logfunnel_item *items, size_t count)
{
    (void)context;
    (void)items;
    for (size_t i = 0; i < count; i++) {
        see_one();
    }
    return true;
}

static bool see_item(void *context, logfunnel_item item)
{
    return see_batch(context, &item, 1);
}

static void work(void)
{
    assert_ok(logfunnel_work(fiber.queue, ITEMS / 10, see_batch, NULL));
}

static void visit(void)
{
    assert_ok(logfunnel_for_each(fiber.queue, see_item, NULL));
}

static void clear(void)
{
    assert_ok(logfunnel_clear(fiber.queue));
}

static void pop_in_every_way(void)
{
    logfunnel_item items[ITEMS / 10];
    size_t count = 0;
    for (uint64_t id = 0; id < ITEMS / 10; id++) {
        assert_ok(logfunnel_remove(fiber.queue, id, NULL));
        assert_ok(logfunnel_pop(fiber.queue, items));
        assert_ok(logfunnel_pop_wait(fiber.queue, LOGFUNNEL_FOREVER, items));
        assert_ok(logfunnel_pop_relaxed(fiber.queue, 1, items));
    }
    assert_ok(logfunnel_pop_due(fiber.queue, 0, items, ITEMS / 10, &count));
    while (logfunnel_pop_relaxed_many(fiber.queue, ITEMS, items, ITEMS / 10, &count) ==
           LOGFUNNEL_OK) {
    }
}

static void apply(logfunnel_op op, uint64_t first_id)
{
    logfunnel_item items[ITEMS];
    for (uint64_t i = 0; i < ITEMS; i++) {
        items[i] = (logfunnel_item){first_id + i, first_id + i};
    }
    assert_ok(logfunnel_apply(fiber.queue, op, items, ITEMS, NULL));
}

static void remove_in_a_batch(void)
{
    apply(LOGFUNNEL_OP_REMOVE, 0);
}

static void evict_in_a_batch(void)
{
    apply(LOGFUNNEL_OP_INSERT, ITEMS);
}

static void evict_by_pushes_and_by_max_size(void)
{
    for (unsigned i = 0; i < ITEMS / 2; i++) {
        assert_ok(logfunnel_push(fiber.queue, ITEMS, NULL));
    }
    assert_ok(logfunnel_set_max_size(fiber.queue, ITEMS / 2));
}

Test(fiber, moves_inside_work)
{
    run(work, 0, 0);
}

Test(fiber, moves_inside_for_each)
{
    run(visit, 0, ITEMS);
}

Test(fiber, moves_inside_on_drop)
{
    run(clear, LOGFUNNEL_WITH_VALUES, 0);
    run(pop_in_every_way, LOGFUNNEL_WITH_VALUES, 0);
    run(remove_in_a_batch, LOGFUNNEL_WITH_VALUES, 0);
    run(evict_in_a_batch, LOGFUNNEL_WITH_EVICTION, ITEMS);
    run(evict_by_pushes_and_by_max_size, LOGFUNNEL_WITH_EVICTION, ITEMS / 2);
}
