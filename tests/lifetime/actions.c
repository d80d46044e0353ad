#include "scene.h"

static logfunnel_verdict store_as_due(void *context, logfunnel_entry *entry, bool present)
{
    (void)context;
    (void)present;
    entry->priority = LONG_AGO;
    return LOGFUNNEL_STORE;
}

static logfunnel_verdict delete_entry(void *context, logfunnel_entry *entry, bool present)
{
    (void)context;
    (void)entry;
    cr_assert(present);
    return LOGFUNNEL_DELETE;
}

static bool go_on(void *context, const logfunnel_item *items, size_t count)
{
    (void)context;
    (void)items;
    return count != 0;
}

static logfunnel_status add(logfunnel *queue, action what)
{
    logfunnel_entry entry = {.id = THE_ID, .priority = LONG_AGO};
    logfunnel_item item = {THE_ID, LONG_AGO};
    switch (what) {
    case INSERT:
        return logfunnel_insert(queue, THE_ID, LONG_AGO);
    case PUT:
        return logfunnel_put(queue, THE_ID, LONG_AGO);
    case OFFER:
        return logfunnel_offer(queue, THE_ID, LONG_AGO);
    case STORE:
        return logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, LOGFUNNEL_FOREVER);
    case APPLY_INSERT:
        return logfunnel_apply(queue, LOGFUNNEL_OP_INSERT, &item, 1, NULL);
    case APPLY_ENTRIES:
        return logfunnel_apply_entries(queue, LOGFUNNEL_OP_INSERT, &entry, 1, NULL);
    case MODIFY_TO_ADD:
        return logfunnel_modify(queue, THE_ID, store_as_due, NULL);
    case PUSH:
        return logfunnel_push(queue, LONG_AGO, NULL);
    default:
        return logfunnel_push_value(queue, LONG_AGO, 0, NULL);
    }
}

static logfunnel_status take_out(logfunnel *queue, action what)
{
    logfunnel_entry entries[2];
    logfunnel_item items[2] = {{.id = THE_ID}};
    size_t count = 0;
    switch (what) {
    case POP:
        return logfunnel_pop(queue, items);
    case POP_WAIT:
        return logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, items);
    case POP_DUE:
        return logfunnel_pop_due(queue, LONG_AGO, items, 2, &count);
    case POP_RELAXED:
        return logfunnel_pop_relaxed(queue, 1, items);
    case POP_RELAXED_MANY:
        return logfunnel_pop_relaxed_many(queue, 1, items, 2, &count);
    case REMOVE:
        return logfunnel_remove(queue, THE_ID, NULL);
    case APPLY_REMOVE:
        return logfunnel_apply(queue, LOGFUNNEL_OP_REMOVE, items, 1, NULL);
    case WORK:
        return logfunnel_work(queue, 1, go_on, NULL);
    case CLEAR:
        return logfunnel_clear(queue);
    case TAKE:
        return logfunnel_take(queue, NULL, entries, 2, &count);
    case POP_ENTRY:
        return logfunnel_pop_entry(queue, 0, entries);
    case REMOVE_ENTRY:
        return logfunnel_remove_entry(queue, THE_ID, entries);
    case MODIFY_TO_DELETE:
        return logfunnel_modify(queue, THE_ID, delete_entry, NULL);
    default:
        return logfunnel_modify_best(queue, delete_entry, NULL);
    }
}

static logfunnel_status change(struct scene *scene, action what)
{
    logfunnel *queue = scene->queue;
    uint64_t expected = LOGFUNNEL_FOREVER;
    switch (what) {
    case UPDATE:
        return logfunnel_update(queue, THE_ID, LONG_AGO);
    case COMPARE_UPDATE:
        return logfunnel_compare_update(queue, THE_ID, &expected, LONG_AGO);
    case MODIFY_TO_STORE:
        return logfunnel_modify_best(queue, store_as_due, NULL);
    case CLOSE:
        return logfunnel_close(queue);
    case STOP_WAITS:
        return logfunnel_stop_waits(queue, &scene->stop);
    case RAISE_MAX_SIZE:
        return logfunnel_set_max_size(queue, 2);
    case LOWER_MAX_SIZE:
        return logfunnel_set_max_size(queue, 1);
    default:
        return logfunnel_insert(queue, OTHER_ID, 0);
    }
}

void scene_act(struct scene *scene, action what)
{
    logfunnel_status status = what < POP      ? add(scene->queue, what)
                              : what < UPDATE ? take_out(scene->queue, what)
                                              : change(scene, what);
    cr_assert_eq(status, LOGFUNNEL_OK, "action %d gave %s", what, logfunnel_strerror(status));
}
