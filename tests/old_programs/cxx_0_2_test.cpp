// A program written for 0.2. It never changes, and means the same with the headers of each release.
#include <logfunnel.hpp>

#include "check.hpp"

#include <string>

using namespace std::chrono_literals;
using lf::status;

template class lf::queue<std::chrono::steady_clock::time_point, std::string>;

namespace
{

// The value's type is incomplete where the queue is declared, and the class derives from one.
struct job;
struct scheduler : lf::queue<int, job> {
    using queue::queue;
};

struct job {
    std::unique_ptr<int> number;
};

job job_of(int n)
{
    return {std::make_unique<int>(n)};
}

static_assert(std::is_nothrow_move_constructible_v<scheduler> &&
              std::is_nothrow_move_assignable_v<scheduler> &&
              !std::is_copy_constructible_v<scheduler>);

void test_a_job_queue()
{
    scheduler jobs(lf::order::max_first, lf::ties::oldest_first);
    const scheduler::pushed first = jobs.push(5, job_of(1));
    const std::optional<std::uint64_t> second = jobs.push_wait(5, job_of(2), 1s);
    CHECK(jobs.creation() == status::ok && first.outcome == status::ok && jobs.ready_fd() >= 0);
    CHECK(jobs.store(lf::op::insert, 7, 5, job_of(3)) == status::ok);
    auto [id, priority, value] = jobs.pop().value();
    CHECK(id == first && priority == 5 && *value.number == 1);
    CHECK(*jobs.remove(second.value()).value().value.number == 2);
    jobs.close();
    // NOLINTNEXTLINE(bugprone-use-after-move): a refused add leaves the value
    CHECK(jobs.push(1, std::move(value)).outcome == status::closed && *value.number == 1);
    CHECK(jobs.wait_empty(0s) == status::timed_out && jobs.pop_wait().value().id == 7);
    const scheduler::awaited none{std::nullopt, status::closed};
    CHECK(jobs.pop_wait().outcome == none.outcome);
}

void test_drops()
{
    logfunnel_config config = LOGFUNNEL_CONFIG_INIT;
    config.max_size = 2;
    config.flags = LOGFUNNEL_WITH_EVICTION;
    std::string dropped;
    {
        lf::queue<int, std::string> best(config,
                                         [&](auto &gone) noexcept { dropped += gone.value; });
        best.insert(1, 1, "a");
        best.put(2, 2, {'b'});
        best.offer(3, 3, "c");
        best.update(3, 4, "d");
        CHECK(best.request().worst().take().value().value == "b");
    }
    CHECK(dropped == "acd");
}

void test_requests_and_pairs()
{
    using queue = lf::queue<std::pair<int, double>, int>;
    queue q(lf::order::min_first, {});
    std::vector<queue::entry> batch{{0, {1, 2.0}, 10}, {0, {1, 1.0}, 20}, {0, {5, 0.0}, 30}};
    std::vector<status> results;
    CHECK(q.reserve(3) == status::ok &&
          q.apply_entries(lf::op::push, batch, &results) == status::ok);
    CHECK(results == std::vector(3, status::ok) && q.peek_many(9).at(0).id == batch[1].id);
    CHECK(q.request().limited(1).peek(9).size() == 2 && q.peek_entry().value().value == 20);
    CHECK(q.request().limited(0).wait(1us).take().outcome == status::timed_out);
    const std::vector<queue::entry> taken = q.request().limited(1).take(9);
    CHECK(taken.size() == 2 && taken[1].priority == std::pair(1, 2.0));
    CHECK(q.request().relaxed().take().value().value == 30 && q.pop().outcome == status::empty);
}

void test_callbacks()
{
    using queue = lf::queue<int, std::string>;
    queue q;
    auto append = [](queue::edit &each) { each.value += each.present ? "b" : "a"; };
    CHECK(q.modify(1, append) == status::not_found);
    CHECK(q.modify_or_add(1, 5, "", append) == status::ok && q.modify_best(append) == status::ok);
    CHECK(q.modify(1, [](auto &) { return lf::verdict::keep; }) == status::unchanged);
    std::string seen = q.get_entry(1).value().value;
    q.for_each_entry([&](const queue::entry &each) { seen += each.value; });
    q.work(0, [&](std::vector<queue::entry> &batch) { seen += batch.at(0).value; });
    CHECK(seen == "ababab");
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_a_job_queue();
    test_drops();
    test_requests_and_pairs();
    test_callbacks();
}
