#include "contestant.h"

#include "contestants/funnel.h"

namespace bench
{
namespace
{

using Adjust = void (*)(logfunnel_config &, const Setup &);

void keep_no_values(logfunnel_config &config, const Setup & /*setup*/)
{
    config.flags = 0;
}

void keep_second_keys(logfunnel_config &config, const Setup & /*setup*/)
{
    config.ties = LOGFUNNEL_TIES_BY_SECOND;
}

// A queue with an expected size also reserves.
void tune(logfunnel_config &config, const Setup &setup)
{
    config.flags = 0;
    config.expected_size = setup.size;
    config.threads = setup.threads;
}

// One build of logfunnel on its defaults, and then with other settings.
void enter_funnel(std::vector<Contestant> &list, const std::string &name, const std::string &path)
{
    const auto build = std::make_shared<const Build>(build_load(path));
    Contestant lead = {name, Role::lead, true};
    lead.make = [build](const Setup &setup) { return funnel_make(*build, funnel_config(setup)); };
    lead.make_jobs = [build](const Setup &setup) { return funnel_make_jobs(*build, setup); };
    lead.make_timers = [build](const Setup &setup) { return funnel_make_timers(*build, setup); };
    if (build->has_texts) {
        lead.make_words = [build](const Setup &setup) { return funnel_make_words(*build, setup); };
        lead.make_frontier = [build](const Setup &setup) {
            return funnel_make_frontier(*build, setup);
        };
    }
    lead.build = build;
    list.push_back(lead);

    const auto vary = [&](const char *suffix, Adjust adjust, const std::vector<std::string> &usual,
                          bool in_targets) {
        const auto make = [build, adjust](const Setup &setup) {
            logfunnel_config config = funnel_config(setup);
            adjust(config, setup);
            return funnel_make(*build, config);
        };
        list.push_back({name + suffix, Role::variant, false, make});
        list.back().build = build;
        list.back().usual = usual;
        list.back().in_targets = in_targets;
    };
    vary("-bare", keep_no_values, {"events"}, path.empty());
    vary("-second", keep_second_keys, {"events"}, false);
    vary("-tuned", tune, {"update", "events"}, false);
}

std::vector<Contestant> &entered()
{
    static std::vector<Contestant> list;
    return list;
}

} // namespace

void Queue::update_many(const Item *items, size_t count, Status *results)
{
    for (size_t i = 0; i < count; i++) {
        results[i] = update(items[i]);
    }
}

void Queue::insert_each(const Item *items, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        require(insert(items[i]) == LOGFUNNEL_OK, "an insert failed");
    }
}

void contestants_enter(const std::vector<std::string> &builds)
{
    std::vector<Contestant> &list = entered();
    if (!builds.empty()) {
        enter_funnel(list, "before", builds[0]);
        enter_funnel(list, "after", builds[1]);
        return;
    }
    enter_funnel(list, "logfunnel", "");
    const std::vector<Contestant> peers = {
        {"locked-heap", Role::lead, true, locked_heap_make},
        {"locked-std-O2",
         Role::keyless,
         true,
         locked_std_o2_make,
         locked_std_o2_make_jobs,
         {},
         locked_std_o2_make_words},
        {"locked-std-O3",
         Role::keyless,
         true,
         locked_std_o3_make,
         locked_std_o3_make_jobs,
         {},
         locked_std_o3_make_words},
        {"locked-set", Role::slow, true, locked_set_make, {}, {}, {}, locked_set_make_frontier},
        {"paper", Role::slow, false, paper_make},
        {"onetbb", Role::keyless, true, onetbb_make},
        {"libcds", Role::keyless, true, libcds_make},
        {"own-multiqueue", Role::relaxed, true, multiqueue_make},
        {"libevent", Role::keyless, false, {}, {}, libevent_make_timers},
        {"libuv", Role::keyless, false, {}, {}, libuv_make_timers},
        {"wheel", Role::keyless, false, {}, {}, wheel_make_timers},
    };
    for (Contestant peer : peers) {
        peer.in_targets = peer.role != Role::slow;
        list.push_back(peer);
    }
}

const std::vector<Contestant> &contestant_list()
{
    return entered();
}

} // namespace bench
