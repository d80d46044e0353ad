/* The library's only strings. */
#include <logfunnel.h>

const char *logfunnel_strerror(logfunnel_status status)
{
    switch (status) {
    case LOGFUNNEL_OK:
        return "success";
    case LOGFUNNEL_EMPTY:
        return "no item to take";
    case LOGFUNNEL_NOT_FOUND:
        return "the id is not in the queue";
    case LOGFUNNEL_EXISTS:
        return "the id is already in the queue";
    case LOGFUNNEL_UNCHANGED:
        return "the priority was left unchanged";
    case LOGFUNNEL_FULL:
        return "the queue is full";
    case LOGFUNNEL_TIMED_OUT:
        return "the wait timed out";
    case LOGFUNNEL_CLOSED:
        return "the queue is closed";
    case LOGFUNNEL_INVALID:
        return "invalid argument";
    case LOGFUNNEL_NO_MEMORY:
        return "out of memory";
    case LOGFUNNEL_STOPPED:
        return "the stop token is set";
    }
    return "unknown status";
}

#define QUOTE(token) #token
#define DOTTED(major, minor, patch) QUOTE(major) "." QUOTE(minor) "." QUOTE(patch)

const char *logfunnel_version(void)
{
    return DOTTED(LOGFUNNEL_VERSION_MAJOR, LOGFUNNEL_VERSION_MINOR, LOGFUNNEL_VERSION_PATCH);
}
