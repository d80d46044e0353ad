// A queue without values, as programs written for the first release use it.
#include "check.hpp"

#include <atomic>
#include <cstdlib>
#include <future>
#include <poll.h>

// With both sets of names in scope, a clash with the C header would not compile.
using namespace lf;
using namespace std::chrono;

namespace
{

using item = queue<int>::item;
using items = std::vector<item>;

// Each item's priority is its id.
queue<int> filled(int count)
{
    queue<int> q;
    for (int i = 0; i < count; i++) {
        q.insert(static_cast<std::uint64_t>(i), i);
    }
    return q;
}

void test_by_id()
{
    queue<int> q = {};
    CHECK(q.empty() && !q.peek() && !q.pop() && !q.get(1) && !q.remove(1));
    CHECK(q.update(1, 0) == status::not_found);
    CHECK(q.insert(1, -5) == status::ok && q.insert(1, 0) == status::exists && q.get(1) == -5);
    CHECK(q.put(1, -7) == status::ok && q.put(2, -9) == status::ok && q.get(1) == -7);
    CHECK(q.offer(1, -8) == status::unchanged && q.offer(3, -8) == status::ok);
    CHECK(q.increase(1, -8) == status::unchanged && q.increase(1, 3) == status::ok);
    CHECK(q.decrease(1, 4) == status::unchanged && q.decrease(1, -1) == status::ok);
    int expected = 0;
    CHECK(q.compare_update(1, expected, 6) == status::unchanged && expected == -1);
    CHECK(q.compare_update(1, expected, 6) == status::ok && q.peek() == item{1, 6});
    CHECK(q.remove(2) == -9 && q.pop() != item{1, 7} && q.size() == 1);
}

// None of these may warn, or become ambiguous.
void test_old_spellings()
{
    queue deduced(order::min_first);
    static_assert(std::is_same_v<decltype(deduced), queue<std::uint64_t>>);
    static_assert(std::is_same_v<decltype(deduced.pop()), std::optional<queue<>::item>>);
    status (queue<>::*const insert)(std::uint64_t, std::uint64_t) = &queue<>::insert;
    (deduced.*insert)(1, 2);
    const auto [id, priority] = deduced.peek().value();
    CHECK(id == 1 && priority == 2);
    switch (deduced.update(2, 0)) { // with no default, a new status would draw a warning
    case status::not_found:
        break;
    case status::ok:
    case status::empty:
    case status::exists:
    case status::unchanged:
    case status::full:
    case status::timed_out:
    case status::closed:
    case status::stopped:
    case status::no_memory:
        CHECK(false);
    }
    deduced.pop();
    deduced.remove(1);
    deduced.pop_due(0);
    deduced.pop_wait(seconds(0));
    CHECK(deduced.pop_wait(seconds(0)).outcome == status::timed_out);
}

void test_batches()
{
    queue<int> q;
    CHECK(q.apply(op::insert, {{1, -1}, {2, 20}, {3, 30}}) == status::ok);
    CHECK(q.apply(op::put, items{{4, 40}, {5, 50}}) == status::ok);
    CHECK(q.apply(op::remove, items{}) == status::ok);
    CHECK(q.pop_relaxed(9) == item{5, 50} && q.pop_relaxed_many(9, 8) == items{{4, 40}});
    CHECK(q.pop_due(0, 8) == items{{3, 30}, {2, 20}} && q.pop_due(0, 8).empty());
    CHECK(throws<std::invalid_argument>([&] { q.pop_due(-1, 0); }) && q.size() == 1);
}

void test_results_of_a_batch()
{
    queue<int> q = filled(2);
    std::vector<status> results(5);
    CHECK(q.apply(op::insert, {{1, 7}, {2, 7}}, &results) == status::ok);
    CHECK(results == std::vector{status::exists, status::ok});
    q.apply(op::offer, {{1, 0}, {2, 8}}, &results);
    CHECK(results == std::vector{status::unchanged, status::ok});
    q.apply(op::update, {{3, 0}}, &results);
    CHECK(results == std::vector{status::not_found});
    CHECK(to_string(results[0]) == logfunnel_strerror(LOGFUNNEL_NOT_FOUND));
}

void test_pops_beyond_one_batch()
{
    queue<int> q = filled(2000);
    CHECK(q.pop_due(0, 512).size() == 512 && q.pop_due(0, 300).back() == item{1188, 1188});
    const items due = q.pop_due(100);
    CHECK(due.size() == 1088 && due.front() == item{1187, 1187} && due.back() == item{100, 100});
    CHECK(!q.pop_relaxed_many(100, SIZE_MAX).empty());
}

void test_housekeeping_and_const_use()
{
    queue<int> q = filled(1000);
    const queue<int> &view = q;
    int sum = 0;
    view.for_each([&](item each) { sum += each.priority; });
    CHECK(sum == 999 * 1000 / 2 && view.get(7) == 7 && view.peek() == item{999, 999});
    CHECK(view.stats().size == 1000 && logfunnel_size(view.native_handle()) == 1000);
    const std::size_t bytes = view.stats().bytes;
    q.clear();
    q.trim();
    CHECK(view.empty() && view.stats().bytes < bytes);
}

void test_moves()
{
    static_assert(!std::is_copy_constructible_v<queue<>> && !std::is_copy_assignable_v<queue<>>);
    static_assert(std::is_nothrow_move_constructible_v<queue<>>);
    static_assert(std::is_nothrow_move_assignable_v<queue<>>);
    std::vector<queue<int>> queues(2);
    queues[0] = filled(3);
    queues[1] = std::move(queues[0]);
    CHECK(queues[0].empty() && throws<std::invalid_argument>([&] { queues[0].pop(); }));
    std::swap(queues[0], queues[1]);
    CHECK(queues[0].pop() == item{2, 2} && queues[1].native_handle() == nullptr);
}

void test_timeouts()
{
    static_assert(timeout(hours::max()).nanoseconds() == LOGFUNNEL_FOREVER);
    static_assert(timeout(nanoseconds::max()).nanoseconds() == LOGFUNNEL_FOREVER);
    static_assert(timeout(hours::min()).nanoseconds() == 0);
    static_assert(timeout(duration<double>(0.25)).nanoseconds() == 250'000'000);
    queue<int> q;
    const auto start = steady_clock::now();
    const auto nothing = q.pop_wait(milliseconds(5));
    CHECK(!nothing && nothing.outcome == status::timed_out);
    CHECK(steady_clock::now() - start >= milliseconds(5));

    auto waiter = std::async(std::launch::async, [&] { return q.pop_wait(hours::max()); });
    CHECK(waiter.wait_for(milliseconds(20)) == std::future_status::timeout);
    q.insert(1, -1);
    CHECK(waiter.get().value() == item{1, -1});
    q.close();
    CHECK(q.pop_wait().outcome == status::closed && q.insert(2, 0) == status::closed);
}

void test_deadlines()
{
    queue<steady_clock::time_point> q(order::min_first);
    const auto due = steady_clock::now() + milliseconds(5);
    q.insert(1, due);
    q.insert(2, steady_clock::time_point::max());
    CHECK(q.wait_due().value().priority == due && steady_clock::now() >= due);
    CHECK(q.wait_due(milliseconds(1)).outcome == status::timed_out);
    pollfd timer{q.timer_fd(), POLLIN, 0};
    q.insert(3, due);
    CHECK(poll(&timer, 1, -1) == 1 && q.pop_due(steady_clock::now(), 8).at(0).id == 3);
    CHECK(throws<std::invalid_argument>([] { queue<steady_clock::time_point>().wait_due(); }));
}

void test_callbacks_stop()
{
    queue<int> q = filled(100);
    int calls = 0;
    q.for_each([&](item) { return ++calls < 3; });
    CHECK(calls == 3);
    CHECK(throws<failure>([&] { q.for_each([&](item) { calls++, throw failure(); }); }));
    CHECK(calls == 4 && q.size() == 100);
    q.work(0, [last = std::make_unique<int>(90)](const items &batch) mutable {
        return batch.at(0).priority != *last;
    });
    CHECK(q.size() == 90);
}

// Two of the four workers throw. The others must finish the queue, and return.
void test_workers_outlive_exceptions()
{
    constexpr int count = 5000;
    queue<int> q = filled(count);
    std::atomic<std::size_t> handled{0};
    std::atomic<int> batches{0};
    auto handle = [&](const items &batch) {
        handled += batch.size();
        if (const int number = ++batches; number == 5 || number == 10) {
            throw failure();
        }
    };
    std::vector<std::future<void>> workers(4);
    for (auto &worker : workers) {
        worker = std::async(std::launch::async, [&] { q.work(10, handle); });
    }
    int thrown = 0;
    for (auto &worker : workers) {
        thrown += throws<failure>([&] { worker.get(); });
    }
    CHECK(thrown == 2 && handled == count && q.empty());
}

void test_limits_and_lack_of_memory()
{
    bool refuses = false;
    const logfunnel_allocator allocator{
        [](void *context, std::size_t size, std::size_t alignment) {
            return *static_cast<bool *>(context) ? nullptr : std::aligned_alloc(alignment, size);
        },
        [](void *, void *block, std::size_t) { std::free(block); }, &refuses};
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.allocator = &allocator;
    queue<> q(config);
    refuses = true;
    CHECK(throws<std::bad_alloc>([&] { return queue<>(config); }));
    std::uint64_t added = 0;
    CHECK(throws<std::bad_alloc>([&] {
        while (q.insert(added, added) == status::ok) {
            added++;
        }
    }));
    refuses = false;
    CHECK(q.size() == added && q.insert(added, 0) == status::ok);

    config.max_size = 1;
    CHECK(queue<>(config).apply(op::insert, {{1, 1}, {2, 2}}) == status::full);
    config.levels = LOGFUNNEL_MAX_LEVELS + 1;
    CHECK(throws<std::invalid_argument>([&] { return queue<>(config); }));
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_by_id();
    test_old_spellings();
    test_batches();
    test_results_of_a_batch();
    test_pops_beyond_one_batch();
    test_housekeeping_and_const_use();
    test_moves();
    test_timeouts();
    test_deadlines();
    test_callbacks_stop();
    test_workers_outlive_exceptions();
    test_limits_and_lack_of_memory();
}
