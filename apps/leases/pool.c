#include "leases/pool.h"

#include <errno.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "common/error.h"

enum { EVENT_BATCH = 64 };

static void pool_dismiss(worker_pool *pool, connection *client)
{
    logfunnel_remove(pool->clients, (uintptr_t)client, NULL);
    connection_close(client);
}

static void *worker_run(void *context)
{
    const pool_worker *worker = context;
    worker_pool *pool = worker->pool;
    for (;;) {
        struct epoll_event events[EVENT_BATCH];
        int count = epoll_wait(worker->epoll, events, EVENT_BATCH, -1);
        for (int i = 0; i < count; i++) {
            void *tag = events[i].data.ptr;
            if (tag == &pool->stop) {
                return NULL;
            }
            if (tag == &pool->table.timer) {
                table_expire(&pool->table);
            } else if (!connection_serve(tag, &pool->table, events[i].events)) {
                pool_dismiss(pool, tag);
            }
        }
    }
}

/* The descriptor's address is its tag. */
static bool worker_watch(const pool_worker *worker, int *descriptor)
{
    struct epoll_event event = {EPOLLIN, {.ptr = descriptor}};
    return epoll_ctl(worker->epoll, EPOLL_CTL_ADD, *descriptor, &event) == 0;
}

/* Returns 0 or an error number. */
static int worker_start(pool_worker *worker, worker_pool *pool)
{
    *worker = (pool_worker){.pool = pool, .epoll = epoll_create1(0)};
    if (worker->epoll < 0) {
        return errno;
    }
    bool watching = worker_watch(worker, &pool->stop) && worker_watch(worker, &pool->table.timer);
    int error = watching ? pthread_create(&worker->thread, NULL, worker_run, worker) : errno;
    if (error != 0) {
        close(worker->epoll);
    }
    return error;
}

bool pool_start(worker_pool *pool, size_t threads, size_t max_leases)
{
    *pool = (worker_pool){.stop = eventfd(0, 0)};
    if (pool->stop < 0) {
        return error_report("cannot start the workers: %s", strerror(errno));
    }
    if (!table_create(&pool->table, max_leases)) {
        close(pool->stop);
        return false;
    }
    int error = logfunnel_create(NULL, &pool->clients) == LOGFUNNEL_OK ? 0 : ENOMEM;
    while (error == 0 && pool->size < threads) {
        error = worker_start(&pool->workers[pool->size], pool);
        pool->size += error == 0;
    }
    if (error != 0) {
        pool_stop(pool);
        return error_report("cannot start %zu workers: %s", threads, strerror(error));
    }
    return true;
}

void pool_adopt(worker_pool *pool, int socket)
{
    connection *client = connection_open(socket, pool->workers[pool->turn++ % pool->size].epoll);
    if (client == NULL) {
        error_report("out of memory: closing a connection");
        close(socket);
        return;
    }
    if (logfunnel_insert(pool->clients, (uintptr_t)client, 0) != LOGFUNNEL_OK) {
        error_report("out of memory: closing a connection");
        connection_close(client);
    } else if (!mailbox_start(client->box)) {
        error_report("cannot watch a client: %s", strerror(errno));
        pool_dismiss(pool, client);
    }
}

void pool_stop(worker_pool *pool)
{
    eventfd_write(pool->stop, 1);
    for (size_t i = 0; i < pool->size; i++) {
        pthread_join(pool->workers[i].thread, NULL);
    }
    table_destroy(&pool->table);
    for (logfunnel_item item; logfunnel_pop(pool->clients, &item) == LOGFUNNEL_OK;) {
        /* NOLINTNEXTLINE(performance-no-int-to-ptr): an address */
        connection *client = (connection *)(uintptr_t)item.id;
        mailbox_flush(client->box);
        connection_close(client);
    }
    logfunnel_destroy(pool->clients);
    for (size_t i = 0; i < pool->size; i++) {
        close(pool->workers[i].epoll);
    }
    close(pool->stop);
}
