/* In this build, keys that begin with the same byte have the same hash. */
#include "heaps/base_heap.h"
#include "shelf.h"

/* The most keys with one hash that a queue can hold. */
enum { MOST = LF_SLOTS };

static struct shelf shelf;

/* Each key is a prefix of the next, or differs from it only in its last byte. */
static logfunnel_key nth_key(unsigned char first, size_t n)
{
    static unsigned char bytes[MOST + 3];
    size_t size = 2 + n / 2;
    memset(bytes, 0, sizeof bytes);
    bytes[0] = first;
    bytes[size - 1] = n % 2 == 0;
    return (logfunnel_key){bytes, size};
}

static logfunnel_status store(logfunnel_op op, logfunnel_key key, uint64_t priority,
                              logfunnel_entry *entry)
{
    *entry = ENTRY(0, priority, 0, word_make(&shelf.words, 0, key));
    return shelf_store(&shelf, op, entry);
}

static void fill(unsigned char first, logfunnel_entry *entries)
{
    for (size_t n = 0; n < MOST; n++) {
        assert_status(store(LOGFUNNEL_OP_INSERT, nth_key(first, n), n, &entries[n]), LOGFUNNEL_OK);
        assert_that(entries[n].id >> 32 == entries[0].id >> 32);
    }
}

static void expect_all(unsigned char first, const logfunnel_entry *entries)
{
    for (size_t n = 0; n < MOST; n++) {
        logfunnel_entry found;
        assert_status(logfunnel_get_key(shelf.queue, nth_key(first, n), &found), LOGFUNNEL_OK);
        assert_that(same_entry(found, entries[n]));
        assert_that(same_entry(rig_get(&shelf.rig, found.id), found));
    }
}

Test(collisions, are_never_seen)
{
    logfunnel_entry entries[MOST];
    logfunnel_entry entry;
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        shelf_open(&shelf, shape % 3 ? WORDS_KEYED : WORDS_BOTH, twin_shape(shape));
        fill('a', entries);
        for (size_t n = 0; n < MOST; n++) {
            logfunnel_key key = nth_key('a', n);
            assert_status(store(LOGFUNNEL_OP_INSERT, key, 0, &entry), LOGFUNNEL_EXISTS);
            assert_that(entry.id == entries[n].id);
            assert_status(logfunnel_remove_key(shelf.queue, key, &entry), LOGFUNNEL_OK);
            assert_that(same_entry(entry, entries[n]));
            word_free(&shelf.words, entry.value);
            assert_status(logfunnel_get_key(shelf.queue, key, &entry), LOGFUNNEL_NOT_FOUND);
            /* The gap must not hide a key that came later. */
            size_t next = (n + 1) % MOST;
            assert_status(store(LOGFUNNEL_OP_PUT, nth_key('a', next), n, &entries[next]),
                          LOGFUNNEL_OK);
            assert_status(store(LOGFUNNEL_OP_OFFER, nth_key('a', n), n, &entries[n]), LOGFUNNEL_OK);
            expect_all('a', entries);
        }
        shelf_sort(&shelf, entries, MOST);
        shelf_drain(&shelf, entries, MOST);
        shelf_close(&shelf);
    }
}

Test(collisions, stay_together_through_splits_and_trims)
{
    enum { GROUPS = 24 };
    static logfunnel_entry entries[GROUPS][MOST];
    for (unsigned shape = 0; shape < TWIN_SHAPES; shape++) {
        shelf_open(&shelf, WORDS_KEYED, twin_shape(shape));
        for (unsigned group = 0; group < GROUPS; group++) {
            fill((unsigned char)group, entries[group]);
        }
        for (unsigned group = 0; group < GROUPS; group++) {
            expect_all((unsigned char)group, entries[group]);
            for (size_t n = 0; n < MOST; n++) {
                assert_status(logfunnel_remove(shelf.queue, entries[group][n].id, NULL),
                              LOGFUNNEL_OK);
            }
            if (group == GROUPS / 2) {
                assert_status(logfunnel_trim(shelf.queue), LOGFUNNEL_OK);
            }
        }
        shelf_close(&shelf);
    }
}

Test(collisions, one_too_many_is_refused_and_loses_nothing)
{
    logfunnel_entry entries[MOST];
    logfunnel_entry entry;
    for (unsigned kind = 0; kind < 3; kind++) {
        /* Without a limit, with one that the refused add must leave as it was, and with eviction.
         */
        shelf_open(&shelf, WORDS_KEYED,
                   CONFIG(.max_size = kind == 0 ? 0 : MOST + (kind == 1),
                          .flags = kind == 2 ? LOGFUNNEL_WITH_EVICTION : 0));
        fill('a', entries);
        /* The first attempt splits other hashes off. Later ones must take no more memory. */
        size_t bytes = 0;
        for (unsigned attempt = 0; attempt < 100; attempt++) {
            assert_status(store(LOGFUNNEL_OP_PUT, nth_key('a', MOST), MOST, &entry),
                          LOGFUNNEL_NO_MEMORY);
            bytes = attempt == 0 ? shelf.rig.memory.bytes : bytes;
        }
        assert_that(shelf.rig.memory.bytes == bytes && shelf.words.drops == 0);
        expect_all('a', entries);
        assert_status(store(LOGFUNNEL_OP_PUT, nth_key('b', 0), MOST, &entry), LOGFUNNEL_OK);
        assert_status(logfunnel_remove(shelf.queue, entries[1].id, NULL), LOGFUNNEL_OK);
        assert_status(store(LOGFUNNEL_OP_PUT, nth_key('a', MOST), MOST, &entry), LOGFUNNEL_OK);
        shelf_close(&shelf);
    }
}
