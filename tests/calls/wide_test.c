/* Nothing wraps at 2^31 or 2^32. */
#include "twin.h"

enum { ITEMS = 50 };

static const uint64_t WIDE[] = {UINT64_C(1) << 31,       (UINT64_C(1) << 31) + 1, UINT64_C(1) << 32,
                                (UINT64_C(1) << 32) + 1, UINT64_C(1) << 63,       UINT64_MAX};
enum { WIDTHS = sizeof WIDE / sizeof *WIDE };

Test(wide, ids_with_the_same_low_bits_stay_apart_and_in_order)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        struct twin twin;
        twin_open(&twin, twin_shape(shape));
        twin_fill(&twin, ITEMS);
        for (size_t i = 0; i < WIDTHS; i++) {
            assert_status(twin_call(&twin, (struct call){CALL_INSERT, WIDE[i], 1, 0}),
                          LOGFUNNEL_OK);
        }
        twin_for_each(&twin);
        twin_close(&twin);
    }
}

Test(wide, max_size)
{
    for (size_t i = 0; i < WIDTHS; i++) {
        logfunnel_config config = twin_shape(TWIN_MAX_FIRST);
        config.max_size = WIDE[i];
        config.threads = 2;
        struct twin twin;
        twin_open(&twin, config);
        twin_fill(&twin, MODEL_CAPACITY);
        twin_close(&twin);
    }
}

/* The queue holds few enough items for the twin's array, whatever room is claimed. */
Test(wide, room)
{
    for (size_t i = 0; i < WIDTHS; i++) {
        struct twin twin;
        twin_open(&twin, twin_shape(TWIN_MAX_FIRST));
        twin_fill(&twin, ITEMS);
        cr_assert_eq(twin_pop_due(&twin, 0, WIDE[i]), ITEMS);
        twin_fill(&twin, ITEMS);
        while (twin.model.size > 0) {
            twin_pop_relaxed_many(&twin, UINT64_MAX, WIDE[i]);
        }
        twin_close(&twin);
    }
}
