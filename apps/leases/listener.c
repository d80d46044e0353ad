#include "leases/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "common/error.h"

enum { ACCEPT_PAUSE_MS = 100 };

static bool socket_enable(int socket, int level, int option)
{
    int on = 1;
    return setsockopt(socket, level, option, &on, sizeof on) == 0;
}

int listener_open(struct sockaddr_in *address)
{
    socklen_t size = sizeof *address;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
    if (listener >= 0 && socket_enable(listener, SOL_SOCKET, SO_REUSEADDR) &&
        socket_enable(listener, IPPROTO_TCP, TCP_NODELAY) && /* clients inherit it */
        bind(listener, (struct sockaddr *)address, size) == 0 && listen(listener, SOMAXCONN) == 0 &&
        getsockname(listener, (struct sockaddr *)address, &size) == 0) {
        return listener;
    }
    const char *reason = strerror(errno);
    error_report("cannot listen on %s:%d: %s", inet_ntoa(address->sin_addr),
                 ntohs(address->sin_port), reason);
    if (listener >= 0) {
        close(listener);
    }
    return -1;
}

void listener_run(int listener, int stop, worker_pool *pool)
{
    struct pollfd watched[] = {{.fd = stop, .events = POLLIN}, {.fd = listener, .events = POLLIN}};
    bool failing = false;
    for (;;) {
        /* At the descriptor limit the listener stays readable, so watching it would spin. */
        poll(watched, failing ? 1 : 2, failing ? ACCEPT_PAUSE_MS : -1);
        if (watched[0].revents != 0) {
            return;
        }
        int client = accept4(listener, NULL, NULL, SOCK_NONBLOCK);
        bool failed = client < 0 && errno != EAGAIN && errno != ECONNABORTED;
        if (failed && !failing) {
            error_report("cannot accept clients for now: %s", strerror(errno));
        }
        failing = failed;
        if (client >= 0) {
            pool_adopt(pool, client);
        }
    }
}
