// A take that throws leaves each entry with the caller or in the queue, even one that is closed and
// full, and so could take nothing back.
#include "check.hpp"

#include <deque>
#include <functional>
#include <string>

using namespace lf;
using namespace std::chrono_literals;

namespace
{

// What runs out: copies of a value, decodings of a priority, or allocations.
thread_local long steps_until_throw = -1;
thread_local long allocations_until_throw = -1;

template <class Exception>
void count_down(long &steps)
{
    if (steps >= 0 && steps-- == 0) {
        throw Exception();
    }
}

// Like any class that declares a destructor, it has no move.
struct copied {
    int number;

    explicit copied(int n) : number(n) {}
    copied(const copied &other) : number(other.number) { count_down<failure>(steps_until_throw); }
    copied &operator=(const copied &other) // NOLINT(cert-oop54-cpp): it owns nothing
    {
        count_down<failure>(steps_until_throw);
        number = other.number;
        return *this;
    }
    bool is(int n) const { return number == n; }
};

struct named {
    std::string digits;
};

} // namespace

template <>
struct lf::codec<named> {
    using slack = std::uint64_t;
    static std::uint64_t encode(const named &rank) { return std::stoul(rank.digits); }
    static named decode(std::uint64_t code)
    {
        count_down<failure>(steps_until_throw);
        return {std::to_string(code)};
    }
    static std::uint64_t encode_slack(slack width) { return width; }
};

// If GCC inlines these, it takes their malloc and free for a mismatch with new and delete.
[[gnu::noinline]] void *operator new(std::size_t size)
{
    count_down<std::bad_alloc>(allocations_until_throw);
    return std::malloc(size);
}
[[gnu::noinline]] void *operator new(std::size_t size, const std::nothrow_t & /*tag*/) noexcept
{
    return std::malloc(size);
}
[[gnu::noinline]] void operator delete(void *block) noexcept
{
    std::free(block);
}
[[gnu::noinline]] void operator delete(void *block, std::size_t /*size*/) noexcept
{
    std::free(block);
}

namespace
{

template <class Value>
queue<int, Value> closed_and_full(int count)
{
    queue<int, Value> q(bounded(static_cast<std::size_t>(count), LOGFUNNEL_WITH_BOTH_ENDS));
    for (int n = 0; n < count; n++) {
        CHECK(q.insert(static_cast<std::uint64_t>(n), n, Value(n)) == status::ok);
    }
    q.close();
    return q;
}

// Runs `take(queue, keep)` with its first step failing, then its second, until none does.
template <class Value, class Exception, class Take>
void fail_each_step(long &countdown, int count, std::size_t expected, Take take)
{
    long step = 0;
    for (bool has_failed = true; has_failed; step++) {
        auto q = closed_and_full<Value>(count);
        std::vector<int> owners(static_cast<std::size_t>(count));
        std::size_t taken = 0;
        auto keep = [&](const auto &each) {
            CHECK(each.value.is(each.priority));
            owners.at(each.id)++;
            taken++;
        };
        countdown = step;
        const bool has_thrown = throws<Exception>([&] { take(q, keep); });
        has_failed = std::exchange(countdown, -1) < 0;
        CHECK(has_failed ? has_thrown || taken != 0 : taken == expected);
        while (auto left = q.pop()) {
            keep(*left);
        }
        CHECK(std::count(owners.begin(), owners.end(), 1) == count);
    }
    CHECK(step > 1);
}

template <class Entry, class Keep>
void keep_all(const std::optional<Entry> &got, Keep &keep)
{
    keep(got.value());
}

template <class Entry, class Keep>
void keep_all(const std::vector<Entry> &got, Keep &keep)
{
    std::for_each(got.begin(), got.end(), keep);
}

template <class Value>
void test_moves_that_throw(long &countdown)
{
    auto check_take = [&](int count, std::size_t expected, auto take) {
        fail_each_step<Value, failure>(countdown, count, expected,
                                       [&](auto &q, auto &keep) { keep_all(take(q), keep); });
    };
    check_take(5, 1, [](auto &q) { return q.pop(); });
    check_take(5, 1, [](auto &q) { return q.pop_wait(1h); });
    check_take(5, 1, [](auto &q) { return q.pop_relaxed(2); });
    check_take(5, 1, [](auto &q) { return q.remove(3); });
    check_take(5, 3, [](auto &q) { return q.pop_due(2, 256); });
    check_take(5, 3, [](auto &q) { return q.pop_relaxed_many(2, 8); });
    check_take(5, 2, [](auto &q) { return q.request().worst().take(2); });
    check_take(5, 3, [](auto &q) { return q.request().worst().limited(3).take(9); });
    check_take(270, 270, [](auto &q) { return q.pop_due(0); });
    fail_each_step<Value, failure>(countdown, 5, 5, [](auto &q, auto &keep) {
        q.work(9, [&](auto &batch) { keep_all(batch, keep); });
    });
    fail_each_step<Value, failure>(countdown, 5, 2, [](auto &q, auto &keep) {
        typename queue<int, Value>::entry batch[] = {
            {1, 0, Value(0)}, {9, 0, Value(0)}, {3, 0, Value(0)}};
        std::vector<status> results;
        const bool has_thrown =
            throws<failure>([&] { q.apply_entries(op::remove, batch, &results); });
        CHECK(results.at(1) == status::not_found && has_thrown == (q.size() == 4));
        for (std::size_t i = 0; i < results.size(); i++) {
            results[i] == status::ok ? keep(batch[i]) : void();
        }
    });
}

struct plain {
    int number;

