#include "graph_files/sample.h"

#include <ctype.h>

#include "common/text.h"
#include "graph_files/headings.h"

/* The sample ends this far below its first digit, so that long titles do not use it up. */
enum { ROWS_WITH_DIGITS = 100 };

/* Any row of a higher kind outweighs all rows of the lower kinds. */
enum {
    SCORE_THIRD_NUMBER = 1,
    SCORE_FITS_HEADER = 2,
    SCORE_CELLS = 4,
    SCORE_HEADER = 8 * SAMPLE_ROWS,
    SCORE_NUMBERED_ENDS = 16 * SAMPLE_ROWS
};

static const table_row *sample_cut_into(row_sample *sample, size_t index, table_row *row)
{
    cells_cut(row, index < sample->count ? sample->rows[index].text : "", &sample->rules);
    return row;
}

const table_row *sample_cut(row_sample *sample, size_t index)
{
    return sample_cut_into(sample, index, &sample->row);
}

const table_row *sample_cut_other(row_sample *sample, size_t index)
{
    return sample_cut_into(sample, index, &sample->other);
}

void sample_collect(row_sample *sample, char separator, bool with_empty_rows)
{
    const char *text = sample->text;
    uint64_t line = sample->line;
    sample->rules = (cell_rules){separator, ENDS, true};
    sample_row next = {0};
    size_t with_digits = 0;
    sample->count = 0;
    sample->whole = false;
    while (sample->count < SAMPLE_ROWS && with_digits < ROWS_WITH_DIGITS) {
        text += text_starts_with(text, TEXT_BYTE_ORDER_MARK) ? strlen(TEXT_BYTE_ORDER_MARK) : 0;
        const char *end = strchr(text, '\n');
        if (end == NULL) {
            sample->whole = *text == '\0';
            return;
        }
        const char *comment = cells_find_comment(text, &sample->rules);
        if (comment == NULL ||
            (with_empty_rows && comment == end && text_count(text, end, separator) > 0)) {
            if (cells_cut(&sample->row, text, &sample->rules) == CUT_DONE &&
                *sample->row.end == '\n') {
                end = sample->row.end;
            }
            next.text = text;
            next.line = line;
            sample->rows[sample->count++] = next;
            next = (sample_row){0};
            with_digits += isdigit((unsigned char)text[strspn(text, TEXT_BLANKS "\"")]) != 0;
        } else if (comment != end) {
            next.comment = comment;
            next.comment_line = line;
        }
        line += text_count(text, end + 1, '\n');
        text = end + 1;
    }
}

/* What is known of the table from the rows above, under one separator. */
typedef struct table_guess {
    cell_rules rules;
    size_t header_width;
    size_t ends[ENDS];
} table_guess;

static uint64_t guess_score_row(table_guess *guess, const table_row *row, size_t index)
{
    const char *tail = row_cell(row, guess->ends[END_TAIL]);
    const char *head = row_cell(row, guess->ends[END_HEAD]);
    bool numbered = cell_is_number(tail) && cell_is_number(head);
    if (row->filled < ENDS || (!numbered && guess->rules.separator == ' ' &&
                               (strpbrk(tail, ",;|") != NULL || strpbrk(head, ",;|") != NULL))) {
        return 0;
    }
    uint64_t score = numbered ? SCORE_NUMBERED_ENDS : SCORE_CELLS;
    if (row->count == guess->header_width) {
        score += SCORE_FITS_HEADER;
    } else if (cell_is_number(row_cell(row, ENDS)) || cell_is_dictionary(row_cell(row, ENDS))) {
        score += SCORE_THIRD_NUMBER;
    }
    if (!numbered && guess->rules.width == ENDS && index < SAMPLE_TITLES &&
        row_count(row, cell_is_number) == 0) {
        guess->header_width = row->count;
        if (headings_find_ends(row, guess->ends) == ENDS_NAMED) {
            guess->rules.width = row->filled;
            score += SCORE_HEADER;
        }
    }
    return score;
}

static uint64_t sample_score(row_sample *sample)
{
    table_guess guess = {.rules = sample->rules, .ends = {0, 1}};
    uint64_t score = 0;
    for (size_t i = 0; i < sample->count; i++) {
        cells_cut(&sample->row, sample->rows[i].text, &guess.rules);
        score += guess_score_row(&guess, &sample->row, i);
    }
    return score;
}

/* A tie goes to the separator that is least likely inside a cell. */
void sample_take(row_sample *sample, const char *text, uint64_t line)
{
    sample->text = text;
    sample->line = line;
    char best = ' ';
    sample_collect(sample, best, false);
    if (sample->count == 0) {
        return;
    }
    size_t length = (size_t)(strchr(sample->rows[sample->count - 1].text, '\n') - text);
    uint64_t highest = 0;
    for (const char *separator = "\t;,| "; *separator != '\0'; separator++) {
        if (*separator != ' ' && memchr(text, *separator, length) == NULL) {
            continue;
        }
        sample_collect(sample, *separator, false);
        uint64_t score = sample_score(sample);
        if (score > highest) {
            highest = score;
            best = *separator;
        }
    }
    sample_collect(sample, best, false);
}
