/* Entries by key. */
#include <stdlib.h>

#include "shelf.h"

#define KEY(text) ((logfunnel_key){text, sizeof(text) - 1})

static struct shelf shelf;

static logfunnel_entry entry_for(logfunnel_key key, uint64_t priority)
{
    return ENTRY(0, priority, 0, word_make(&shelf.words, 0, key));
}

static logfunnel_entry add(logfunnel_key key, uint64_t priority)
{
    logfunnel_entry entry = entry_for(key, priority);
    assert_status(shelf_store(&shelf, LOGFUNNEL_OP_INSERT, &entry), LOGFUNNEL_OK);
    return entry;
}

static bool holds(logfunnel_key key, logfunnel_entry entry)
{
    logfunnel_entry found;
    return logfunnel_get_key(shelf.queue, key, &found) == LOGFUNNEL_OK && same_entry(found, entry);
}

static void expect_distinct(const logfunnel_key *keys, size_t count)
{
    logfunnel_entry entries[8];
    logfunnel_entry found;
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.threads = 2));
    for (size_t i = 0; i < count; i++) {
        entries[i] = add(keys[i], i);
    }
    for (size_t i = 0; i < count; i++) {
        assert_that(holds(keys[i], entries[i]));
        assert_status(logfunnel_remove_key(shelf.queue, keys[i], &found), LOGFUNNEL_OK);
        assert_that(same_entry(found, entries[i]));
        word_free(&shelf.words, found.value);
        assert_status(logfunnel_get_key(shelf.queue, keys[i], &found), LOGFUNNEL_NOT_FOUND);
        assert_status(logfunnel_remove_key(shelf.queue, keys[i], &found), LOGFUNNEL_NOT_FOUND);
    }
    assert_that(shelf.words.drops == 0);
    shelf_close(&shelf);
}

Test(keys, may_be_empty_or_hold_zero_bytes)
{
    const logfunnel_key keys[] = {KEY(""),  KEY("\0"),  KEY("\0\0"), KEY("\0a"),
                                  KEY("a"), KEY("a\0"), KEY("a\0b"), KEY("a\0c")};
    expect_distinct(keys, sizeof keys / sizeof *keys);
    expect_distinct(&(logfunnel_key){NULL, 0}, 1);
}

Test(keys, may_be_megabytes_long_and_cost_the_queue_nothing)
{
    enum { SIZE = 2 << 20 };
    unsigned char *bytes = calloc(SIZE + 2, 1);
    cr_assert(bytes != NULL);
    bytes[0] = bytes[SIZE + 1] = 1;
    /* They differ from the first in one byte at either end, or in length. */
    const logfunnel_key keys[] = {
        {bytes + 1, SIZE}, {bytes, SIZE}, {bytes + 2, SIZE}, {bytes + 1, SIZE - 1}};
    expect_distinct(keys, sizeof keys / sizeof *keys);
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.threads = 1));
    add(keys[0], 0);
    assert_that(shelf.rig.memory.bytes < SIZE / 16);
    shelf_close(&shelf);
    free(bytes);
}

Test(keys, a_store_ignores_the_id_and_tells_that_of_the_key)
{
    static const struct {
        logfunnel_op op;
        uint64_t priority;
        logfunnel_status if_present;
    } cases[] = {
        {LOGFUNNEL_OP_INSERT, 9, LOGFUNNEL_EXISTS}, {LOGFUNNEL_OP_PUSH, 9, LOGFUNNEL_EXISTS},
        {LOGFUNNEL_OP_PUT, 1, LOGFUNNEL_OK},        {LOGFUNNEL_OP_UPDATE, 1, LOGFUNNEL_OK},
        {LOGFUNNEL_OP_OFFER, 9, LOGFUNNEL_OK},      {LOGFUNNEL_OP_OFFER, 1, LOGFUNNEL_UNCHANGED}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shelf_open(&shelf, WORDS_KEYED, CONFIG(.locality_bits = 64));
        logfunnel_entry other = add(KEY("other"), 5);
        logfunnel_entry old = add(KEY("old"), 5);
        logfunnel_entry entry = entry_for(KEY("old"), cases[i].priority);
        entry.id = other.id;
        assert_status(shelf_store(&shelf, cases[i].op, &entry), cases[i].if_present);
        bool replaces = cases[i].if_present == LOGFUNNEL_OK;
        assert_that(entry.id == old.id && holds(KEY("old"), replaces ? entry : old));

        entry = entry_for(KEY("new"), 5);
        entry.id = other.id;
        bool adds = cases[i].op != LOGFUNNEL_OP_UPDATE;
        assert_status(shelf_store(&shelf, cases[i].op, &entry),
                      adds ? LOGFUNNEL_OK : LOGFUNNEL_NOT_FOUND);
        assert_that(holds(KEY("new"), entry) == adds && holds(KEY("other"), other));
        assert_that(shelf.words.drops == replaces);
        shelf_close(&shelf);
    }
}

