/* The configs and arguments that are refused, and structs from before there were keys. */
#include "shelf.h"
#include "support/meaning.h"

Test(config, the_two_functions_need_values_and_compare_needs_its_ties)
{
    for (unsigned ties = 0; ties <= LOGFUNNEL_TIES_BY_COMPARE + 1; ties++) {
        for (unsigned bits = 0; bits < 8; bits++) {
            logfunnel_config config =
                CONFIG(.ties = (logfunnel_ties)ties, .flags = bits & 1 ? LOGFUNNEL_WITH_VALUES : 0,
                       .compare = bits & 2 ? meaning_compare : NULL,
                       .key_of = bits & 4 ? meaning_key_of : NULL);
            bool is_valid = ties <= LOGFUNNEL_TIES_BY_COMPARE &&
                            (config.compare != NULL) == (ties == LOGFUNNEL_TIES_BY_COMPARE) &&
                            (config.flags != 0 || bits == 0);
            logfunnel *queue = NULL;
            assert_status(logfunnel_create(&config, &queue),
                          is_valid ? LOGFUNNEL_OK : LOGFUNNEL_INVALID);
            assert_that((queue != NULL) == is_valid);
            logfunnel_destroy(queue);
        }
    }
}

static void expect_refusals(logfunnel *queue, logfunnel_key key)
{
    logfunnel_entry entry;
    struct script script = {0};
    assert_status(logfunnel_get_key(queue, key, &entry), LOGFUNNEL_INVALID);
    assert_status(logfunnel_remove_key(queue, key, &entry), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify_key(queue, key, follow_script, &script), LOGFUNNEL_INVALID);
    assert_that(script.calls == 0);
}

Test(config, bad_arguments_change_nothing)
{
    const uint64_t number = 0;
    const logfunnel_key key = word_key(&number);
    struct shelf shelf;
    logfunnel_entry entry;
    expect_refusals(NULL, key);
    assert_status(logfunnel_push_value(NULL, 0, 0, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_set_max_size(NULL, 1), LOGFUNNEL_INVALID);
    assert_status(logfunnel_stop_waits(NULL, &(logfunnel_stop)LOGFUNNEL_STOP_INIT),
                  LOGFUNNEL_INVALID);

    shelf_open(&shelf, WORDS_COMPARE, CONFIG(.threads = 1));
    shelf_fill(&shelf, &entry, 1);
    expect_refusals(shelf.queue, key);
    assert_status(logfunnel_set_max_size(shelf.queue, 1), LOGFUNNEL_INVALID);
    assert_status(logfunnel_stop_waits(shelf.queue, NULL), LOGFUNNEL_INVALID);
    logfunnel_entry with_second = {1, 0, 1, word_numbered(&shelf.words, 0, 1)};
    assert_status(shelf_store(&shelf, LOGFUNNEL_OP_PUT, &with_second), LOGFUNNEL_INVALID);
    shelf_drain(&shelf, &entry, 1);
    shelf_close(&shelf);

    shelf_open(&shelf, WORDS_KEYED, CONFIG(.max_size = 1, .flags = LOGFUNNEL_WITH_EVICTION));
    shelf_fill(&shelf, &entry, 1);
    expect_refusals(shelf.queue, (logfunnel_key){NULL, 1});
    assert_status(logfunnel_get_key(shelf.queue, key, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_remove_key(shelf.queue, key, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify_key(shelf.queue, key, NULL, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_set_max_size(shelf.queue, 0), LOGFUNNEL_INVALID);
    shelf_drain(&shelf, &entry, 1);
    shelf_close(&shelf);
}

Test(config, push_value_needs_a_queue_that_keeps_the_value)
{
    for (unsigned flags = 0; flags <= LOGFUNNEL_WITH_VALUES; flags++) {
        struct rig rig;
        uint64_t id = 0;
        rig_open(&rig, CONFIG(.flags = flags, .max_size = 1 + flags));
        assert_status(logfunnel_push_value(rig.queue, 9, UINT64_MAX, &id),
                      flags ? LOGFUNNEL_OK : LOGFUNNEL_INVALID);
        assert_that(flags ? same_entry(rig_get(&rig, id), ENTRY(id, 9, 0, UINT64_MAX)) : id == 0);
        assert_status(logfunnel_push_value(rig.queue, 1, 0, NULL), LOGFUNNEL_OK);
        assert_status(logfunnel_push_value(rig.queue, 1, 0, NULL), LOGFUNNEL_FULL);
        assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
        assert_status(logfunnel_push_value(rig.queue, 1, 0, NULL), LOGFUNNEL_CLOSED);
        assert_that(rig.drops == 0);
        rig_close(&rig);
    }
}

Test(config, fields_beyond_an_older_struct_are_not_read)
{
    logfunnel_config config = CONFIG(.ties = LOGFUNNEL_TIES_BY_COMPARE);
    meaning_configure(&config, true);
    config.struct_size = offsetof(logfunnel_config, compare);
    logfunnel *queue = NULL;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_INVALID);
    config.ties = LOGFUNNEL_TIES_BY_ID;
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    assert_status(logfunnel_insert(queue, 1, 1), LOGFUNNEL_OK);

    logfunnel_stop stop = LOGFUNNEL_STOP_INIT;
    assert_status(logfunnel_stop_waits(queue, &stop), LOGFUNNEL_OK);
    logfunnel_request request = REQUEST(.stop = &stop);
    logfunnel_entry entry;
    size_t count = 0;
    assert_status(logfunnel_take(queue, &request, &entry, 1, &count), LOGFUNNEL_STOPPED);
    request.struct_size = offsetof(logfunnel_request, stop);
    assert_status(logfunnel_take(queue, &request, &entry, 1, &count), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
}
