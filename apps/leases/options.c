#include "leases/options.h"

#include <arpa/inet.h>
#include <errno.h>
#include <stdio.h>

#include "common/arguments.h"
#include "common/error.h"
#include "common/number.h"
#include "common/team.h"

enum { DEFAULT_PORT = 7411, DEFAULT_MAX_LEASES = 1000000 };

static const struct option LONG_OPTIONS[] = {
    {"address", required_argument, NULL, 'a'},  {"port", required_argument, NULL, 'p'},
    {"threads", required_argument, NULL, 't'},  {"max-leases", required_argument, NULL, 'm'},
    {"help", no_argument, NULL, ARGUMENT_HELP}, {NULL, 0, NULL, 0},
};

void options_print_help(void)
{
    printf("Usage: %s [OPTION]...\n"
           "Serves expiring keys over TCP until SIGTERM or SIGINT.\n"
           "\n"
           "  --address A     listen on this IPv4 address (default: 127.0.0.1)\n"
           "  --port P        listen on this port; 0 picks a free one (default: %d)\n"
           "  --threads N     serve on N threads (default: the CPUs available)\n"
           "  --max-leases N  hold at most N leases (default: %d)\n"
           "  --version       print the version\n"
           "  -h, --help      print this text\n"
           "\n"
           "Clients send the lines GRANT KEY MS, RENEW KEY MS and REVOKE KEY. Whoever last\n"
           "granted or renewed a key gets EXPIRED KEY when its time is up. If that client has\n"
           "gone, the line goes to standard output.\n",
           program_invocation_short_name, DEFAULT_PORT, DEFAULT_MAX_LEASES);
}

static bool options_apply(void *context, int code, const char *value)
{
    leases_options *options = context;
    switch (code) {
    case 'a':
        return inet_pton(AF_INET, value, &options->address) == 1 ||
               error_report("--address '%s' is not an IPv4 address such as 127.0.0.1", value);
    case 'p':
        return number_parse_option("--port", value, 0, UINT16_MAX, &options->port);
    case 't':
        return number_parse_option("--threads", value, 1, TEAM_MAX_THREADS, &options->threads);
    case 'm':
        return number_parse_option("--max-leases", value, 1, UINT32_MAX, &options->max_leases);
    default:
        return error_report("unexpected '%s'; try --help", value);
    }
}

bool options_parse(leases_options *options, int argc, char **argv)
{
    *options = (leases_options){.address = {htonl(INADDR_LOOPBACK)},
                                .port = DEFAULT_PORT,
                                .threads = team_default_size(),
                                .max_leases = DEFAULT_MAX_LEASES};
    return arguments_parse(argc, argv, LONG_OPTIONS, options_apply, options, &options->help);
}
