/* The worker threads. Each has an epoll with its own clients, and all watch the queue's timer. */
#ifndef LEASES_POOL_H
#define LEASES_POOL_H

#include <pthread.h>

#include "common/team.h"
#include "leases/connection.h"

typedef struct pool_worker {
    struct worker_pool *pool;
    pthread_t thread;
    int epoll;
} pool_worker;

typedef struct worker_pool {
    lease_table table;
    int stop; /* an eventfd; the workers end when it is readable */
    size_t size;
    size_t turn;
    pool_worker workers[TEAM_MAX_THREADS];
    logfunnel *clients; /* the address of each open connection, as an id */
} worker_pool;

/* After success the caller must call pool_stop. */
bool pool_start(worker_pool *pool, size_t threads, size_t max_leases);

/* Gives the socket to the next worker in turn, or closes it and reports why. */
void pool_adopt(worker_pool *pool, int socket);

/* Ends the workers, then the leases, then the connections. */
void pool_stop(worker_pool *pool);

#endif
