#include "fuzz/sample.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

const char *sample_store(const uint8_t *data, size_t size)
{
    static int file = -1;
    static char path[sizeof "/proc/self/fd/-2147483648"];
    if (file < 0) {
        file = memfd_create("sample", 0);
        snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    }
    if (file < 0 || ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size) {
        abort();
    }
    return path;
}
