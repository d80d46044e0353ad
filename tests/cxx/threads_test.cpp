// Values under many threads, and threads that are cancelled.
#include "check.hpp"

#include <pthread.h>
#include <random>
#include <thread>

using namespace lf;

namespace
{

using owner = queue<int, counted>;

std::atomic<long> accepted{0};
std::atomic<long> departed{0};

void count_departure(const counted &value)
{
    CHECK(value.is(1));
    departed++;
}

void act(owner &q, unsigned dice)
{
    const std::uint64_t id = dice / 16 % 64;
    const auto priority = static_cast<int>(dice / 1024 % 1000);
    counted mine(1);
    auto added = [&](status outcome) {
        CHECK((outcome == status::ok) == !mine.number);
        accepted += outcome == status::ok;
    };
    auto took = [](const auto &got) { got ? count_departure(got->value) : void(); };
    auto remove = [](owner::edit &each) { return count_departure(each.value), verdict::remove; };
    switch (dice % 16) {
    case 0:
        return took(q.pop());
    case 1:
        return took(q.remove(id));
    case 2:
        return took(q.request().worst().take());
    case 3:
        return void(q.modify_best(remove));
    case 4:
        return void(q.modify(id, [&](owner::edit &each) { std::swap(each.value, mine); }));
    case 5:
        return id == 0 ? q.clear() : took(q.pop_relaxed(100));
    case 6:
    case 7:
    case 8:
        return added(q.put(id, priority, offered(mine)));
    case 9:
    case 10:
        return added(q.offer(id, priority, offered(mine)));
    default:
        return added(q.push(priority, offered(mine)).outcome);
    }
}

void test_each_value_leaves_once()
{
    constexpr int steps = 10000;
    {
        owner q(bounded(40, LOGFUNNEL_WITH_EVICTION),
                [](owner::edit &gone) noexcept { count_departure(gone.value); });
        std::array<std::thread, 4> threads;
        for (unsigned seed = 0; seed < threads.size(); seed++) {
            threads[seed] = std::thread([&q, seed] {
                std::minstd_rand random(seed + 1);
                for (int step = 0; step < steps; step++) {
                    act(q, static_cast<unsigned>(random()));
                    if (seed == 0 && step == steps * 9 / 10) {
                        q.close();
                    }
                }
            });
        }
        for (std::thread &each : threads) {
            each.join();
        }
        CHECK(counted::alive == static_cast<long>(q.size()));
    }
    CHECK(accepted > steps / 10 && accepted == departed && counted::alive == 0);
}

// The moves of `counted` can throw, so this is not the C call's team.
void test_workers_stay_until_all_is_done()
{
    constexpr int depth = 9;
    owner q;
    q.push(depth, counted(depth));
    std::atomic<int> handled{0};
    auto worker = [&] {
        q.work(1, [&](auto &batch) {
            for (const owner::entry &each : batch) {
                CHECK(each.value.is(each.priority));
                for (int child = 0; child < 2 && each.priority > 0; child++) {
                    q.push(each.priority - 1, counted(each.priority - 1));
                }
                // Another worker must take what the first has added, while that one is busy.
                while (each.priority == depth && handled == 0) {
                    std::this_thread::yield();
                }
                handled++;
            }
        });
        CHECK(handled == (2 << depth) - 1);
    };
    std::array threads{std::thread(worker), std::thread(worker), std::thread(worker)};
    for (std::thread &each : threads) {
        each.join();
    }
}

void test_waiters_share_entries_whose_moves_can_throw()
{
    constexpr int entries = 3000;
    owner q(bounded(8));
    std::atomic<int> taken{0};
    auto taker = [&](int limit) {
        while (auto next = q.request().limited(limit).wait().take()) {
            CHECK(next->priority >= limit && next->value.is(next->priority));
            taken++;
        }
    };
    std::array threads{std::thread(taker, 0), std::thread(taker, 0), std::thread(taker, 5)};
    for (int n = 0; n < entries; n++) {
        CHECK(q.push_wait(n % 10, counted(n % 10)));
    }
    q.close();
    for (std::thread &each : threads) {
        each.join();
    }
    CHECK(taken == entries);
}

// A call that cannot return makes AddressSanitizer forget the frames that are about to be left.
[[noreturn, gnu::noinline]] void cancel_self()
{
    pthread_cancel(pthread_self());
    pthread_testcancel();
    std::abort();
}

template <class Fn>
bool ends_cancelled(Fn fn)
{
    auto run = [](void *context) -> void * { return (*static_cast<Fn *>(context))(), nullptr; };
    pthread_t thread{};
    void *result = nullptr;
    CHECK(pthread_create(&thread, nullptr, run, &fn) == 0 && pthread_join(thread, &result) == 0);
    return result == PTHREAD_CANCELED; // NOLINT(performance-no-int-to-ptr)
}

void test_a_cancelled_thread_unwinds()
{
    queue<int, std::unique_ptr<counted>> pointers; // whose moves cannot throw
    pointers.push(1, std::make_unique<counted>(1));
    CHECK(ends_cancelled([&] { pointers.work(0, [](auto &) { cancel_self(); }); }));
    owner q;
    q.push(1, counted(1));
    q.push(2, counted(2));
    CHECK(ends_cancelled([&] { q.for_each([](owner::item) { cancel_self(); }); }));
    CHECK(ends_cancelled([&] { q.work(0, [](auto &) { cancel_self(); }); }));
    CHECK(q.size() == 1 && counted::alive == 1);
    q.work(0, [](auto &batch) { CHECK(batch.at(0).value.is(1)); });
}

// Under a lock it would be unsafe, so it comes after the call.
void test_a_cancellation_waits_for_modify()
{
    owner q;
    q.insert(1, 1, counted(1));
    CHECK(ends_cancelled([&] {
        q.modify(1, [](owner::edit &each) {
            pthread_cancel(pthread_self());
            pthread_testcancel();
            each.priority = 2;
        });
        cancel_self();
    }));
    CHECK(q.get(1) == 2 && q.pop().value().value.is(1));
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_each_value_leaves_once();
    test_workers_stay_until_all_is_done();
    test_waiters_share_entries_whose_moves_can_throw();
    test_a_cancelled_thread_unwinds();
    test_a_cancellation_waits_for_modify();
    CHECK(counted::alive == 0);
}
