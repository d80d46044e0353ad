#include "common/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "common/error.h"
#include "common/text.h"

bool number_parse(const char *text, uint64_t least, uint64_t most, uint64_t *value)
{
    uint64_t number = 0;
    do {
        if (*text < '0' || *text > '9' || __builtin_mul_overflow(number, 10, &number) ||
            __builtin_add_overflow(number, *text - '0', &number)) {
            return false;
        }
    } while (*++text != '\0');
    if (number < least || number > most) {
        return false;
    }
    *value = number;
    return true;
}

bool number_parse_whole(const char *text, uint64_t least, uint64_t most, uint64_t *value)
{
    if (number_parse(text, least, most, value)) {
        return true;
    }
    size_t before = strspn(text, TEXT_DIGITS);
    if (text[before] != '.') {
        return false;
    }
    const char *fraction = text + before + 1;
    size_t after = strspn(fraction, TEXT_DIGITS);
    const char *end = fraction + after;
    uint64_t shift = 0;
    if (*end != '\0' && !((*end == 'e' || *end == 'E') &&
                          number_parse(end + 1 + (end[1] == '+'), 0, after, &shift))) {
        return false;
    }
    char digits[sizeof "18446744073709551615"] = "";
    if (before + shift >= sizeof digits || shift + strspn(fraction + shift, "0") != after) {
        return false;
    }
    memcpy(digits, text, before);
    memcpy(digits + before, fraction, shift);
    return number_parse(digits, least, most, value);
}

bool number_parse_option(const char *name, const char *text, uint64_t least, uint64_t most,
                         uint64_t *value)
{
    return number_parse(text, least, most, value) ||
           error_report(NUMBER_REFUSAL, name, text, least, most);
}

bool number_parse_real(const char *text, double *value)
{
    if (text[strspn(text, "0123456789.eE+-")] != '\0') {
        return false; /* strtod alone would take "inf", "nan" and hexadecimal */
    }
    char *end = NULL;
    errno = 0;
    double number = strtod(text, &end);
    if (end == text || *end != '\0' || errno != 0) {
        return false;
    }
    *value = number;
    return true;
}
