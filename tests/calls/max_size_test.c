/* max_size is exact, and refuses new ids only. */
#include "twin.h"

static void check_limit(size_t limit)
{
    logfunnel_config config = twin_shape(0);
    config.max_size = limit;
    struct twin twin;
    twin_open(&twin, config);
    twin_fill(&twin, limit);
    for (enum call_kind kind = CALL_INSERT; kind <= CALL_OFFER; kind++) {
        assert_status(twin_call(&twin, (struct call){kind, limit, 1, 0}), LOGFUNNEL_FULL);
        cr_assert_neq(twin_call(&twin, (struct call){kind, 0, 1, 0}), LOGFUNNEL_FULL);
    }
    twin_call(&twin, (struct call){.kind = CALL_POP});
    const logfunnel_item one_fits[] = {{limit, 1}, {limit + 1, 2}, {limit, 3}};
    assert_status(twin_apply(&twin, LOGFUNNEL_OP_PUT, one_fits, 3), LOGFUNNEL_FULL);
    cr_assert_eq(logfunnel_size(twin.queue), limit);
    twin_close(&twin);
}

Test(max_size, refuses_new_ids_until_one_leaves)
{
    check_limit(1);
    check_limit(500);
}
