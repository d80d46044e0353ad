// Each value has one owner on every path, and is destroyed once.
#include "refusal.hpp"

using namespace lf;

namespace
{

using owner = queue<int, counted>;

void test_a_refused_argument_keeps_its_value()
{
    owner q(bounded(1));
    counted mine(7);
    CHECK(q.update(1, 0, offered(mine)) == status::not_found && mine.is(7));
    q.insert(1, 5, counted(1));
    CHECK(q.insert(1, 0, offered(mine)) == status::exists && mine.is(7));
    CHECK(q.offer(1, 0, offered(mine)) == status::unchanged && mine.is(7));
    CHECK(q.push(0, offered(mine)).outcome == status::full && mine.is(7));
    CHECK(q.modify_or_add(2, 0, offered(mine), [](auto &) {}) == status::full && mine.is(7));
    CHECK(q.put(1, 0, offered(mine)) == status::ok && !mine.number && counted::alive == 2);
    CHECK(q.update(1, 3) == status::ok && q.remove(1).value().value.is(7));

    auto task = [number = std::make_unique<int>(4)] { return *number; };
    queue<int, decltype(task)> tasks; // of a type without assignment
    tasks.close();
    CHECK(tasks.push(0, offered(task)).outcome == status::closed && task() == 4);
} // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): it does not see the lambda free its capture

void test_drops()
{
    owner q(bounded(2, LOGFUNNEL_WITH_EVICTION));
    for (const int n : {1, 3, 2, 0}) {
        q.push(n, counted(n));
    }
    CHECK(counted::alive == 2 && q.request().worst().take().value().value.is(2));
    q.clear();
    CHECK(counted::alive == 0 && q.push(1, counted(1)));

    std::vector<int> heard;
    q = owner(bounded(1, LOGFUNNEL_WITH_EVICTION),
              [&](owner::edit &gone) noexcept { heard.push_back(*gone.value.number); });
    CHECK(counted::alive == 0);
    q.insert(1, 1, counted(1));
    q.put(1, 1, counted(2));
    q.push(2, counted(3));
    q = owner();
    CHECK(heard == std::vector{1, 2, 3} && counted::alive == 0);
}

void test_batches()
{
    owner q;
    std::vector<owner::entry> batch;
    batch.push_back({1, 5, counted(1)});
    batch.push_back({1, 6, counted(2)});
    std::vector<status> results;
    q.apply_entries(op::insert, batch, &results);
    CHECK(results == std::vector{status::ok, status::exists});
    CHECK(!batch[0].value.number && batch[1].value.is(2));
    batch[0].priority = 0;
    q.apply_entries(op::remove, batch);
    CHECK(batch[0].priority == 5 && batch[0].value.is(1) && batch[1].value.is(2) && q.empty());
}

void test_callbacks_that_throw()
{
    owner q;
    q.insert(1, 5, counted(1));
    counted mine(7);
    auto fail = [](owner::edit &each) { each.priority = 0, throw failure(); };
    CHECK(throws<failure>([&] { q.modify_best(fail); }) && q.get(1) == 5);
    CHECK(throws<failure>([&] { q.modify_or_add(2, 0, offered(mine), fail); }) && mine.is(7));
    CHECK(throws<failure>([&] { q.work(0, [](auto &) { throw failure(); }); }));
    CHECK(q.empty() && counted::alive == 1);
}

void use_every_way_in_and_out(owner &q)
{
    std::vector<owner::entry> batch;
    batch.reserve(3);
    for (const std::uint64_t id : {1U, 2U, 2U}) {
        batch.push_back({id, 0, counted(0)});
    }
    q.apply_entries(op::insert, batch);
    q.insert(1, 0, counted(0));
    q.apply_entries(op::remove, batch);
    q.modify_or_add(3, 0, counted(0), [](auto &) {});
    for (int n = 1; n <= 8; n++) {
        q.push(n, counted(n));
    }
    CHECK(q.remove(3) && q.pop() && !q.pop_due(5).empty());
    q.work(9, [](auto &) {});
}

void test_each_move_throws_in_turn()
{
    int move = 0;
    for (bool has_failed = true; has_failed; move++) {
        owner q;
        counted::moves_until_throw = move;
        const bool has_thrown = throws<failure>([&] { use_every_way_in_and_out(q); });
        has_failed = std::exchange(counted::moves_until_throw, -1) < 0;
        CHECK(has_failed || !has_thrown); // a take of many stops short instead
        CHECK(counted::alive == static_cast<long>(q.size()));
    }
    CHECK(move > 25);
}

void test_lack_of_memory()
{
    for (bool *refuses : {&refuses_values, &refuses_queue}) {
        owner q(refusable(refuses));
        *refuses = true;
        std::uint64_t id = 0;
        CHECK(throws<std::bad_alloc>([&] {
            while (id < beyond_first_memory && q.insert(id, 0, counted(0)) == status::ok) {
                id++;
            }
        }));
        std::array<owner::entry, 1> mine{{{id, 0, counted(7)}}};
        counted &value = mine[0].value;
        auto store = [](auto &) {};
        CHECK(throws<std::bad_alloc>([&] { q.insert(id, 0, offered(value)); }));
        CHECK(throws<std::bad_alloc>([&] { q.modify_or_add(id, 0, offered(value), store); }));
        CHECK(throws<std::bad_alloc>([&] { q.apply_entries(op::put, mine); }));
        *refuses = false;
        CHECK(value.is(7) && q.size() == id && counted::alive == static_cast<long>(id) + 1);
    }
}

void test_small_values_need_no_memory()
{
    struct point {
        const short x;
        const float y;
    };
    queue<int, point> q;
    refuses_values = true;
    CHECK(q.push(1, {2, 0.5F}) && q.pop().value().value.y == 0.5F);
    refuses_values = false;
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_a_refused_argument_keeps_its_value();
    test_drops();
    test_batches();
    test_callbacks_that_throw();
    test_each_move_throws_in_turn();
    test_lack_of_memory();
    test_small_values_need_no_memory();
    CHECK(counted::alive == 0);
}
