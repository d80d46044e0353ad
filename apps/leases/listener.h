/* The listening socket. */
#ifndef LEASES_LISTENER_H
#define LEASES_LISTENER_H

#include <netinet/in.h>

#include "leases/pool.h"

/* Listens, and stores the port that it got in `address`. Reports a failure and returns -1. */
int listener_open(struct sockaddr_in *address);

/* Hands new clients to the pool until the descriptor `stop` is readable. */
void listener_run(int listener, int stop, worker_pool *pool);

#endif
