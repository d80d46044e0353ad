// Threads that free boxes the moment that they leave, stop each other's waits, and destroy a queue
// as soon as they may. Much of what can go wrong here is for a sanitizer to see. It needs C++20.
#include "check.hpp"

#include <string>
#include <thread>

using namespace lf;

namespace
{

using cache = keyed_queue<std::string, std::string, std::shared_ptr<int>>;

// Too long to lie inside a string, or to differ in its prefix.
std::string text(unsigned number)
{
    return "a long and common start " + std::to_string(number);
}

void churn(cache &q, const std::shared_ptr<int> &value, unsigned random)
{
    for (int round = 0; round < 2000; round++) {
        random = random * 1664525 + 1013904223;
        const std::string key = text(random >> 26);
        const std::string priority = text(random >> 8 & 255);
        q.offer(key, priority, value);
        q.update(text(random >> 20 & 63), priority);
        q.modify_best([](auto &each) { each.priority.back() = '0'; });
        for (const auto &each : q.peek_many(2)) {
            CHECK(each.key.starts_with("a long") && each.priority.starts_with("a long"));
        }
        if (round % 3 == 0) {
            const auto gone = round % 2 == 0 ? q.pop() : q.remove(key);
            CHECK(!gone || gone->value == value);
        } else if (round % 100 == 2) {
            q.set_max_size(10 + random % 40);
        } else if (round % 100 == 1) {
            q.erase_if([&](const auto &each) { return each.priority < priority; });
        }
    }
}

void test_every_box_leaves_once()
{
    const auto value = std::make_shared<int>();
    cache q(bounded(40, LOGFUNNEL_WITH_EVICTION));
    {
        const std::jthread one([&] { churn(q, value, 1); });
        const std::jthread two([&] { churn(q, value, 2); });
        churn(q, value, 3);
    }
    CHECK(logfunnel_validate(q.native_handle()) == LOGFUNNEL_OK);
    CHECK(value.use_count() == static_cast<long>(q.size()) + 1);
}

void test_a_stop_retires_one_waiter()
{
    queue<int> q;
    auto expect = [&](const std::stop_token &token, status outcome) {
        CHECK(q.request().wait().stop(token).take().outcome == outcome);
    };
    std::jthread stays(expect, status::ok);
    std::jthread(expect, status::stopped).request_stop();
    q.push(1);
    stays.join();

    q.push(2);
    std::stop_source early;
    early.request_stop();
    CHECK(q.request().stop(early.get_token()).limited(0).take(9).outcome == status::stopped);
    logfunnel_stop plain = LOGFUNNEL_STOP_INIT;
    q.stop_waits(plain);
    CHECK(q.request().stop(plain).take().outcome == status::stopped && q.size() == 1);
}

// The first step ends only when another worker has taken what it added.
void test_an_idle_worker_wakes_for_an_add()
{
    for (const bool closes : {false, true}) {
        queue<std::string> q;
        std::atomic<int> done{0};
        auto worker = [&] {
            q.work([&](auto &batch) {
                if (batch.at(0).priority == "first") {
                    done++;
                    done.notify_all();
                    std::this_thread::yield();
                    q.push("second");
                    closes ? q.close() : void();
                    q.wait_empty();
                }
            });
        };
        q.push("first");
        const std::jthread other(worker);
        done.wait(0);
        worker();
        CHECK(q.empty());
    }
}

// Each goes on making C calls after it is seen to take an entry.
void test_destruction_waits_for_a_long_call()
{
    auto take_all = [](queue<int> &q, bool erases) {
        CHECK((erases ? q.erase_if([](auto &) { return true; }) : q.pop_due(0).size()) == 256);
    };
    for (int round = 0; round < 50; round++) {
        auto q = std::make_unique<queue<int>>();
        q->push_range(std::vector<int>(256));
        const std::jthread taker(take_all, std::ref(*q), round % 2 == 0);
        while (q->size() == 256) {
            std::this_thread::yield();
        }
        q.reset();
    }
}

// The worker's further calls start while the destructor waits.
void test_destruction_waits_for_a_worker()
{
    auto q = std::make_unique<queue<std::string>>();
    q->push("first");
    int handled = 0;
    const std::jthread worker([&handled, &source = *q] {
        source.work([&](auto & /*batch*/) {
            if (handled++ == 0) {
                source.push_range({"second", "third"});
            }
        });
    });
    q->wait_empty();
    q.reset();
    CHECK(handled == 3);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_every_box_leaves_once();
    test_a_stop_retires_one_waiter();
    test_an_idle_worker_wakes_for_an_add();
    test_destruction_waits_for_a_long_call();
    test_destruction_waits_for_a_worker();
}
