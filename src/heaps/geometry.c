#include "heaps/geometry.h"

#include "heaps/base_heap.h"
#include "heaps/tournament.h"
#include "platform/system.h"

enum {
    /* The paper's alpha, in base heaps. On few cores a further level costs more than it saves. */
    ALPHA = 32,
    /* A metaheap's children are a power of four. With eight at the least, groups would be huge. */
    SPAN_STEP_BITS = 2,
    STRIPES_PER_THREAD = 4,
    /* With this many, a stripe's next winner is prefetched several pops before it is needed. */
    FEWEST_STRIPES = 8,
    /*
     * Removals stop merging at about 2^this base heaps. A small queue that swings between full and
     * empty, as a search's frontier does, would otherwise spend its time on merging and splitting.
     * The tiny test build is meant to do just that.
     */
    KEPT_HEAP_BITS = LF_SLOTS > 4 ? 8 : 0,
};

static size_t log2_up(size_t n)
{
    return n <= 1 ? 0 : lf_highest_bit(n - 1) + 1;
}

/* The paper's generalised iterated logarithm: how many logarithms bring `n` down to alpha. */
static unsigned iterated_log(size_t n)
{
    unsigned count = 0;
    for (; n > ALPHA; n = log2_up(n)) {
        count++;
    }
    return count;
}

static unsigned choose_threads(const logfunnel_config *config)
{
    return (unsigned)lf_min(config->threads ? config->threads : lf_system_cpus(), LF_MAX_STRIPES);
}

unsigned lf_geometry_stripes(const logfunnel_config *config)
{
    size_t stripes = lf_max((size_t)choose_threads(config) * STRIPES_PER_THREAD, FEWEST_STRIPES);
    size_t bits = log2_up(lf_min(stripes, LF_MAX_STRIPES));
    /* A stripe has hashes enough for all the ids that must share it. */
    return 1U << lf_min(bits, 64 - config->locality_bits);
}

/* The paper's law, n_(l-1) = log n_l, counted in base heaps and rounded to powers of four. */
static void choose_spans(lf_geometry *geometry, size_t heaps)
{
    size_t span = heaps;
    for (unsigned level = geometry->levels - 1; level > 0; level--) {
        span = log2_up(span);
        unsigned nearest = (lf_highest_bit(span | 1) + 1) / SPAN_STEP_BITS * SPAN_STEP_BITS;
        geometry->level[level].span_bits = nearest;
    }
    for (unsigned level = 1; level < geometry->levels; level++) {
        size_t least = geometry->level[level - 1].span_bits + SPAN_STEP_BITS;
        geometry->level[level].span_bits =
            (unsigned)lf_max(geometry->level[level].span_bits, least);
    }
}

static size_t metaheap_bytes(const lf_geometry *geometry, unsigned level)
{
    size_t width = lf_tournament_width(lf_geometry_children(geometry, level));
    return LF_METAHEAP_HEADER + lf_tournament_bytes(width, geometry->traits);
}

static void lay_out_group(lf_geometry *geometry)
{
    unsigned group_bits = lf_geometry_group_bits(geometry, geometry->traits);
    for (unsigned level = 0; level < geometry->levels; level++) {
        lf_level *nodes = &geometry->level[level];
        nodes->offset = geometry->group_bytes;
        nodes->stride = (unsigned)(level == 0 ? lf_base_heap_bytes(geometry->traits)
                                              : metaheap_bytes(geometry, level));
        geometry->group_bytes += nodes->stride << (group_bits - nodes->span_bits);
    }
}

static unsigned choose_traits(const logfunnel_config *config)
{
    static const unsigned of_ties[] = {
        [LOGFUNNEL_TIES_BY_ID] = 0,
        [LOGFUNNEL_TIES_OLDEST_FIRST] = LF_SECONDS | LF_STAMPS,
        [LOGFUNNEL_TIES_NEWEST_FIRST] = LF_SECONDS | LF_STAMPS,
        [LOGFUNNEL_TIES_BY_SECOND] = LF_SECONDS | LF_LONG_KEYS,
        [LOGFUNNEL_TIES_BY_COMPARE] = LF_COMPARES | LF_LONG_KEYS,
    };
    unsigned bits = of_ties[config->ties];
    bits |= config->flags & LOGFUNNEL_WITH_VALUES ? LF_VALUES : 0;
    bits |= config->flags & LOGFUNNEL_WITH_BOTH_ENDS ? LF_BOTH_ENDS : 0;
    bits |= config->flags & LOGFUNNEL_WITH_EVICTION ? LF_BOTH_ENDS | LF_EVICTS : 0;
    bits |= config->key_of != NULL ? LF_KEYED : 0;
    return bits | (lf_is_tuned() ? 0 : LF_UNTUNED);
}

void lf_geometry_init(lf_geometry *geometry, const logfunnel_config *config)
{
    size_t heaps = config->expected_size / LF_TYPICAL_ITEMS;
    if (config->max_size != 0) {
        heaps = lf_min(heaps, config->max_size / LF_TYPICAL_ITEMS);
    }
    size_t levels = lf_max(config->levels ? config->levels : iterated_log(heaps), 1);
    unsigned stripes = lf_geometry_stripes(config);
    bool is_min_first = config->order == LOGFUNNEL_MIN_FIRST;
    *geometry = (lf_geometry){
        .traits = {choose_traits(config) | (levels > 1 ? LF_DEEP : 0), geometry->comparers},
        .stripes = stripes,
        .stripe_bits = lf_highest_bit(stripes),
        .kept_span = UINT64_MAX >> lf_max(KEPT_HEAP_BITS, lf_highest_bit(stripes)),
        .levels = (unsigned)levels,
        .threads = choose_threads(config),
        .comparers = {{config->compare, config->value_context, 0, is_min_first},
                      {config->compare, config->value_context, UINT64_MAX, !is_min_first}},
    };
    choose_spans(geometry, heaps);
    lay_out_group(geometry);
}
