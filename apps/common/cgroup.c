#include "common/cgroup.h"

#include <limits.h>
#include <stdio.h>

#include "common/number.h"
#include "common/text.h"

static bool read_line(FILE *file, char *line, int room)
{
    if (file == NULL || fgets(line, room, file) == NULL) {
        return false;
    }
    line[strcspn(line, "\n")] = '\0';
    return true;
}

/* A file that is missing, or says "max", sets no limit. */
static void limit_lower(uint64_t *limit, const char *path)
{
    FILE *file = fopen(path, "r");
    char line[sizeof "18446744073709551615\n"];
    if (read_line(file, line, sizeof line)) {
        number_parse(line, 0, *limit, limit);
    }
    if (file != NULL) {
        fclose(file);
    }
}

/* Goes up to the root, which is the only group that a container may be shown. */
static void limit_lower_along(uint64_t *limit, const char *mount, char *group, bool unified)
{
    for (char *end = group + strlen(group); end != NULL; end = strrchr(group, '/')) {
        *end = '\0';
        char path[PATH_MAX];
        int length = snprintf(path, sizeof path, "%s%s%s/memory.%s", mount,
                              unified ? "" : "/memory", group, unified ? "max" : "limit_in_bytes");
        if (length < (int)sizeof path) {
            limit_lower(limit, path);
        }
    }
}

uint64_t cgroup_memory_limit(const char *membership, const char *mount)
{
    uint64_t limit = UINT64_MAX;
    FILE *file = fopen(membership, "r");
    char line[PATH_MAX]; /* "NUMBER:CONTROLLERS:GROUP", with no controllers in version 2 */
    while (read_line(file, line, sizeof line)) {
        char *controllers = text_split(line, ":");
        char *group = controllers != NULL ? text_split(controllers, ":") : NULL;
        if (group != NULL && (*controllers == '\0' || strstr(controllers, "memory") != NULL)) {
            limit_lower_along(&limit, mount, group, *controllers == '\0');
        }
    }
    if (file != NULL) {
        fclose(file);
    }
    return limit;
}
