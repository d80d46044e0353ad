/* Tests strings, and cuts them in place. */
#ifndef APPS_TEXT_H
#define APPS_TEXT_H

#include <stdbool.h>
#include <string.h>

#define TEXT_BLANKS " \t"
#define TEXT_DIGITS "0123456789"
#define TEXT_BYTE_ORDER_MARK "\xEF\xBB\xBF"

static inline bool text_starts_with(const char *text, const char *opening)
{
    return strncmp(text, opening, strlen(opening)) == 0;
}

static inline const char *text_skip_digits(const char *text)
{
    while (*text >= '0' && *text <= '9') {
        text++;
    }
    return text;
}

/* How often `byte` occurs from `text` up to `end`. */
size_t text_count(const char *text, const char *end, char byte);

/* These three take words that are parted by single spaces. */
const char *text_next_word(const char *words);

/* Whether the first of `words` is in `list`. */
bool text_word_is_in(const char *words, const char *list);

/* Whether any of `words` is in `list`. */
bool text_holds_word(const char *words, const char *list);

/* Strips the blanks around `text`. */
char *text_trim(char *text);

/* Ends `text` at the first `separator`, and gives what follows that; NULL if there is none. */
char *text_split(char *text, const char *separator);

#endif
