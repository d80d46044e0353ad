// A program written for 0.1. It never changes, and means the same with the headers of each release.
#include <logfunnel.hpp>

#include "check.hpp"

#include <string>
#include <tuple>

using namespace std::chrono_literals;
using time_point = std::chrono::steady_clock::time_point;

// Codecs for types that a later release may order in a way of its own. These all run backwards.
enum class level { high, low };

template <class Enum>
struct lf::codec<Enum, std::enable_if_t<std::is_enum_v<Enum>>> {
    using slack = unsigned;
    static std::uint64_t encode(Enum rank) { return ~static_cast<std::uint64_t>(rank); }
    static Enum decode(std::uint64_t code) { return static_cast<Enum>(~code); }
    static std::uint64_t encode_slack(slack width) { return width; }
};

template <class Rep, class Period>
struct lf::codec<std::chrono::duration<Rep, Period>> {
    using slack = std::chrono::duration<Rep, Period>;
    static std::uint64_t encode(slack time) { return logfunnel_from_int64(-time.count()); }
    static slack decode(std::uint64_t code) { return slack(-logfunnel_to_int64(code)); }
    static std::uint64_t encode_slack(slack width) { return encode(0s) - encode(width); }
};

template <class Pair>
struct packed {
    using slack = std::uint64_t;
    static std::uint64_t encode(Pair both)
    {
        return ~(std::uint64_t{std::get<0>(both)} << 32 | std::get<1>(both));
    }
    static Pair decode(std::uint64_t code)
    {
        return {static_cast<unsigned>(~code >> 32), static_cast<unsigned>(~code)};
    }
    static std::uint64_t encode_slack(slack width) { return width; }
};

template <>
struct lf::codec<std::pair<unsigned, unsigned>> : packed<std::pair<unsigned, unsigned>> {
};

template <>
struct lf::codec<std::tuple<unsigned, unsigned>> : packed<std::tuple<unsigned, unsigned>> {
};

template <>
struct lf::codec<std::string> {
    using slack = std::uint64_t;
    static std::uint64_t encode(const std::string &digits) { return ~std::stoul(digits); }
    static std::string decode(std::uint64_t code) { return std::to_string(~code); }
    static std::uint64_t encode_slack(slack width) { return width; }
};

template class lf::queue<time_point>;

namespace
{

// Its parameter is deduced from a queue, and it names the priority alone.
template <class Priority>
void check_pops_first(lf::queue<Priority> q, Priority first, Priority second)
{
    q.insert(1, second);
    q.insert(2, first);
    CHECK(q.pop() == typename lf::queue<Priority>::item{2, first} && q.remove(1) == second);
}

void test_priorities()
{
    check_pops_first({}, level::high, level::low);
    check_pops_first({}, 1ms, 2ms);
    check_pops_first({}, std::pair{1U, 2U}, {1U, 3U});
    check_pops_first({}, std::tuple{1U, 2U}, {2U, 0U});
    check_pops_first<std::string>({}, "1", "2");
    check_pops_first(lf::queue<double>(lf::order::min_first), -0.5, 0.25);
    check_pops_first({}, 1, -1);
}

void test_calls_by_id()
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = 1;
    lf::queue q(config);
    std::uint64_t expected = 0;
    CHECK(q.insert(1, 5) == lf::status::ok && q.put(2, 5) == lf::status::full);
    CHECK(q.offer(1, 4) == lf::status::unchanged && q.update(2, 4) == lf::status::not_found);
    CHECK(q.increase(1, 9) == lf::status::ok && q.decrease(1, 8) == lf::status::ok);
    CHECK(q.compare_update(1, expected, 7) == lf::status::unchanged && expected == 8);
    CHECK(q.get(1) == 8U && q.stats().size == 1 && logfunnel_size(q.native_handle()) == 1);
    lf::queue<> other = std::move(q);
    other.clear();
    other.trim();
    CHECK(other.empty() && *lf::to_string(lf::status::full) != '\0');
}

void test_batches()
{
    using queue = lf::queue<double>;
    queue q;
    std::vector<lf::status> results;
    q.apply(lf::op::insert, {{1, 9}, {1, 0}, {2, 8}, {3, 7}, {4, 6}, {5, 5}}, &results);
    CHECK(results.size() == 6 && results[1] == lf::status::exists);
    std::uint64_t sum = 0;
    q.for_each([&](queue::item each) { sum += each.id; });
    const auto [id, priority] = q.peek().value();
    CHECK(sum == 15 && id == 1 && priority == 9);
    CHECK(q.pop_due(8) == std::vector<queue::item>{{1, 9}, {2, 8}});
    CHECK(q.pop_relaxed(lf::relative{0.01}).value().id == 3);
    CHECK(q.pop_relaxed_many(queue::slack{0.01}, 1).at(0).id == 4);
    q.work({0}, [&](const std::vector<queue::item> &batch) { sum += batch.at(0).id; });
    CHECK(sum == 20);
}

void test_waits()
{
    lf::queue<time_point> timers(lf::order::min_first);
    timers.insert(1, std::chrono::steady_clock::now());
    const lf::queue<time_point>::awaited due = timers.wait_due();
    CHECK(due.value().id == 1 && timers.timer_fd() >= 0);
    CHECK(timers.pop_wait(0s).outcome == lf::status::timed_out);
    timers.close();
    CHECK(timers.pop_wait(lf::timeout()).outcome == lf::status::closed);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_priorities();
    test_calls_by_id();
    test_batches();
    test_waits();
}
