/* astar.c */
#include <logfunnel.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 21, START = WIDTH + 1, GOAL = 5 * WIDTH + 18 }; /* a row includes its newline */

static char map[] = "####################\n"
                    "#      #           #\n"
                    "#      #    #      #\n"
                    "#      #    #      #\n"
                    "#           #      #\n"
                    "#           #      #\n"
                    "####################\n";

/* Adds the cell, or improves it if this way is shorter. */
static bool reach(logfunnel *open, int cell, int from, uint64_t g)
{
    int h = abs(cell % WIDTH - GOAL % WIDTH) + abs(cell / WIDTH - GOAL / WIDTH);
    logfunnel_entry entry = {(uint64_t)cell, g + (uint64_t)h, (uint64_t)h, (uint64_t)from};
    logfunnel_status status = logfunnel_store(open, LOGFUNNEL_OP_OFFER, &entry, 0);
    return status == LOGFUNNEL_OK || status == LOGFUNNEL_UNCHANGED;
}

int main(void)
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.ties = LOGFUNNEL_TIES_BY_SECOND;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.threads = 1;
    logfunnel *open;
    if (logfunnel_create(&config, &open) != LOGFUNNEL_OK || !reach(open, START, START, 0)) return 1;

    const int steps[] = {1, -1, WIDTH, -WIDTH};
    int came_from[sizeof map];
    logfunnel_entry best;
    do {
        if (logfunnel_pop_entry(open, 0, &best) != LOGFUNNEL_OK) return 1; /* no path */
        int cell = (int)best.id;
        uint64_t g = best.priority - best.second;
        came_from[cell] = (int)best.value;
        map[cell] = '.'; /* expanded */
        for (int i = 0; i < 4; i++) {
            if (map[cell + steps[i]] == ' ' && !reach(open, cell + steps[i], cell, g + 1)) return 1;
        }
    } while (best.id != GOAL);

    for (int cell = GOAL; map[cell] != 'o'; cell = came_from[cell]) map[cell] = 'o';
    printf("%s%d steps\n", map, (int)best.priority);
    logfunnel_destroy(open);
}
