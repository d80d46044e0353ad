/* Large arrays. */
#ifndef APPS_MEMORY_H
#define APPS_MEMORY_H

#include <stddef.h>
#include <stdint.h>

/* Allocates `count` zeroed elements, for `free`. Reports a failure and returns NULL. */
void *memory_array(size_t count, size_t element_size);

/* Makes room for element `count`, doubling at each power of two. A failure, reported, is NULL. */
void *memory_extend(void *array, size_t count, size_t element_size);

/* The machine's physical memory in bytes, or the limit of this process's cgroup if less. */
uint64_t memory_total(void);

#endif
