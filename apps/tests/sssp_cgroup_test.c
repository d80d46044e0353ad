/* The memory limit is the least along a process's groups. The folder cgroups/ mocks the kernel's.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/cgroup.h"

static const struct {
    const char *membership;
    uint64_t limit;
} CASES[] = {
    {"cgroups/version1", 3000000},
    {"cgroups/version2", 2000000},
    {"cgroups/unlimited", UINT64_MAX},
    {"cgroups/absent", UINT64_MAX},
};

int main(void)
{
    int status = EXIT_SUCCESS;
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        uint64_t limit = cgroup_memory_limit(CASES[i].membership, "cgroups/mount");
        if (limit != CASES[i].limit) {
            fprintf(stderr, "FAILED: %s gives %" PRIu64 "\n", CASES[i].membership, limit);
            status = EXIT_FAILURE;
        }
    }
    return status;
}
