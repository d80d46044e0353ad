/* Removing an item from the middle keeps the rest in order. */
#include "twin.h"

enum { ITEMS = 20 };

Test(middle, any_one_of_a_falling_run_is_removed)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        for (uint64_t removed = 0; removed < ITEMS; removed++) {
            struct twin twin;
            twin_open(&twin, twin_shape(shape));
            for (uint64_t id = ITEMS; id-- > 0;) {
                twin_call(&twin, (struct call){CALL_INSERT, id, id, 0});
            }
            assert_status(twin_call(&twin, (struct call){.kind = CALL_REMOVE, .id = removed}),
                          LOGFUNNEL_OK);
            twin_close(&twin);
        }
    }
}
