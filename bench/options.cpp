#include "options.h"

#include "parts/parts.h"
#include "team.h"
#include "workloads.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace bench
{
namespace
{

using Words = std::vector<std::string>;

constexpr uint64_t max_size = 10'000'000'000;
constexpr unsigned max_rounds = 1000;
constexpr unsigned max_seconds = 3600;

template <class Named>
Words names_of(const std::vector<Named> &list)
{
    Words names;
    names.reserve(list.size());
    for (const Named &named : list) {
        names.emplace_back(named.name);
    }
    return names;
}

Words contestant_names()
{
    Words names = names_of(contestant_list());
    for (const Contestant &contestant : contestant_list()) {
        if (contestant.leading_funnel()) {
            names.push_back(contestant.name + batched_suffix);
        }
    }
    names.insert(names.end(), {limit_name, boost_name});
    return names;
}

std::string join(const Words &words)
{
    std::string text;
    for (const std::string &word : words) {
        text += (text.empty() ? "" : ",") + word;
    }
    return text;
}

[[noreturn]] void reject(const std::string &text, const std::string &wanted)
{
    throw std::invalid_argument("'" + text + "' is not " + wanted);
}

// NaN, which lies in no range, if the text is not a number.
double parse_number(const std::string &text)
{
    char *rest = nullptr;
    const double value = std::strtod(text.c_str(), &rest);
    return text.empty() || *rest != '\0' ? std::nan("") : value;
}

template <class Whole>
Whole parse_whole(const std::string &text, Whole least, Whole most)
{
    const double value = parse_number(text);
    if (!(value >= static_cast<double>(least) && value <= static_cast<double>(most)) ||
        value != std::floor(value)) {
        reject(text,
               "a whole number from " + std::to_string(least) + " to " + std::to_string(most));
    }
    return static_cast<Whole>(value);
}

double parse_seconds(const std::string &text)
{
    const double value = parse_number(text);
    if (!(value > 0 && value <= max_seconds)) {
        reject(text, "a number above 0 and at most " + std::to_string(max_seconds));
    }
    return value;
}

Words split(const std::string &list)
{
    Words words(1);
    for (const char letter : list) {
        if (letter == ',') {
            words.emplace_back();
        } else {
            words.back() += letter;
        }
    }
    return words;
}

std::string parse_name(const std::string &name, const Words &known)
{
    if (!contains(known, name)) {
        reject(name, "one of " + join(known));
    }
    return name;
}

Words parse_names(const std::string &list, const Words &known)
{
    Words names;
    for (const std::string &word : split(list)) {
        names.push_back(parse_name(word, known));
    }
    return names;
}

template <class Whole>
std::vector<Whole> parse_counts(const std::string &list, Whole most)
{
    std::vector<Whole> counts;
    for (const std::string &word : split(list)) {
        counts.push_back(parse_whole<Whole>(word, 1, most));
    }
    std::sort(counts.begin(), counts.end());
    counts.erase(std::unique(counts.begin(), counts.end()), counts.end());
    return counts;
}

std::string parse_path(const std::string &text)
{
    if (text.empty()) {
        reject(text, "a file name");
    }
    return text;
}

// 1, 2, 4 and so on, and then `most`.
std::vector<unsigned> doublings(unsigned most)
{
    std::vector<unsigned> counts;
    for (unsigned count = 1; count < most; count *= 2) {
        counts.push_back(count);
    }
    counts.push_back(most);
    return counts;
}

void set_option(Options &options, const std::string &name, const std::string &value)
{
    if (name == "--part") {
        options.part = parse_name(value, names_of(part_list()));
    } else if (name == "--graphs") {
        options.graphs = split(parse_path(value));
    } else if (name == "--builds") {
        options.builds = split(value);
        if (options.builds.size() != 2) {
            reject(value, "two shared libraries");
        }
    } else if (name == "--paper-levels") {
        options.paper_levels = parse_whole<unsigned>(value, 1, LOGFUNNEL_MAX_LEVELS);
    } else if (name == "--slow-limit") {
        options.slow_limit = parse_whole<uint64_t>(value, 0, max_size);
    } else if (name == "--workloads") {
        options.workloads = parse_names(value, workload_names());
    } else if (name == "--contestants") {
        options.contestants = split(value);
    } else if (name == "--sizes") {
        options.sizes = parse_counts(value, max_size);
    } else if (name == "--threads") {
        options.threads = parse_counts(value, max_threads);
    } else if (name == "--rounds") {
        options.rounds = parse_whole(value, 1U, max_rounds);
    } else if (name == "--seconds") {
        options.seconds = parse_seconds(value);
    } else if (name == "--levels") {
        options.levels = parse_whole<unsigned>(value, 0, LOGFUNNEL_MAX_LEVELS);
    } else if (name == "--rows") {
        options.targets_only = parse_name(value, {"all", "targets"}) == "targets";
    } else if (name == "--callgrind") {
        options.callgrind = parse_path(value);
    } else if (name == "--csv") {
        options.csv = parse_path(value);
    } else {
        throw std::invalid_argument("unknown option");
    }
}

} // namespace

bool Options::wants(const std::string &contestant) const
{
    return contestants.empty() || contains(contestants, contestant);
}

Options options_parse(const Words &arguments)
{
    Options options;
    for (size_t i = 0; i < arguments.size(); i += 2) {
        const std::string &name = arguments[i];
        if (name == "--help") {
            options.help = true;
            return options;
        }
        try {
            set_option(options, name, i + 1 < arguments.size() ? arguments[i + 1] : "");
        } catch (const std::invalid_argument &error) {
            throw std::invalid_argument(name + ": " + error.what());
        }
    }
    const bool scales = options.part == "scaling"; // it passes over what has too few items
    if (options.threads.empty()) {
        options.threads = doublings(scales ? team_cpus() : 2);
    }
    if (!scales && !options.sizes.empty() && options.sizes.front() < options.threads.back()) {
        throw std::invalid_argument("every size must be at least the number of threads");
    }
    return options;
}

void options_check_contestants(const Options &options)
{
    try {
        for (const std::string &name : options.contestants) {
            parse_name(name, contestant_names());
        }
    } catch (const std::invalid_argument &error) {
        throw std::invalid_argument(std::string("--contestants: ") + error.what());
    }
}

std::string options_usage()
{
    return R"(Usage: logfunnel-bench [OPTION]...
Compares logfunnel with other priority queues, and verifies the results.
A LIST is separated by commas.

  --part NAME         default: throughput
  --workloads LIST    default: all for throughput; update,hold for curve;
                      events,push-events,jobs for instructions
  --contestants LIST  default: all, with logfunnel's variants only in events and update.
                      One that is named here enters every workload that it can
  --builds OLD,NEW    compare two shared libraries of logfunnel, in place of the contestants.
                      They are named before and after
  --sizes LIST        items in the queue; default: each workload's or part's own
  --rows all|targets  default: all. The other leaves out what no target needs
  --threads LIST      default: 1,2; for scaling, 1,2,4 and so on to all CPUs. Peers are set
                      up for the largest, and the leading two also run mixed on eight times
                      as many. Curve uses the smallest
  --graphs LIST       DIMACS files or recipes, for paths; default: random:2000000
  --rounds N          turns that each contestant takes; default: 5
  --seconds S         length of a turn; default: 0.05. Fill, rising, handover, words and
                      frontier run to the end
  --levels N          logfunnel's depth, 1 to 4; default: 0, chosen from the size
  --paper-levels N    the depth of the paper's funnel, 1 to 4; default: 2
  --slow-limit N      default: 1e6. Unless they are named, above N items locked-set and
                      paper sit out, but for one round of latency, and above 10 N only
                      logfunnel and locked-heap run
  --csv FILE          write every sample there
  --callgrind FILE    for instructions: the --callgrind-out-file of valgrind
  --help              show this text

Parts: )" + join(names_of(part_list())) +
           "\nWorkloads: " + join(workload_names()) + "\nContestants: " + join(contestant_names()) +
           R"(

logfunnel is the shared library on its defaults, with values. Of its variants, bare has no
values, second has a second key, and tuned is bare with expected_size, reserve and threads.
locked-heap, own-multiqueue and wheel are written here, and are not their inventors' code.
)";
}

} // namespace bench
