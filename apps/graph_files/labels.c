#include "graph_files/labels.h"

#include <stdlib.h>
#include <string.h>

#include "common/number.h"
#include "graph_files/values.h"

static const char *labels_name(const graph_labels *labels, uint32_t vertex)
{
    return labels->names != NULL ? labels->names[vertex] : NULL;
}

void labels_free(graph_labels *labels)
{
    for (uint32_t vertex = 0; labels->names != NULL && vertex < labels->count; vertex++) {
        free(labels->names[vertex]);
    }
    free(labels->names);
    free(labels->ids);
}

bool labels_find(const graph_labels *labels, const char *text, uint32_t *vertex)
{
    for (*vertex = 0; labels->names != NULL && *vertex < labels->count; ++*vertex) {
        if (labels->names[*vertex] != NULL && strcmp(labels->names[*vertex], text) == 0) {
            return true;
        }
    }
    uint64_t id = 0;
    bool is_number = number_parse(text, 0, UINT64_MAX, &id);
    for (*vertex = 0; is_number && *vertex < labels->count; ++*vertex) {
        if (labels->ids[*vertex] == id && labels_name(labels, *vertex) == NULL) {
            return true;
        }
    }
    return false;
}

uint32_t labels_find_default(const graph_labels *labels)
{
    uint32_t least = 0;
    for (uint32_t vertex = 0; vertex < labels->count; vertex++) {
        if (labels_name(labels, vertex) != NULL) {
            continue;
        }
        if (labels->ids[vertex] == 1) {
            return vertex;
        }
        if (labels_name(labels, least) != NULL || labels->ids[vertex] < labels->ids[least]) {
            least = vertex;
        }
    }
    return least;
}

int labels_compare(const graph_labels *labels, uint32_t one, uint32_t other)
{
    const char *one_name = labels_name(labels, one);
    const char *other_name = labels_name(labels, other);
    if (one_name == NULL && other_name == NULL) {
        return (labels->ids[one] > labels->ids[other]) - (labels->ids[one] < labels->ids[other]);
    }
    if (one_name == NULL || other_name == NULL) {
        return one_name == NULL ? -1 : 1;
    }
    return strcmp(one_name, other_name);
}

static void name_write(const char *name, FILE *stream)
{
    /* A spreadsheet runs these as formulas. Guarding the apostrophe too keeps names distinct. */
    bool guarded = strchr("=+-@'", name[0]) != NULL;
    bool quoted = guarded || name[strcspn(name, " \t\n\",;|#%'")] != '\0' || cell_is_number(name);
    if (!quoted) {
        fputs(name, stream);
        return;
    }
    fputs(guarded ? "\"'" : "\"", stream);
    for (; *name != '\0'; name++) {
        if (*name == '"') {
            fputc('"', stream);
        }
        fputc(*name, stream);
    }
    fputc('"', stream);
}

label_text labels_show(const graph_labels *labels, uint32_t vertex)
{
    label_text shown;
    if (labels_name(labels, vertex) != NULL) {
        snprintf(shown.text, sizeof shown.text, "%s", labels->names[vertex]);
    } else {
        snprintf(shown.text, sizeof shown.text, "%" PRIu64,
                 labels->ids != NULL ? labels->ids[vertex] : (uint64_t)vertex + 1);
    }
    return shown;
}

void labels_write(const graph_labels *labels, uint32_t vertex, FILE *stream)
{
    if (labels_name(labels, vertex) != NULL) {
        name_write(labels->names[vertex], stream);
    } else {
        fputs(labels_show(labels, vertex).text, stream);
    }
}
