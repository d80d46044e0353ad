#include "graph_files/held.h"

#include "common/memory.h"
#include "graph_files/arc_sink.h"

enum {
    BYTES_PER_ARC = 3 * sizeof(held_arc), /* with the room to grow, and the sink's copy */
    MEMORY_CHECK_EVERY = 1 << 18          /* arcs: the check opens files */
};

bool held_add(held_arcs *held, held_arc arc, line_reader *lines)
{
    if ((held->count + 1) % MEMORY_CHECK_EVERY == 0 &&
        held->count * BYTES_PER_ARC > memory_total()) {
        return lines_error(lines, BEYOND_MEMORY);
    }
    held_arc *each = memory_extend(held->each, held->count, sizeof *each);
    if (each == NULL) {
        return false;
    }
    held->each = each;
    each[held->count++] = arc;
    return true;
}
