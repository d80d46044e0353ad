/* logfunnel-leases: a TCP server of expiring keys. */
#include <arpa/inet.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "common/error.h"
#include "common/output.h"
#include "leases/listener.h"
#include "leases/options.h"

/* Gives a descriptor that a request to stop makes readable. Later threads inherit the mask. */
static int signals_open(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    return signalfd(-1, &signals, 0);
}

static bool serve(const leases_options *options, int stop)
{
    struct sockaddr_in address = {.sin_family = AF_INET,
                                  .sin_port = htons((uint16_t)options->port),
                                  .sin_addr = options->address};
    int listener = listener_open(&address);
    if (listener < 0) {
        return false;
    }
    worker_pool pool;
    bool started = pool_start(&pool, options->threads, options->max_leases);
    if (started) {
        printf("listening: %s:%d\n", inet_ntoa(address.sin_addr), ntohs(address.sin_port));
        fflush(stdout);
        listener_run(listener, stop, &pool);
        pool_stop(&pool);
    }
    close(listener);
    return started;
}

static bool run(const leases_options *options)
{
    if (options->help) {
        options_print_help();
        return true;
    }
    int stop = signals_open();
    if (stop < 0) {
        return error_report("cannot watch for signals: %s", strerror(errno));
    }
    bool served = serve(options, stop);
    close(stop);
    return served;
}

int main(int argc, char **argv)
{
    leases_options options;
    if (!options_parse(&options, argc, argv)) {
        return EXIT_USAGE;
    }
    return run(&options) && output_finish(stdout, "<stdout>") ? EXIT_SUCCESS : EXIT_FAILURE;
}
