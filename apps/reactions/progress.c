#include "reactions/progress.h"

#include <inttypes.h>
#include <logfunnel.h>
#include <stdio.h>
#include <unistd.h>

enum { INTERVAL_NS = 250000000 };

#define ERASE_LINE "\r\033[K"

progress_line progress_start(void)
{
    return (progress_line){isatty(STDERR_FILENO) ? logfunnel_now() + INTERVAL_NS : UINT64_MAX,
                           false};
}

void progress_show(progress_line *progress, uint64_t run, uint64_t runs, double time)
{
    uint64_t now = logfunnel_now();
    if (now >= progress->due_ns) {
        fprintf(stderr, ERASE_LINE "run %" PRIu64 " of %" PRIu64 ", time %g", run + 1, runs, time);
        *progress = (progress_line){now + INTERVAL_NS, true};
    }
}

void progress_erase(progress_line *progress)
{
    if (progress->shown) {
        fputs(ERASE_LINE, stderr);
        progress->shown = false;
    }
}
