/* The conversions keep order, and can be undone. */
#include "twin.h"

#include <float.h>
#include <math.h>
#include <string.h>

static double from_bits(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

Test(encode, awkward_doubles_keep_their_order)
{
    const double rising[] = {-INFINITY,    -DBL_MAX, -1, -DBL_MIN, -DBL_TRUE_MIN, 0,
                             DBL_TRUE_MIN, DBL_MIN,  1,  DBL_MAX,  INFINITY};
    uint64_t previous = 0;
    for (size_t i = 0; i < sizeof rising / sizeof *rising; i++) {
        uint64_t priority = logfunnel_from_double(rising[i]);
        cr_assert_gt(priority, previous, "%g", rising[i]);
        cr_assert_eq(logfunnel_to_double(priority), rising[i]);
        previous = priority;
    }
}

Test(encode, random_doubles_keep_their_order)
{
    struct generator generator = {1};
    unsigned wrong = 0;
    for (unsigned i = 0; i < 100000; i++) {
        double a = from_bits(generator_next(&generator));
        double b = from_bits(generator_next(&generator));
        if (!isnan(a) && !isnan(b)) {
            wrong += (a < b) != (logfunnel_from_double(a) < logfunnel_from_double(b));
            wrong += logfunnel_to_double(logfunnel_from_double(a)) != a;
        }
    }
    cr_assert_eq(wrong, 0);
}

Test(encode, negative_zero_is_zero)
{
    cr_assert_eq(logfunnel_from_double(-0.0), logfunnel_from_double(0.0));
    cr_assert(!signbit(logfunnel_to_double(logfunnel_from_double(-0.0))));
}

Test(encode, every_nan_is_just_above_infinity)
{
    const uint64_t nans[] = {0x7ff0000000000001, 0x7ff8000000000000, 0x7fffffffffffffff,
                             0xfff0000000000001, 0xfff8000000000000, 0xffffffffffffffff};
    for (size_t i = 0; i < sizeof nans / sizeof *nans; i++) {
        uint64_t priority = logfunnel_from_double(from_bits(nans[i]));
        cr_assert_eq(priority, logfunnel_from_double(INFINITY) + 1);
        cr_assert(isnan(logfunnel_to_double(priority)));
    }
}

Test(encode, integers_keep_order_and_differences)
{
    const int64_t values[] = {INT64_MIN, INT64_MIN + 1, INT32_MIN,     -1,       0,
                              1,         UINT32_MAX,    INT64_MAX - 1, INT64_MAX};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        uint64_t above_least = (uint64_t)values[i] - (uint64_t)INT64_MIN;
        cr_assert_eq(logfunnel_from_int64(values[i]), above_least);
        cr_assert_eq(logfunnel_to_int64(above_least), values[i]);
    }
}
