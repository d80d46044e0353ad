/* Which requests take accepts, and what it says when there is nothing to take. */
#include "rig.h"
#include "support/take_flags.h"

static const unsigned MIXES[] = {
    0,     LIMITED,         DUE,         RELAXED,      RELAXED | LIMITED, RELAXED | DUE, WORST,
    LEAVE, LEAVE | LIMITED, LEAVE | DUE, LEAVE | WORST};
enum { MIX_COUNT = sizeof MIXES / sizeof *MIXES };

static bool suits(const logfunnel_config *config, unsigned flags)
{
    /* WORST goes with LIMITED wherever it goes without. */
    flags &= flags & WORST ? ~(unsigned)LIMITED : ~0U;
    bool is_listed = false;
    for (size_t i = 0; i < MIX_COUNT; i++) {
        is_listed |= MIXES[i] == flags;
    }
    return is_listed && (!(flags & DUE) || config->order == LOGFUNNEL_MIN_FIRST) &&
           (!(flags & WORST) || config->flags & LOGFUNNEL_WITH_BOTH_ENDS);
}

static void try_flags(logfunnel_config config, unsigned flags)
{
    struct rig rig;
    logfunnel_entry entry;
    size_t count = 0;
    rig_open(&rig, config);
    rig_add(&rig, ENTRY(1, 5, 0, 0));
    bool is_valid = suits(&config, flags);
    uint64_t better = config.order == LOGFUNNEL_MIN_FIRST ? 4 : 6;
    logfunnel_request request = REQUEST(.flags = flags, .limit = flags & WORST ? better : 5,
                                        .timeout_ns = LOGFUNNEL_FOREVER);
    assert_status(logfunnel_take(rig.queue, &request, &entry, 1, &count),
                  is_valid ? LOGFUNNEL_OK : LOGFUNNEL_INVALID);
    assert_that(count == is_valid && rig.drops == 0);
    assert_that(rig_lacks(&rig, 1) == (is_valid && !(flags & LEAVE)));
    rig_close(&rig);
}

Test(request, every_mix_of_flags_on_every_kind_of_queue)
{
    for (unsigned kind = 0; kind < RIG_KINDS; kind++) {
        for (unsigned flags = 0; flags < 2 * LEAVE; flags++) {
            try_flags(rig_kind(kind), flags);
        }
        for (unsigned unknown = 2 * LEAVE; unknown != 0; unknown <<= 9) {
            try_flags(rig_kind(kind), unknown);
            try_flags(rig_kind(kind), unknown | WORST);
        }
    }
}

static void expect_nothing(struct rig *rig, unsigned flags, uint64_t timeout_ns,
                           logfunnel_status status)
{
    logfunnel_entry entry;
    size_t count = SIZE_MAX;
    uint64_t start = logfunnel_now();
    logfunnel_request request = REQUEST(.flags = flags, .timeout_ns = timeout_ns);
    assert_status(logfunnel_take(rig->queue, &request, &entry, 1, &count), status);
    cr_assert_eq(count, 0);
    cr_assert(status != LOGFUNNEL_TIMED_OUT || logfunnel_now() - start >= timeout_ns);
}

Test(request, nothing_to_take_is_closed_or_else_empty_or_else_timed_out)
{
    for (size_t i = 0; i < MIX_COUNT; i++) {
        struct rig rig;
        rig_open(&rig, CONFIG(.order = LOGFUNNEL_MIN_FIRST, .flags = LOGFUNNEL_WITH_BOTH_ENDS));
        if (MIXES[i] & (LIMITED | DUE)) {
            rig_add(&rig, ENTRY(1, UINT64_MAX, 0, 0));
        }
        expect_nothing(&rig, MIXES[i], 0, LOGFUNNEL_EMPTY);
        expect_nothing(&rig, MIXES[i], 1, LOGFUNNEL_TIMED_OUT);
        expect_nothing(&rig, MIXES[i], 2000000, LOGFUNNEL_TIMED_OUT);
        rig_add(&rig, ENTRY(2, 0, 0, 0));
        assert_status(logfunnel_close(rig.queue), LOGFUNNEL_OK);
        cr_assert_eq(rig_take_one(&rig, MIXES[i]).id, 2);
        logfunnel_remove(rig.queue, 2, NULL);
        expect_nothing(&rig, MIXES[i], 0, LOGFUNNEL_CLOSED);
        expect_nothing(&rig, MIXES[i], LOGFUNNEL_FOREVER, LOGFUNNEL_CLOSED);
        rig_close(&rig);
    }
}

Test(request, it_grows_like_the_config)
{
    struct rig rig;
    logfunnel_entry entry;
    size_t count = 0;
    rig_open(&rig, rig_kind(0));
    struct {
        logfunnel_request known;
        uint64_t newer;
    } request = {LOGFUNNEL_REQUEST_INIT, 1};
    request.known.struct_size = sizeof request;
    assert_status(logfunnel_take(rig.queue, &request.known, &entry, 1, &count), LOGFUNNEL_INVALID);
    request.newer = 0;
    assert_status(logfunnel_take(rig.queue, &request.known, &entry, 1, &count), LOGFUNNEL_EMPTY);
    request.known.timeout_ns = 1;
    request.known.struct_size = offsetof(logfunnel_request, timeout_ns);
    assert_status(logfunnel_take(rig.queue, &request.known, &entry, 1, &count), LOGFUNNEL_EMPTY);
    request.known.struct_size = 0;
    assert_status(logfunnel_take(rig.queue, &request.known, &entry, 1, &count), LOGFUNNEL_INVALID);
    rig_close(&rig);
}
