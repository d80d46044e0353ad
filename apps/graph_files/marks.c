#include "graph_files/marks.h"

#include <stdio.h>
#include <string.h>

#include "common/text.h"

enum { GROUP_DIGITS = 3 };

static bool could_be_thousands(const char *number, const char *mark)
{
    number += *number == '+';
    return *number != '0' && mark > number && mark - number <= GROUP_DIGITS &&
           strspn(mark + 1, TEXT_DIGITS) == GROUP_DIGITS && mark[1 + GROUP_DIGITS] == '\0';
}

bool marks_normalize(decimal_marks *marks, line_reader *lines, char *number)
{
    char *mark = strpbrk(number, ".,");
    if (mark == NULL) {
        return true;
    }
    if (strpbrk(mark + 1, ".,") != NULL) {
        return lines_error(lines, "'%.40s' has several marks: drop thousands separators", number);
    }
    if (marks->mark != '\0' && marks->mark != *mark) {
        return lines_error(lines, "'%.40s' has '%c' where an earlier number has '%c'", number,
                           *mark, marks->mark);
    }
    marks->mark = *mark;
    if ((*mark == '.' && !marks->among_semicolons) || !could_be_thousands(number, mark)) {
        marks->certain = true;
    } else if (marks->doubtful_line == 0) {
        marks->doubtful_line = lines->line;
        snprintf(marks->doubtful, sizeof marks->doubtful, "%s", number + (*number == '+'));
    }
    *mark = '.';
    return true;
}

bool marks_check(const decimal_marks *marks, line_reader *lines)
{
    if (marks->certain || marks->doubtful_line == 0) {
        return true;
    }
    lines->line = marks->doubtful_line;
    return lines_error(lines,
                       "'%s' is ambiguous: drop the '%c' if it marks thousands, or write '%s0'",
                       marks->doubtful, marks->mark, marks->doubtful);
}
