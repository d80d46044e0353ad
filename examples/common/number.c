#include "common/number.h"

#include "common/error.h"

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

bool number_parse_option(const char *name, const char *text, uint64_t least, uint64_t most,
                         uint64_t *value)
{
    return number_parse(text, least, most, value) ||
           error_report(NUMBER_REFUSAL, name, text, least, most);
}
