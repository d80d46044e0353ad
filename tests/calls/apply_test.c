/* Batches act as the single calls would, in turn. */
#include "twin.h"

Test(apply, every_op_at_every_length_with_repeated_ids)
{
    struct generator generator = {1};
    struct twin twin;
    twin_open(&twin, twin_shape(0));
    for (size_t count = 0; count <= TWIN_ROOM; count++) {
        for (logfunnel_op op = LOGFUNNEL_OP_INSERT; op <= LOGFUNNEL_OP_REMOVE; op++) {
            logfunnel_item items[TWIN_ROOM] = {{0, 0}};
            for (size_t i = 0; i < count; i++) {
                items[i].id = generator_below(&generator, 2 * count);
                items[i].priority = generator_next(&generator);
            }
            twin_apply(&twin, op, items, count);
        }
    }
    twin_close(&twin);
}

Test(apply, results_and_an_empty_batch_may_be_null)
{
    const logfunnel_item items[] = {{1, 10}, {1, 20}, {2, 30}};
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(NULL, &queue), LOGFUNNEL_OK);
    assert_status(logfunnel_apply(queue, LOGFUNNEL_OP_PUT, NULL, 0, NULL), LOGFUNNEL_OK);
    assert_status(logfunnel_apply(queue, LOGFUNNEL_OP_INSERT, items, 3, NULL), LOGFUNNEL_OK);
    cr_assert_eq(logfunnel_size(queue), 2);
    logfunnel_destroy(queue);
}
