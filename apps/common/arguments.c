#include "common/arguments.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "../../include/logfunnel.h" /* only its version: the common parts link no queue */
#include "common/error.h"
#include "common/output.h"

static bool is_quiet;

void arguments_set_quiet(bool quiet)
{
    is_quiet = quiet;
}

static _Noreturn void exit_with_version(void)
{
    if (!is_quiet) {
        printf("%s %d.%d.%d\n", program_invocation_short_name, LOGFUNNEL_VERSION_MAJOR,
               LOGFUNNEL_VERSION_MINOR, LOGFUNNEL_VERSION_PATCH);
    }
    exit(output_finish(stdout, "<stdout>") ? EXIT_SUCCESS : EXIT_FAILURE);
}

bool arguments_parse(int argc, char **argv, const struct option *table, argument_handler handle,
                     void *context, bool *help)
{
    for (;;) {
        const char *word = argv[optind];
        int code = getopt_long(argc, argv, "-:h", table, NULL);
        if (code == -1) {
            break;
        }
        if (code == ':') {
            return error_report("%s needs a value", word);
        }
        /* In no table, so that --ver still stands for --verify. */
        if (code == '?' && strcmp(word, "--version") == 0) {
            exit_with_version();
        }
        if (code == '?') {
            return error_report("unknown option '%s'; try --help", word);
        }
        if (code == ARGUMENT_HELP) {
            *help = true;
            return true;
        }
        if (!handle(context, code, optarg)) {
            return false;
        }
    }
    for (int i = optind; i < argc; i++) { /* the words after "--" */
        if (!handle(context, ARGUMENT_OPERAND, argv[i])) {
            return false;
        }
    }
    return true;
}
