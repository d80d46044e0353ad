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
