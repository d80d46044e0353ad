// Ties, pushes, requests, waits and modify.
#include "check.hpp"

#include <poll.h>
#include <thread>

using namespace lf;
using namespace std::chrono_literals;

namespace
{

void test_ties_and_pushes()
{
    for (const ties rule : {ties::oldest_first, ties::newest_first}) {
        queue<int> q(order::max_first, rule);
        std::vector<queue<int>::entry> batch(20, {0, 7});
        CHECK(q.apply_entries(op::push, batch) == status::ok);
        batch.push_back({q.push(7).value(), 7});
        if (rule == ties::newest_first) {
            std::reverse(batch.begin(), batch.end());
        }
        CHECK(q.pop_due(7) == batch);
    }
}

void test_requests()
{
    queue<int, int> q(bounded(0, LOGFUNNEL_WITH_BOTH_ENDS));
    const std::size_t bytes = q.stats().bytes;
    CHECK(q.reserve(1000) == status::ok && q.stats().bytes > bytes);
    for (int i = 0; i < 1000; i++) {
        q.push(i, -i);
    }
    CHECK(q.peek_many(SIZE_MAX).size() == 1000 && q.peek_many(3).back().priority == 997);
    CHECK(q.request().worst().peek(2).back().priority == 1 && q.peek_entry().value().value == -999);
    CHECK(q.request().worst().take(3).back().value == -2);
    CHECK(q.request().limited(1000).take().outcome == status::empty);
    CHECK(q.request().limited(1000).wait(1ms).take(2).outcome == status::timed_out);
    CHECK(q.request().relaxed(5).take().value().priority >= 994);
    while (!q.request().limited(900).relaxed().take(64).empty()) {
    }
    CHECK(q.size() == 897 && q.request().wait().take(SIZE_MAX).back().value == -3);
    CHECK(throws<std::invalid_argument>([&] { return q.request().worst().relaxed().take(); }));
}

void test_waits()
{
    queue<int, int> q(bounded(1));
    pollfd ready{q.ready_fd(), POLLIN, 0};
    CHECK(poll(&ready, 1, 0) == 0 && q.push(1, 10) && poll(&ready, 1, -1) == 1);
    CHECK(q.push(2, 20).outcome == status::full && q.wait_empty(1ms) == status::timed_out);
    CHECK(q.store(op::insert, 5, 2, 20, 1ms) == status::timed_out);
    std::thread taker([&] { CHECK(q.pop_wait()->value == 10 && q.pop_wait()->value == 20); });
    CHECK(q.push_wait(2, 20) && q.wait_empty() == status::ok);
    taker.join();
    q.close();
    CHECK(q.push_wait(3, 30).outcome == status::closed);
}

void test_modify()
{
    queue<int, int> q;
    auto count = [](auto &each) { each.value += each.present ? 1 : 100; };
    CHECK(q.modify(1, count) == status::not_found && q.modify_best(count) == status::empty);
    CHECK(q.modify_or_add(1, 5, 0, count) == status::ok);
    CHECK(q.modify_or_add(1, 6, 0, count) == status::ok && q.get(1) == 5);
    CHECK(q.modify_best([](auto &each) { each.priority = 8; }) == status::ok);
    CHECK(status::unchanged == q.modify(1, [](auto &each) {
        each.priority = 9;
        each.value++;
        return verdict::keep;
    }));
    int seen = 0;
    q.for_each_entry([&](const auto &each) { seen += each.priority * each.value; });
    CHECK(seen == 8 * 102);
    CHECK(q.modify_best([](auto &) { return verdict::remove; }) == status::ok && q.empty());

    queue<int> plain;
    CHECK(plain.modify_or_add(1, 5, [](auto &) { return verdict::keep; }) == status::not_found);
    CHECK(plain.modify_or_add(1, 5, [](auto &each) { each.priority++; }) == status::ok);
    CHECK(plain.store(op::offer, 1, 6) == status::unchanged && plain.get(1) == 6);
}

void test_keeping_a_timer_clears_the_descriptor()
{
    using clock = std::chrono::steady_clock;
    queue<clock::time_point, int> timers(order::min_first);
    pollfd due{timers.timer_fd(), POLLIN, 0};
    timers.insert(1, clock::now() + 1h, 0);
    timers.insert(2, clock::now(), 0);
    CHECK(poll(&due, 1, -1) == 1 && timers.remove(2));
    CHECK(status::unchanged == timers.modify_best([](auto &timer) {
        timer.value++;
        return verdict::keep;
    }));
    CHECK(poll(&due, 1, 0) == 0 && timers.get_entry(1).value().value == 1);
}

void test_configs_that_do_not_suit()
{
    CHECK(throws<std::invalid_argument>([] { queue<int>(bounded(0, LOGFUNNEL_WITH_VALUES)); }));
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.on_drop = [](void *, logfunnel_entry) {};
    CHECK(throws<std::invalid_argument>([&] { return queue<int, int>(config); }));
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_ties_and_pushes();
    test_requests();
    test_waits();
    test_modify();
    test_keeping_a_timer_clears_the_descriptor();
    test_configs_that_do_not_suit();
}
