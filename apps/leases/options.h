/* The command line of logfunnel-leases. */
#ifndef LEASES_OPTIONS_H
#define LEASES_OPTIONS_H

#include <netinet/in.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct leases_options {
    struct in_addr address;
    uint64_t port;
    uint64_t threads;
    uint64_t max_leases;
    bool help;
} leases_options;

bool options_parse(leases_options *options, int argc, char **argv);
void options_print_help(void);

#endif
