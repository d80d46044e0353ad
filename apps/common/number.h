/* Strict parsing of numbers: decimal notation and nothing else, within a range. */
#ifndef APPS_NUMBER_H
#define APPS_NUMBER_H

#include <inttypes.h>
#include <stdbool.h>

/* The message for a refused number. Its arguments: the name, the text, the least and the most. */
#define NUMBER_REFUSAL "%s '%.40s' is not a whole number from %" PRIu64 " to %" PRIu64

/* Tells whether `text` is a number from `least` to `most`, and stores it if so. Prints nothing. */
bool number_parse(const char *text, uint64_t least, uint64_t most, uint64_t *value);

/* The same, but also takes 7.0 and 7.0e0. Not 1.2e5, which may have lost its last digits. */
bool number_parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value);

/* As number_parse, for the value of the option `name`, with a report if it is refused. */
bool number_parse_option(const char *name, const char *text, uint64_t least, uint64_t most,
                         uint64_t *value);

/* Tells whether `text` is a number like -2, 0.5 or 1e-3 that a double holds, and stores it if so.
 */
bool number_parse_real(const char *text, double *value);

#endif
