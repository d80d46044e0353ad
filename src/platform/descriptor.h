/* A descriptor for an event loop, which becomes readable at a set time. Callers take turns. */
#ifndef LF_DESCRIPTOR_H
#define LF_DESCRIPTOR_H

#include "platform/compiler.h"

typedef enum lf_descriptor_kind {
    LF_DESCRIPTOR_TIMER,
    LF_DESCRIPTOR_FLAG, /* knows only now and never, but is readable by the time that it is armed */
} lf_descriptor_kind;

/* Tells a process from its ancestors, which a process id does not do across namespaces. */
typedef struct lf_process {
    unsigned generation;
    unsigned pid_namespace;
} lf_process;

lf_process lf_descriptor_process(void);

/* A descriptor that is not armed, or a negative number. */
int lf_descriptor_open(lf_descriptor_kind kind);

/* Makes `fd` readable from `deadline` on, and not before. */
void lf_descriptor_arm(int fd, lf_descriptor_kind kind, uint64_t deadline);

/*
 * Makes a descriptor that came from `ancestor` through fork this process's own, under the same
 * number. False if that failed: arming it would then reach another process.
 */
bool lf_descriptor_inherit(int fd, lf_descriptor_kind kind, lf_process ancestor);

void lf_descriptor_close(int fd);

#endif
