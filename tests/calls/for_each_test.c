/* logfunnel_for_each visits each lasting item once, whatever its function does to the queue. */
#include "twin.h"

/* Ids below FIRST_ITEMS are there at the start. */
enum { FIRST_ITEMS = MODEL_CAPACITY / 4, LASTING_EVERY = 8 };

struct tour {
    struct twin twin;
    bool (*act)(struct tour *tour, uint64_t id);
    bool seen[MODEL_CAPACITY];
    size_t visits;
};

static bool visit(void *context, logfunnel_item item)
{
    struct tour *tour = context;
    if (item.id >= MODEL_CAPACITY || tour->seen[item.id]) {
        cr_assert_fail("id %zu is unknown, or was visited before", (size_t)item.id);
        return false;
    }
    tour->seen[item.id] = true;
    tour->visits++;
    return tour->act(tour, item.id);
}

static void take_tour(struct tour *tour, unsigned shape)
{
    logfunnel_config config = twin_shape(shape);
    config.threads = shape % 3 + 1;
    twin_open(&tour->twin, config);
    twin_fill(&tour->twin, FIRST_ITEMS);
    assert_status(logfunnel_for_each(tour->twin.queue, visit, tour), LOGFUNNEL_OK);
    twin_close(&tour->twin);
}

/* `act` must leave every `step`th of the first ids in the queue until it is visited. */
static void check_visited(bool (*act)(struct tour *, uint64_t), unsigned step)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct tour tour = {.act = act};
        take_tour(&tour, shape);
        unsigned missed = 0;
        for (unsigned id = 0; id < FIRST_ITEMS; id += step) {
            missed += !tour.seen[id];
        }
        cr_assert_eq(missed, 0, "shape %u", shape);
    }
}

static bool remove_it(struct tour *tour, uint64_t id)
{
    twin_call(&tour->twin, (struct call){.kind = CALL_REMOVE, .id = id});
    return true;
}

Test(for_each, function_removes_each_item)
{
    check_visited(remove_it, 1);
}

static bool change_it_and_add_more(struct tour *tour, uint64_t id)
{
    for (; id < MODEL_CAPACITY; id += FIRST_ITEMS) {
        twin_call(&tour->twin, (struct call){CALL_PUT, id, tour->visits, 0});
    }
    return true;
}

Test(for_each, function_makes_base_heaps_split)
{
    check_visited(change_it_and_add_more, 1);
}

static bool thin_out_midway(struct tour *tour, uint64_t visited)
{
    (void)visited;
    if (tour->visits == FIRST_ITEMS / 3) {
        for (uint64_t id = 0; id < FIRST_ITEMS; id++) {
            if (id % LASTING_EVERY != 0) {
                remove_it(tour, id);
            }
        }
        twin_trim(&tour->twin);
        twin_for_each(&tour->twin);
    }
    return true;
}

Test(for_each, function_makes_base_heaps_merge_then_trims_and_walks)
{
    check_visited(thin_out_midway, LASTING_EVERY);
}

static bool stop_midway(struct tour *tour, uint64_t id)
{
    (void)id;
    return tour->visits != FIRST_ITEMS / 2;
}

Test(for_each, false_stops_the_visit)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct tour tour = {.act = stop_midway};
        take_tour(&tour, shape);
        cr_assert_eq(tour.visits, FIRST_ITEMS / 2);
    }
}
