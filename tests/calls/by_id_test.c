/* The calls by id, with results written out so that they check the model too. */
#include "twin.h"

static void run_script(logfunnel_order order, uint64_t better, uint64_t worse)
{
    const struct {
        struct call call;
        logfunnel_status status;
    } script[] = {
        {{CALL_GET, 7, 0, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_REMOVE, 7, 0, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_UPDATE, 7, 50, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_INCREASE, 7, 50, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_DECREASE, 7, 50, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_COMPARE_UPDATE, 7, 50, 0}, LOGFUNNEL_NOT_FOUND},
        {{CALL_INSERT, 7, 50, 0}, LOGFUNNEL_OK},
        {{CALL_INSERT, 7, 51, 0}, LOGFUNNEL_EXISTS},
        {{CALL_OFFER, 7, 50, 0}, LOGFUNNEL_UNCHANGED},
        {{CALL_OFFER, 7, worse, 0}, LOGFUNNEL_UNCHANGED},
        {{CALL_OFFER, 7, better, 0}, LOGFUNNEL_OK},
        {{CALL_PUT, 7, 50, 0}, LOGFUNNEL_OK},
        {{CALL_UPDATE, 7, 50, 0}, LOGFUNNEL_OK},
        {{CALL_INCREASE, 7, 50, 0}, LOGFUNNEL_UNCHANGED},
        {{CALL_INCREASE, 7, 51, 0}, LOGFUNNEL_OK},
        {{CALL_DECREASE, 7, 51, 0}, LOGFUNNEL_UNCHANGED},
        {{CALL_DECREASE, 7, 49, 0}, LOGFUNNEL_OK},
        {{CALL_COMPARE_UPDATE, 7, 60, 50}, LOGFUNNEL_UNCHANGED},
        {{CALL_COMPARE_UPDATE, 7, 60, 49}, LOGFUNNEL_OK},
        {{CALL_REMOVE, 7, 0, 0}, LOGFUNNEL_OK},
        {{CALL_PUT, 7, 1, 0}, LOGFUNNEL_OK},
        {{CALL_OFFER, 8, worse, 0}, LOGFUNNEL_OK},
    };
    logfunnel_config config = twin_shape(0);
    config.order = order;
    struct twin twin;
    twin_open(&twin, config);
    for (size_t i = 0; i < sizeof script / sizeof *script; i++) {
        cr_assert_eq(twin_call(&twin, script[i].call), script[i].status, "step %zu", i);
        twin_call(&twin, (struct call){.kind = CALL_GET, .id = 7});
    }
    twin_close(&twin);
}

Test(by_id, each_status_in_both_orders)
{
    run_script(LOGFUNNEL_MAX_FIRST, 60, 40);
    run_script(LOGFUNNEL_MIN_FIRST, 40, 60);
}

Test(by_id, priority_output_is_optional)
{
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(NULL, &queue), LOGFUNNEL_OK);
    assert_status(logfunnel_insert(queue, 1, 2), LOGFUNNEL_OK);
    assert_status(logfunnel_get(queue, 1, NULL), LOGFUNNEL_OK);
    assert_status(logfunnel_remove(queue, 1, NULL), LOGFUNNEL_OK);
    assert_status(logfunnel_get(queue, 1, NULL), LOGFUNNEL_NOT_FOUND);
    logfunnel_destroy(queue);
}
