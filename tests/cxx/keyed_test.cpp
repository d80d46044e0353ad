// lf::keyed_queue on one thread.
#include "arena.hpp"

#include <map>
#include <string>

using namespace lf;
using namespace std::string_literals;

namespace
{

using pages = keyed_queue<std::string, int, std::unique_ptr<int>>;

std::unique_ptr<int> page(int number)
{
    return std::make_unique<int>(number);
}

void test_calls_by_key()
{
    pages q;
    CHECK(q.offer("/about", 3, page(1)) == status::ok && q.emplace("/", 5) == status::ok);
    CHECK(q.insert("/about", 9, page(2)) == status::exists);
    CHECK(q.offer(std::string_view("/about"), 2, page(2)) == status::unchanged);
    CHECK(q.update("/about", 9) == status::ok && q.update("/x", 1) == status::not_found);
    CHECK(q.increase("/", 4) == status::unchanged && q.get("/") == 5 && !q.get("/x"));
    CHECK(q.peek() == pages::item{"/about", 9} && q.put("/", 1, page(3)) == status::ok);
    auto visit = [](pages::edit &each) { each.priority += static_cast<int>(each.key.size()); };
    CHECK(q.modify("/", visit) == status::ok && q.modify("/x", visit) == status::not_found);
    CHECK(q.modify_or_add("/new"s, 0, page(4), visit) == status::ok && q.get("/new") == 4);
    CHECK(q.erase_if([](const auto &each) { return each.key == "/new"; }) == 1);
    const auto [key, priority, value] = q.pop().value();
    CHECK(key == "/about" && priority == 9 && *value == 1);
    CHECK(*q.remove("/").value().value == 3 && q.remove("/").outcome == status::not_found);
}

void test_any_bytes_are_a_key()
{
    const std::string huge(3 << 20, 'x');
    const std::map<std::string, int> all{
        {"", 0}, {"\0"s, 1}, {"\0\0"s, 2}, {huge, 3}, {huge + '\0', 4}};
    keyed_queue<std::string, int> q(order::min_first);
    CHECK(q.insert_range(all) == all.size() && q.insert_range(all) == 0);
    CHECK(q.get(std::string_view()) == 0);
    for (const auto &[key, priority] : all) {
        CHECK(q.get(key) == priority && q.pop().value().key == key);
    }

    keyed_queue<std::pair<int, int>, std::string> named;
    CHECK(named.insert({1, 2}, "a") == status::ok && named.insert({2, 1}, "b") == status::ok);
    CHECK(named.update({1, 2}, "c") == status::ok && named.pop().value().key.second == 2);
    CHECK(!named.contains({1, 2}) && named.contains({2, 1}) && named.remove({2, 1}) == "b");
}

void test_batches()
{
    pages q;
    pages::entry batch[] = {{"a", 1, page(1)}, {"a", 2, page(2)}};
    std::vector<status> results;
    q.apply_entries(op::insert, batch, &results);
    CHECK(results == std::vector{status::ok, status::exists} && batch[1].key == "a");
    batch[0].key = "b";
    q.apply_entries(op::remove, batch, &results);
    CHECK(results == std::vector{status::not_found, status::ok});
    CHECK(batch[1].priority == 1 && *batch[1].value == 1 && q.empty());
}

void test_one_box_an_entry_from_the_allocator()
{
    using all_boxed = keyed_queue<std::string, std::string, std::unique_ptr<int>>;
    arena memory;
    all_boxed q(memory.config());
    q.reserve(8);
    const long before = memory.blocks;
    CHECK(q.insert("key", "old", page(1)) == status::ok && memory.blocks == before + 1);

    std::string key = "key";
    std::string priority = "new";
    auto value = page(2);
    CHECK(q.insert(offered(key), offered(priority), offered(value)) == status::exists);
    memory.refuses = true;
    CHECK(throws<std::bad_alloc>([&] { q.put(offered(key), offered(priority), offered(value)); }));
    CHECK(throws<std::bad_alloc>([&] { q.update(key, priority); }));
    CHECK(throws<std::bad_alloc>([&] { q.modify(key, [](auto &) {}); }));
    CHECK(throws<std::bad_alloc>([&] { return all_boxed(memory.config()); }));
    CHECK(key == "key" && priority == "new" && *value == 2);
    const auto left = q.pop();
    CHECK(left.value().priority == "old" && *left->value == 1 && memory.blocks == before);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_calls_by_key();
    test_any_bytes_are_a_key();
    test_batches();
    test_one_box_an_entry_from_the_allocator();
}