Test(keys, push_value_inserts_under_the_key)
{
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.threads = 1));
    logfunnel_entry entry = entry_for(KEY("a"), 5);
    assert_status(logfunnel_push_value(shelf.queue, 5, entry.value, &entry.id), LOGFUNNEL_OK);
    uint64_t rival = word_make(&shelf.words, 0, KEY("a"));
    assert_status(logfunnel_push_value(shelf.queue, 6, rival, NULL), LOGFUNNEL_EXISTS);
    word_free(&shelf.words, rival);
    assert_that(holds(KEY("a"), entry));
    shelf_close(&shelf);
}

Test(keys, ids_last_through_growth_and_trims)
{
    static logfunnel_entry entries[RIG_ITEMS];
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        shelf_open(&shelf, WORDS_KEYED, twin_shape(shape));
        shelf_fill(&shelf, entries, RIG_ITEMS);
        /* A batch of removals goes by id alone, and so never looks at these values. */
        static logfunnel_entry gone[RIG_ITEMS];
        const size_t kept = RIG_ITEMS / 8;
        for (size_t i = kept; i < RIG_ITEMS; i++) {
            gone[i] = ENTRY(entries[i].id, 0, 0, 0);
        }
        assert_status(logfunnel_apply_entries(shelf.queue, LOGFUNNEL_OP_REMOVE, gone + kept,
                                              RIG_ITEMS - kept, NULL),
                      LOGFUNNEL_OK);
        for (size_t i = kept; i < RIG_ITEMS; i++) {
            assert_that(same_entry(gone[i], entries[i]));
            word_free(&shelf.words, gone[i].value);
        }
        assert_status(logfunnel_trim(shelf.queue), LOGFUNNEL_OK);
        for (size_t i = 0; i < kept; i++) {
            uint64_t number = word_number(&shelf.words, entries[i].value);
            entries[i].priority = i;
            assert_status((i % 2 ? logfunnel_put : logfunnel_update)(shelf.queue, entries[i].id, i),
                          LOGFUNNEL_OK);
            assert_that(holds(word_key(&number), entries[i]));
            assert_status(logfunnel_remove(shelf.queue, entries[i].id, NULL), LOGFUNNEL_OK);
        }
        assert_that(shelf.words.alive == 0);
        shelf_close(&shelf);
    }
}

static uint64_t id_under(uint64_t seed)
{
    struct words words = {0};
    logfunnel_config config = CONFIG(.seed = seed);
    logfunnel *queue = NULL;
    uint64_t id = 0;
    words_configure(&words, WORDS_KEYED, &config);
    assert_status(logfunnel_create(&config, &queue), LOGFUNNEL_OK);
    assert_status(logfunnel_push_value(queue, 0, word_numbered(&words, 0, 1), &id), LOGFUNNEL_OK);
    logfunnel_destroy(queue);
    return id;
}

Test(keys, the_hash_is_seeded)
{
    cr_assert_eq(id_under(1), id_under(1));
    cr_assert_neq(id_under(1), id_under(2));
    uint64_t at_random = id_under(0);
    cr_assert_neq(id_under(0), at_random);
}

