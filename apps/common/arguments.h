/* Walks a command line of long options and operands, in any order. */
#ifndef APPS_ARGUMENTS_H
#define APPS_ARGUMENTS_H

#include <getopt.h>
#include <stdbool.h>

/* The codes of a word that is no option, and of -h. */
enum { ARGUMENT_OPERAND = 1, ARGUMENT_HELP = 'h' };

/* Takes one option, known by its code in the table, or one operand. Reports what it refuses. */
typedef bool (*argument_handler)(void *context, int code, const char *value);

/*
 * Hands over each argument, up to a -h, which sets `*help`. Reports unknown or valueless options.
 * At a --version it prints the version and exits.
 */
bool arguments_parse(int argc, char **argv, const struct option *table, argument_handler handle,
                     void *context, bool *help);

/* A quiet process prints no version. Of several that share a command line, all but one are. */
void arguments_set_quiet(bool quiet);

#endif
