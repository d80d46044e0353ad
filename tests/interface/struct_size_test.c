/* Programs built with an older or a newer header. */
#include "twin.h"

Test(struct_size, shorter_config_takes_defaults_for_the_rest)
{
    const logfunnel_config config = {.struct_size = offsetof(logfunnel_config, max_size),
                                     .order = LOGFUNNEL_MIN_FIRST,
                                     .max_size = 1,
                                     .levels = LOGFUNNEL_MAX_LEVELS + 1};
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    assert_status(logfunnel_insert(queue, 1, 20), LOGFUNNEL_OK);
    assert_status(logfunnel_insert(queue, 2, 10), LOGFUNNEL_OK);
    cr_assert_eq(call_run(queue, (struct call){.kind = CALL_POP}).item.id, 2);
    logfunnel_destroy(queue);
}

Test(struct_size, longer_config_needs_a_zero_tail)
{
    struct {
        logfunnel_config known;
        unsigned char tail[16];
    } config = {LOGFUNNEL_CONFIG_INIT, {0}};
    config.known.struct_size = sizeof config;
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config.known, &queue), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
    for (size_t i = 0; i < sizeof config.tail; i++) {
        config.tail[i] = 1;
        assert_status(logfunnel_create(&config.known, &queue), LOGFUNNEL_INVALID);
        config.tail[i] = 0;
    }
}

Test(struct_size, stats_are_filled_as_far_as_they_reach)
{
    struct twin twin;
    twin_open(&twin, twin_shape(0));
    twin_fill(&twin, 3);

    logfunnel_stats shorter = {.struct_size = offsetof(logfunnel_stats, bytes), .bytes = SIZE_MAX};
    assert_status(logfunnel_get_stats(twin.queue, &shorter), LOGFUNNEL_OK);
    cr_assert_eq(shorter.struct_size, offsetof(logfunnel_stats, bytes));
    cr_assert_eq(shorter.size, 3);
    cr_assert_eq(shorter.bytes, SIZE_MAX);

    logfunnel_stats longer[2] = {{.struct_size = sizeof longer}};
    assert_status(logfunnel_get_stats(twin.queue, longer), LOGFUNNEL_OK);
    cr_assert_eq(longer[0].size, 3);
    twin_close(&twin);
}