struct edit {
    logfunnel_verdict verdict;
    uint64_t value;
    logfunnel_entry saw;
    bool was_present;
};

static logfunnel_verdict set_value(void *context, logfunnel_entry *entry, bool present)
{
    struct edit *edit = context;
    edit->saw = *entry;
    edit->was_present = present;
    entry->value = edit->value;
    return edit->verdict;
}

Test(keys, modify_key_adds_replaces_and_deletes)
{
    shelf_open(&shelf, WORDS_BOTH, CONFIG(.threads = 1));
    struct edit edit = {.verdict = LOGFUNNEL_KEEP, .value = word_make(&shelf.words, 0, KEY("a"))};
    assert_status(logfunnel_modify_key(shelf.queue, KEY("a"), set_value, &edit),
                  LOGFUNNEL_NOT_FOUND);
    edit.verdict = LOGFUNNEL_STORE;
    assert_status(logfunnel_modify_key(shelf.queue, KEY("a"), set_value, &edit), LOGFUNNEL_OK);
    logfunnel_entry entry = {edit.saw.id, 0, 0, edit.value};
    assert_that(!edit.was_present && edit.saw.value == 0 && holds(KEY("a"), entry));

    edit.value = word_make(&shelf.words, 1, KEY("a"));
    assert_status(logfunnel_modify_key(shelf.queue, KEY("a"), set_value, &edit), LOGFUNNEL_OK);
    assert_that(edit.was_present && same_entry(edit.saw, entry));
    word_free(&shelf.words, entry.value);
    entry.value = edit.value;
    assert_that(holds(KEY("a"), entry));

    edit.verdict = LOGFUNNEL_DELETE;
    assert_status(logfunnel_modify_key(shelf.queue, KEY("a"), set_value, &edit), LOGFUNNEL_OK);
    word_free(&shelf.words, entry.value);
    assert_that(logfunnel_size(shelf.queue) == 0 && shelf.words.drops == 0);
    shelf_close(&shelf);
}

Test(keys, no_modify_may_store_another_key)
{
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.threads = 1));
    logfunnel *queue = shelf.queue;
    logfunnel_entry entry = add(KEY("a"), 5);
    struct edit edit = {.verdict = LOGFUNNEL_STORE,
                        .value = word_make(&shelf.words, 0, KEY("a\0"))};
    assert_status(logfunnel_modify_key(queue, KEY("a"), set_value, &edit), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify_key(queue, KEY("b"), set_value, &edit), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify(queue, entry.id, set_value, &edit), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify(queue, ~entry.id, set_value, &edit), LOGFUNNEL_INVALID);
    assert_status(logfunnel_modify_best(queue, set_value, &edit), LOGFUNNEL_INVALID);
    assert_that(holds(KEY("a"), entry) && logfunnel_size(queue) == 1);
    word_free(&shelf.words, edit.value);
    shelf_close(&shelf);
}

Test(keys, an_add_with_no_value_is_invalid)
{
    shelf_open(&shelf, WORDS_KEYED, CONFIG(.threads = 1));
    logfunnel *queue = shelf.queue;
    assert_status(logfunnel_insert(queue, 1, 1), LOGFUNNEL_INVALID);
    assert_status(logfunnel_push(queue, 1, NULL), LOGFUNNEL_INVALID);
    assert_status(logfunnel_put(queue, 1, 1), LOGFUNNEL_INVALID);
    assert_status(logfunnel_offer(queue, 1, 1), LOGFUNNEL_INVALID);
    for (logfunnel_op op = LOGFUNNEL_OP_INSERT; op <= LOGFUNNEL_OP_OFFER; op++) {
        assert_status(logfunnel_apply(queue, op, &(logfunnel_item){1, 1}, 1, NULL),
                      LOGFUNNEL_INVALID);
    }
    assert_status(logfunnel_update(queue, 1, 1), LOGFUNNEL_NOT_FOUND);
    assert_that(logfunnel_size(queue) == 0);
    shelf_close(&shelf);
}
