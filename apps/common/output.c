#include "common/output.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/error.h"

FILE *output_open(const char *path)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdout : fopen(path, "w");
    if (stream == NULL) {
        error_report("%s: cannot write: %s", path, strerror(errno));
    }
    return stream;
}

bool output_finish(FILE *stream, const char *name)
{
    bool intact = !ferror(stream);
    bool finished = (stream == stdout ? fflush(stream) : fclose(stream)) == 0;
    /* The cause of an earlier failure is no longer in errno. */
    const char *cause = finished ? "some of the output was lost" : strerror(errno);
    return (intact && finished) || error_report("%s: cannot write: %s", name, cause);
}

/* Looks up a regular file, where "-" stands for the descriptor `standard`. */
static bool find_regular_file(const char *path, int standard, struct stat *file)
{
    int result = strcmp(path, "-") == 0 ? fstat(standard, file) : stat(path, file);
    return result == 0 && S_ISREG(file->st_mode);
}

bool output_overwrites(const char *output, const char *input)
{
    struct stat to;
    struct stat from;
    return find_regular_file(output, STDOUT_FILENO, &to) &&
           find_regular_file(input, STDIN_FILENO, &from) && to.st_dev == from.st_dev &&
           to.st_ino == from.st_ino;
}