    explicit plain(int n) : number(n) {}
    bool is(int n) const { return number == n; }
};

template <class Value>
void test_no_memory_for_the_result()
{
    fail_each_step<Value, std::bad_alloc>(
        allocations_until_throw, 600, 600,
        [](auto &q, auto &keep) { keep_all(q.pop_due(0), keep); });
    fail_each_step<Value, std::bad_alloc>(allocations_until_throw, 5, 5, [](auto &q, auto &keep) {
        q.work(0, [&](auto &batch) { keep_all(std::exchange(batch, {}), keep); });
    });
}

void test_a_priority_that_throws()
{
    queue<named> q;
    q.insert(1, {"5"});
    q.close();
    queue<named>::entry batch[] = {{1, {"0"}}};
    const std::function<void()> takes[] = {
        [&] { q.pop(); }, [&] { q.remove(1); }, [&] { q.pop_due({"0"}); },
        [&] { q.work(0, [](auto &) {}); }, [&] { q.apply_entries(op::remove, batch); }};
    for (const auto &take : takes) {
        steps_until_throw = 0;
        CHECK(throws<failure>(take) && q.size() == 1);
    }
    CHECK(q.remove(1).value().digits == "5" && q.empty());
}

void test_results_are_never_stale()
{
    queue<named> q;
    queue<named>::entry batch[] = {{1, {"1"}}, {2, {"no number"}}};
    std::vector results(3, status::ok);
    CHECK(throws<std::invalid_argument>([&] { q.apply_entries(op::put, batch, &results); }));
    CHECK(results == std::vector(2, status::no_memory) && q.empty());
    results.assign(3, status::ok);
    allocations_until_throw = 0;
    CHECK(throws<std::bad_alloc>([&] { q.apply(op::put, batch, &results); }) && results.empty());
}

void test_requests_keep_their_meaning()
{
    using clock = std::chrono::steady_clock;
    queue<clock::time_point, copied> q(order::min_first);
    const clock::time_point soon = clock::now() + 2ms;
    q.push(soon + 1h, copied(2));
    q.push(soon, copied(1));
    CHECK(q.wait_due().value().value.is(1) && clock::now() >= soon);
    CHECK(q.wait_due(1ms).outcome == status::timed_out && q.pop_due(soon).outcome == status::empty);
    CHECK(q.request().limited(soon).wait(1ms).take(2).outcome == status::timed_out);
    CHECK(throws<std::invalid_argument>([&] { return q.pop_due(soon, 0); }));
    CHECK(throws<std::invalid_argument>([&] { return q.request().worst().take(); }));
    q.close();
    CHECK(q.wait_due().outcome == status::closed && q.remove(0).outcome == status::not_found);

    // Its move may throw, and it declares a copy that does not compile.
    queue<int, std::deque<std::unique_ptr<int>>> lists;
    CHECK(lists.push(1, std::deque<std::unique_ptr<int>>(3)) && lists.pop()->value.size() == 3);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_moves_that_throw<copied>(steps_until_throw);
    test_moves_that_throw<counted>(counted::moves_until_throw);
    test_no_memory_for_the_result<plain>();
    test_no_memory_for_the_result<copied>();
    test_a_priority_that_throws();
    test_results_are_never_stale();
    test_requests_keep_their_meaning();
    CHECK(counted::alive == 0);
}
