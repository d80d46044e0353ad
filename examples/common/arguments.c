#include "common/arguments.h"

#include <stddef.h>

#include "common/error.h"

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
