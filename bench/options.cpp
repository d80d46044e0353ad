#include "options.h"

#include "contestant.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace bench
{
namespace
{

using Words = std::vector<std::string>;

constexpr uint64_t max_size = 10'000'000'000;
constexpr unsigned max_threads = 4096;
constexpr unsigned max_rounds = 1000;
constexpr unsigned max_seconds = 3600;

Words workload_names()
{
    Words names;
    for (const Entry &entry : contestant_list().front().entries) {
        names.push_back(entry.workload);
    }
    return names;
}

Words contestant_names()
{
    Words names;
    for (const Contestant &contestant : contestant_list()) {
        names.push_back(contestant.name);
    }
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

Words parse_names(const std::string &list, const Words &known)
{
    Words names = split(list);
    for (const std::string &name : names) {
        if (std::find(known.begin(), known.end(), name) == known.end()) {
            reject(name, "one of " + join(known));
        }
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
    return counts;
}

std::string parse_path(const std::string &text)
{
    if (text.empty()) {
        reject(text, "a file name");
    }
    return text;
}

void set_option(Options &options, const std::string &name, const std::string &value)
{
    if (name == "--workloads") {
        options.workloads = parse_names(value, workload_names());
    } else if (name == "--contestants") {
        options.contestants = parse_names(value, contestant_names());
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
    } else if (name == "--csv") {
        options.csv = parse_path(value);
    } else {
        throw std::invalid_argument("unknown option");
    }
}

} // namespace

Options options_parse(const Words &arguments)
{
    Options options;
    options.workloads = workload_names();
    options.contestants = contestant_names();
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
    if (*std::min_element(options.sizes.begin(), options.sizes.end()) <
        *std::max_element(options.threads.begin(), options.threads.end())) {
        throw std::invalid_argument("every size must be at least the number of threads");
    }
    return options;
}

std::string options_usage()
{
    return "Usage: logfunnel-bench [OPTION]...\n"
           "Compares logfunnel with other priority queues, and verifies every result.\n"
           "A LIST is separated by commas.\n\n"
           "  --workloads LIST    default: " +
           join(workload_names()) + "\n  --contestants LIST  default: " + join(contestant_names()) +
           "\n"
           "  --sizes LIST        items in the queue; default: 1e5,1e7\n"
           "  --threads LIST      default: 1,2\n"
           "  --rounds N          turns that each contestant takes; default: 5\n"
           "  --seconds S         length of one timed run; default: 0.3. Fill, drain and rising\n"
           "                      are timed whole, and repeated until they have taken as long\n"
           "  --levels N          logfunnel's depth, 1 to 4; default: 0, chosen from the size\n"
           "  --csv FILE          also write the results there\n"
           "  --help              show this text\n\n"
           "Speeds are million calls a second. Memory is resident bytes an item, measured once\n"
           "with the size hint and once without. A ratio divides a median by the locked heap's,\n"
           "on as many threads and on one; it is left out if that was not run.\n";
}

} // namespace bench
