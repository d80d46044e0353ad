/* logfunnel_clear removes every item, and leaves a queue that is as good as new. */
#include "twin.h"

Test(clear, needs_no_memory_and_frees_the_whole_of_max_size)
{
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        logfunnel_config config = twin_shape(shape);
        config.threads = shape % 3 + 1;
        config.max_size = MODEL_CAPACITY;
        struct twin twin;
        twin_open(&twin, config);
        twin_clear(&twin);
        twin_fill(&twin, MODEL_CAPACITY);
        size_t requests = twin.memory.requests;
        twin_clear(&twin);
        cr_assert_eq(twin.memory.requests, requests);
        assert_status(twin_call(&twin, (struct call){.kind = CALL_POP}), LOGFUNNEL_EMPTY);
        twin_fill(&twin, MODEL_CAPACITY);
        twin_close(&twin);
    }
}

Test(clear, keeps_the_memory_until_a_trim)
{
    struct twin twin;
    twin_open(&twin, twin_shape(TWIN_MAX_FIRST));
    twin_fill(&twin, MODEL_CAPACITY);
    size_t peak = twin.memory.bytes;
    twin_clear(&twin);
    cr_assert_eq(twin.memory.bytes, peak);
    cr_assert_lt(twin_trim(&twin), peak / 2);
    twin_close(&twin);
}
