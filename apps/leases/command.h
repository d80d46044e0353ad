/* The syntax of the lines that clients send. */
#ifndef LEASES_COMMAND_H
#define LEASES_COMMAND_H

#include "leases/table.h"

/* Reads `length` bytes with a NUL after them, in place. Returns NULL, or what is wrong. */
const char *command_parse(char *line, size_t length, lease_request *request);

#endif
