/* What entries cannot do across ranks. If the last rank asks for it, every rank gets INVALID. */
#include "world.h"

static void ignore_drop(void *context, logfunnel_entry entry)
{
    (void)context;
    (void)entry;
}

static int compare_numbers(void *context, uint64_t a, uint64_t b)
{
    (void)context;
    return (a > b) - (a < b);
}

static logfunnel_key empty_key(void *context, uint64_t value)
{
    (void)context;
    (void)value;
    return (logfunnel_key){NULL, 0};
}

/* The last rank has the settings `asked`, and the others have them too if `by_all`. */
static void expect_refused(logfunnel_config asked, bool by_all)
{
    struct world world;
    world_init(&world, MPI_COMM_WORLD);
    asked.struct_size = sizeof asked;
    asked.allocator = world.local.allocator;
    if (by_all || world.is_last) {
        world.local = asked;
    }
    if (by_all || world.ranks > 1) {
        world_expect_no_queue(&world, LOGFUNNEL_INVALID);
    }
}

Test(refusal, settings_without_meaning_across_ranks)
{
    const logfunnel_config senseless[] = {
        {.on_drop = ignore_drop},
        {.ties = LOGFUNNEL_TIES_OLDEST_FIRST},
        {.ties = LOGFUNNEL_TIES_NEWEST_FIRST},
        {.flags = LOGFUNNEL_WITH_EVICTION, .max_size = 1},
        {.flags = LOGFUNNEL_WITH_VALUES,
         .ties = LOGFUNNEL_TIES_BY_COMPARE,
         .compare = compare_numbers},
        {.flags = LOGFUNNEL_WITH_VALUES, .key_of = empty_key},
    };
    for (size_t i = 0; i < sizeof senseless / sizeof *senseless; i++) {
        expect_refused(senseless[i], true);
        expect_refused(senseless[i], false);
    }
}

Test(refusal, ranks_that_keep_different_fields)
{
    expect_refused((logfunnel_config){.ties = LOGFUNNEL_TIES_BY_SECOND}, false);
    expect_refused((logfunnel_config){.flags = LOGFUNNEL_WITH_VALUES}, false);
}

Test(refusal, a_push_or_a_field_that_is_not_kept_changes_nothing)
{
    struct world world;
    world_init(&world, MPI_COMM_WORLD);
    world.config.round_items = 1;
    world_open(&world);
    logfunnel_mpi *queue = world.queue;
    logfunnel_entry second[] = {{1, 1, 0, 0}, {1, 1, world.is_last, 0}};
    logfunnel_entry value[] = {{1, 1, 0, 0}, {1, 1, 0, world.is_last}};
    for (logfunnel_op op = LOGFUNNEL_OP_INSERT; op <= LOGFUNNEL_OP_UPDATE; op++) {
        cr_assert_eq(logfunnel_mpi_apply_entries(queue, op, second, 2, NULL), LOGFUNNEL_INVALID);
        cr_assert_eq(logfunnel_mpi_apply_entries(queue, op, value, 2, NULL), LOGFUNNEL_INVALID);
    }
    cr_assert_eq(logfunnel_mpi_apply_entries(queue, LOGFUNNEL_OP_PUSH, value, 1, NULL),
                 LOGFUNNEL_INVALID);
    cr_assert_eq(world_size(&world), 0);
    world_close(&world);
}

/* With no queue, or on the last rank with no place for the answer. */
static void expect_invalid_calls(logfunnel_mpi *queue, bool is_last)
{
    logfunnel_entry entry = {1, 0, 0, 0};
    logfunnel_entry *pointer = is_last ? NULL : &entry;
    size_t count = 0;
    const logfunnel_status invalid = LOGFUNNEL_INVALID;
    cr_assert_eq(logfunnel_mpi_apply_entries(queue, LOGFUNNEL_OP_REMOVE, pointer, 1, NULL),
                 invalid);
    cr_assert_eq(logfunnel_mpi_peek_entry(queue, pointer), invalid);
    cr_assert_eq(logfunnel_mpi_pop_entry(queue, pointer), invalid);
    cr_assert_eq(logfunnel_mpi_pop_relaxed_entries(queue, 0, pointer, 1, &count), invalid);
    cr_assert_eq(logfunnel_mpi_pop_relaxed_entries(queue, 0, &entry, !is_last, &count), invalid);
    cr_assert_eq(logfunnel_mpi_pop_relaxed_entries(queue, 0, &entry, 1, is_last ? NULL : &count),
                 invalid);
}

static void open_with_one_item(struct world *world)
{
    world_init(world, MPI_COMM_WORLD);
    world_open(world);
    cr_assert_eq(
        logfunnel_mpi_apply(world->queue, LOGFUNNEL_OP_PUT, &(logfunnel_item){1, 0}, 1, NULL),
        LOGFUNNEL_OK);
}

Test(refusal, bad_arguments_change_nothing)
{
    struct world world;
    open_with_one_item(&world);
    expect_invalid_calls(NULL, false);
    expect_invalid_calls(world.queue, world.is_last);
    cr_assert_eq(world_size(&world), 1);
    world_close(&world);
}

Test(refusal, an_item_call_against_an_entry_call)
{
    struct world world;
    open_with_one_item(&world);
    logfunnel_mpi *queue = world.queue;
    const logfunnel_op op = LOGFUNNEL_OP_REMOVE;
    const logfunnel_status invalid = LOGFUNNEL_INVALID;
    logfunnel_item item = {1, 0};
    logfunnel_entry entry = {1, 0, 0, 0};
    size_t count = 0;
    if (!world.is_last) {
        cr_assert_eq(logfunnel_mpi_apply(queue, op, &item, 1, NULL), invalid);
        cr_assert_eq(logfunnel_mpi_peek(queue, &item), invalid);
        cr_assert_eq(logfunnel_mpi_pop(queue, &item), invalid);
        cr_assert_eq(logfunnel_mpi_pop_relaxed_many(queue, 0, &item, 1, &count), invalid);
    } else if (world.ranks > 1) {
        cr_assert_eq(logfunnel_mpi_apply_entries(queue, op, &entry, 1, NULL), invalid);
        cr_assert_eq(logfunnel_mpi_peek_entry(queue, &entry), invalid);
        cr_assert_eq(logfunnel_mpi_pop_entry(queue, &entry), invalid);
        cr_assert_eq(logfunnel_mpi_pop_relaxed_entries(queue, 0, &entry, 1, &count), invalid);
    }
    cr_assert_eq(world_size(&world), 1);
    world_close(&world);
}
