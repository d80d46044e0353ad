#include "common/text.h"

#include <string.h>

size_t text_count(const char *text, const char *end, char byte)
{
    size_t count = 0;
    for (; (text = memchr(text, byte, (size_t)(end - text))) != NULL; text++) {
        count++;
    }
    return count;
}

const char *text_next_word(const char *words)
{
    words += strcspn(words, " ");
    return words + (*words == ' ');
}

bool text_word_is_in(const char *words, const char *list)
{
    size_t length = strcspn(words, " ");
    for (; *list != '\0'; list = text_next_word(list)) {
        if (*list == *words && strncmp(list, words, length) == 0 &&
            (list[length] == ' ' || list[length] == '\0')) {
            return true;
        }
    }
    return false;
}

bool text_holds_word(const char *words, const char *list)
{
    while (*words != '\0' && !text_word_is_in(words, list)) {
        words = text_next_word(words);
    }
    return *words != '\0';
}

char *text_trim(char *text)
{
    text += strspn(text, TEXT_BLANKS);
    size_t length = strlen(text);
    while (length > 0 && strchr(TEXT_BLANKS, text[length - 1]) != NULL) {
        length--;
    }
    text[length] = '\0';
    return text;
}

char *text_split(char *text, const char *separator)
{
    char *found = strstr(text, separator);
    if (found == NULL) {
        return NULL;
    }
    *found = '\0';
    return found + strlen(separator);
}
