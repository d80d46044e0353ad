#include <poll.h>

#include "scene.h"

static bool note_visit(void *visited, logfunnel_item item)
{
    (void)item;
    *(bool *)visited = true;
    return false;
}

static bool is_readable(int fd)
{
    return poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, -1) == 1;
}

static logfunnel_status add_other(logfunnel *queue, uint64_t timeout_ns)
{
    logfunnel_entry entry = {.id = OTHER_ID, .priority = LONG_AGO};
    return logfunnel_store(queue, LOGFUNNEL_OP_INSERT, &entry, timeout_ns);
}

static bool is_stopped(struct scene *scene, uint64_t timeout_ns)
{
    logfunnel_request request = LOGFUNNEL_REQUEST_INIT;
    request.timeout_ns = timeout_ns;
    request.stop = &scene->stop;
    logfunnel_entry entry;
    size_t count = 0;
    return logfunnel_take(scene->queue, &request, &entry, 1, &count) == LOGFUNNEL_STOPPED;
}

bool scene_shows(struct scene *scene, sign what)
{
    logfunnel *queue = scene->queue;
    logfunnel_item item = {0};
    bool visited = false;
    switch (what) {
    case POPPED_AFTER_WAITING:
        return logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_OK;
    case POPPED:
        return logfunnel_pop(queue, &item) == LOGFUNNEL_OK;
    case POPPED_RELAXED:
        return logfunnel_pop_relaxed(queue, 1, &item) == LOGFUNNEL_OK;
    case PEEKED:
        return logfunnel_peek(queue, &item) == LOGFUNNEL_OK;
    case VISITED:
        return logfunnel_for_each(queue, note_visit, &visited) == LOGFUNNEL_OK && visited;
    case READY_FD_READABLE:
        return is_readable(scene->ready_fd);
    case POPPED_WHEN_DUE:
        return logfunnel_wait_due(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_OK;
    case TIMER_FD_READABLE:
        return is_readable(scene->timer_fd);
    case COUNTED:
        return logfunnel_size(queue) == 1;
    case GOT_AS_DUE:
        return logfunnel_get(queue, THE_ID, &item.priority) == LOGFUNNEL_OK &&
               item.priority == LONG_AGO;
    case EMPTINESS_AWAITED:
        return logfunnel_wait_empty(queue, LOGFUNNEL_FOREVER) == LOGFUNNEL_OK;
    case NOT_COUNTED:
        return logfunnel_size(queue) == 0;
    case NOT_GOT:
        return logfunnel_get(queue, THE_ID, NULL) == LOGFUNNEL_NOT_FOUND;
    case NOT_PEEKED:
        return logfunnel_peek(queue, &item) == LOGFUNNEL_EMPTY;
    case ROOM_AWAITED:
        return add_other(queue, LOGFUNNEL_FOREVER) == LOGFUNNEL_OK;
    case DROPPED:
        return scene->drops_begun != 0;
    case WAIT_CLOSED:
        return logfunnel_pop_wait(queue, LOGFUNNEL_FOREVER, &item) == LOGFUNNEL_CLOSED;
    case ADD_CLOSED:
        return add_other(queue, 0) == LOGFUNNEL_CLOSED;
    case WAIT_FOR_ROOM_CLOSED:
        return add_other(queue, LOGFUNNEL_FOREVER) == LOGFUNNEL_CLOSED;
    case WAIT_STOPPED:
        return is_stopped(scene, LOGFUNNEL_FOREVER);
    default:
        return is_stopped(scene, 0);
    }
}
