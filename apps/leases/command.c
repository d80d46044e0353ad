#include "leases/command.h"

#include <ctype.h>
#include <string.h>

#include "common/number.h"

#define BLANKS " \t\r"

static const uint64_t NS_PER_MS = 1000000;
static const uint64_t MAX_MS = 1000000000000; /* 31 years: far from overflowing a deadline */

static const char *const VERBS[] = {
    [LEASE_GRANT] = "GRANT", [LEASE_RENEW] = "RENEW", [LEASE_REVOKE] = "REVOKE"};

static bool command_is_text(const char *line, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (iscntrl((unsigned char)line[i]) && line[i] != '\t' && line[i] != '\r') {
            return false;
        }
    }
    return true;
}

static bool command_find_verb(const char *word, lease_verb *verb)
{
    for (size_t i = 0; word != NULL && i < sizeof VERBS / sizeof *VERBS; i++) {
        if (strcmp(word, VERBS[i]) == 0) {
            *verb = (lease_verb)i;
            return true;
        }
    }
    return false;
}

const char *command_parse(char *line, size_t length, lease_request *request)
{
    if (!command_is_text(line, length)) {
        return "the line has a control character";
    }
    char *rest = NULL;
    if (!command_find_verb(strtok_r(line, BLANKS, &rest), &request->verb)) {
        return "expected GRANT KEY MS, RENEW KEY MS or REVOKE KEY";
    }
    request->key = strtok_r(NULL, BLANKS, &rest);
    if (request->key == NULL || strlen(request->key) > KEY_LIMIT) {
        return "expected a key of 1 to 64 bytes";
    }
    if (request->verb != LEASE_REVOKE) {
        const char *word = strtok_r(NULL, BLANKS, &rest);
        uint64_t ms = 0;
        if (word == NULL || !number_parse(word, 0, MAX_MS, &ms)) {
            return "expected milliseconds from 0 to 1000000000000";
        }
        request->deadline = logfunnel_now() + ms * NS_PER_MS;
    }
    return strtok_r(NULL, BLANKS, &rest) == NULL ? NULL : "too many words";
}
