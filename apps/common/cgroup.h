/* The limit that a container or a job scheduler puts on this process's memory. */
#ifndef APPS_CGROUP_H
#define APPS_CGROUP_H

#include <stdint.h>

/*
 * The least limit, in bytes, of the groups that the file `membership` lists and of those above
 * them, in version 1 or 2 of the hierarchy mounted at `mount`. UINT64_MAX if there is none.
 */
uint64_t cgroup_memory_limit(const char *membership, const char *mount);

#endif
