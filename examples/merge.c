/* merge.c */
#include <err.h>
#include <logfunnel.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct source {
    const char *name;
    FILE *file;
    char *line; /* it must not change while the source is queued */
    long number;
};

static int compare_lines(void *unused, uint64_t a, uint64_t b)
{
    (void)unused;
    return strcmp(((struct source *)(uintptr_t)a)->line, ((struct source *)(uintptr_t)b)->line);
}

/* The first eight bytes, as a number that sorts as they do. */
static uint64_t prefix_of(const char *line)
{
    uint64_t prefix = 0;
    for (int i = 0; i < 8; i++) prefix = prefix << 8 | (*line != '\0' ? (unsigned char)*line++ : 0U);
    return prefix;
}

/* Gives the next line without its ending, or NULL after the last. */
static char *read_line(struct source *source)
{
    char *line = NULL;
    size_t room = 0;
    ssize_t size = getline(&line, &room, source->file);
    if (size < 0 && !feof(source->file)) err(1, "%s", source->name);
    if (++source->number == 1 && size >= 3 && memcmp(line, "\xEF\xBB\xBF", 3) == 0) {
        size -= 3; /* a byte-order mark */
        memmove(line, line + 3, (size_t)size);
    }
    if (size <= 0) {
        free(line);
        return NULL;
    }
    while (size > 0 && (line[size - 1] == '\n' || line[size - 1] == '\r')) size--;
    line[size] = '\0';
    if (strcspn(line, "\r") != (size_t)size) {
        errx(1, "%s:%ld: a zero byte or a lone CR; save it as UTF-8 with LF or CRLF line endings",
             source->name, source->number);
    }
    return line;
}

/* Queues the source under its next line that is not blank, or closes it. */
static void advance(logfunnel *queue, struct source *source)
{
    char *line;
    while ((line = read_line(source)) != NULL && line[strspn(line, " \t")] == '\0') free(line);
    if (line != NULL && source->line != NULL && strcmp(line, source->line) < 0) {
        errx(1, "%s:%ld: out of order; sort it with LC_ALL=C sort", source->name, source->number);
    }
    free(source->line);
    source->line = line;
    if (line == NULL) {
        fclose(source->file);
        free(source);
    } else if (logfunnel_push_value(queue, prefix_of(line), (uintptr_t)source, NULL) != LOGFUNNEL_OK) {
        errx(1, "out of memory");
    }
}

int main(int argc, char **argv)
{
    if (argc < 2) errx(2, "name the sorted files to merge");
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.order = LOGFUNNEL_MIN_FIRST;
    config.flags = LOGFUNNEL_WITH_VALUES;
    config.ties = LOGFUNNEL_TIES_BY_COMPARE;
    config.compare = compare_lines;
    logfunnel *queue;
    if (logfunnel_create(&config, &queue) != LOGFUNNEL_OK) errx(1, "out of memory");

    for (int i = 1; i < argc; i++) {
        struct source *source = malloc(sizeof *source);
        if (source == NULL) errx(1, "out of memory");
        *source = (struct source){.name = argv[i], .file = fopen(argv[i], "r")};
        if (source->file == NULL) err(1, "%s", argv[i]);
        advance(queue, source);
    }
    for (logfunnel_entry first; logfunnel_pop_entry(queue, 0, &first) == LOGFUNNEL_OK;) {
        struct source *source = (struct source *)(uintptr_t)first.value;
        puts(source->line);
        advance(queue, source);
    }
    logfunnel_destroy(queue);
    if (fflush(stdout) != 0 || ferror(stdout)) errx(1, "cannot write the output");
}
