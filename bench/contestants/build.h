// The calls of one shared build of logfunnel: the linked one, or one to compare with another.
#ifndef BENCH_BUILD_H
#define BENCH_BUILD_H

#include "setup.h"

#include <string>

namespace bench
{

struct Build {
    decltype(&logfunnel_create) create;
    decltype(&logfunnel_destroy) destroy;
    decltype(&logfunnel_reserve) reserve;
    decltype(&logfunnel_close) close;
    decltype(&logfunnel_insert) insert;
    decltype(&logfunnel_push) push;
    decltype(&logfunnel_store) store;
    decltype(&logfunnel_update) update;
    decltype(&logfunnel_remove) remove;
    decltype(&logfunnel_get) get;
    decltype(&logfunnel_pop) pop;
    decltype(&logfunnel_pop_entry) pop_entry;
    decltype(&logfunnel_pop_relaxed) pop_relaxed;
    decltype(&logfunnel_pop_relaxed_many) pop_relaxed_many;
    decltype(&logfunnel_take) take;
    decltype(&logfunnel_work) work;
    decltype(&logfunnel_apply) apply;
    decltype(&logfunnel_apply_entries) apply_entries;
    decltype(&logfunnel_size) size;
    decltype(&logfunnel_for_each) for_each;
    decltype(&logfunnel_get_stats) get_stats;
    decltype(&logfunnel_validate) validate;
    bool has_texts; // whether it knows `compare` and `key_of`, as 0.2.0 does not
};

// An empty path means the linked library. A library stays loaded. Throws if it cannot be.
Build build_load(const std::string &path);

} // namespace bench

#endif
