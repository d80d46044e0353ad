// Priorities beyond single numbers: packed into words, or boxed and compared.
#include "arena.hpp"

#include <cmath>
#include <string>

using namespace lf;
using namespace std::chrono_literals;
using namespace std::string_literals;

template class lf::queue<std::string, int>;

namespace
{

enum class level : std::int8_t { low = -3, high = 100 };

// The ids run against the order, so that a tie between two priorities fails too.
template <class Priority, class Compare = natural_order>
void check_order(bool is_boxed, const std::vector<Priority> &rising)
{
    arena memory;
    queue<Priority, void, Compare> q(memory.config(order::min_first));
    q.reserve(rising.size());
    const long before = memory.blocks;
    std::uint64_t id = 0;
    for (const Priority &each : rising) {
        q.insert(--id, each);
    }
    CHECK(memory.blocks - before == (is_boxed ? static_cast<long>(rising.size()) : 0));
    for (const Priority &each : rising) {
        CHECK(q.pop().value().priority == each);
    }
}

void test_orders()
{
    using mixed = std::tuple<level, bool, descending<std::chrono::seconds>, float, std::uint16_t>;
    check_order<mixed>(false, {{level::low, true, 0s, 0.0F, 0},
                               {level::high, false, std::chrono::seconds::max(), 0.0F, 0},
                               {level::high, false, -1s, -INFINITY, 0},
                               {level::high, false, -1s, -1e-45F, 65535},
                               {level::high, false, -1s, -0.0F, 0},
                               {level::high, false, -1s, 0.0F, 1},
                               {level::high, false, -2s, INFINITY, 0}});
    check_order<std::string>(true, {"", "\0"s, "a", "a\0"s, "abcdefgh", "abcdefgh\0"s, "abcdefghi",
                                    "abcdefgh\xff", "b", "\x80"});
    check_order<std::tuple<int, double, descending<std::string>>>(
        true, {{-1, 9, ""}, {0, -1, ""}, {0, 2, "b"}, {0, 2, "a"}, {1, 0, "z"}});
}

void test_std_greater_costs_nothing()
{
    check_order<std::pair<double, unsigned>, std::greater<>>(false,
                                                             {{1, 0}, {0, 9}, {0, 0}, {-1, 5}});
    check_order<std::string, std::greater<>>(true, {"b", "abcdefgh2", "abcdefgh1", ""});
    queue<std::pair<double, unsigned>, void, std::greater<>> q;
    q.push_range({{1, 7}, {2, 0}, {2, 9}, {3, 0}});
    CHECK(q.pop_due(2).size() == 3 && q.peek().value().priority.first == 3);
}

// A limit and a slack concern the first field, whatever shares its word.
void test_limits_and_slacks()
{
    for (const order direction : {order::min_first, order::max_first}) {
        logfunnel_config config = bounded(0, LOGFUNNEL_WITH_BOTH_ENDS);
        config.order = static_cast<logfunnel_order>(direction);
        queue<std::pair<descending<short>, int>> q(config);
        for (short first = -4; first <= 4; first++) {
            q.push_range({{first, INT32_MIN}, {first, INT32_MAX}});
        }
        CHECK(q.request().worst().limited(0).take(99).size() == 8);
        for (const auto &each : q.pop_relaxed_many(1, 99)) {
            CHECK(std::abs(each.priority.first.value) >= 3 && q.push(each.priority));
        }
        CHECK(q.pop_due(0).size() == 10 && q.empty());
    }
}

void test_changes_to_a_boxed_priority()
{
    using words = queue<std::string, int>;
    words q(order::min_first);
    CHECK(q.insert(1, "the same start, m", 7) == status::ok && q.emplace("the same start, n", 8));
    CHECK(q.offer(1, "the same start, z", 0) == status::unchanged);
    CHECK(q.increase(1, "a") == status::unchanged && q.decrease(1, "z") == status::unchanged);
    CHECK(q.increase(1, "the same start, o") == status::ok && q.peek_entry().value().value == 8);
    std::string expected;
    CHECK(q.compare_update(1, expected, "b") == status::unchanged && expected.back() == 'o');
    CHECK(q.compare_update(1, expected, "b") == status::ok && q.peek() == words::item{1, "b"});
    auto append = [](words::edit &each) { each.priority += 'z', each.value++; };
    CHECK(q.modify_best(append) == status::ok && q.modify_or_add(2, "a", 0, append) == status::ok);
    q.modify(1, [](auto &each) { return each.priority.clear(), verdict::keep; });
    CHECK(q.peek_many(2) == std::vector<words::item>{{2, "az"}, {1, "bz"}} && q.get(1) == "bz");
    CHECK(q.erase_if([](const auto &each) { return each.value == 8; }) == 2 && q.size() == 1);
    CHECK(throws<std::invalid_argument>([] { words(order::min_first, ties::oldest_first); }));
}

struct task {
    std::size_t kind;
    std::unique_ptr<int> size;
};

struct by_cost {
    std::vector<int> rates{1, 1};

    bool operator()(const task &a, const task &b) const
    {
        return rates[a.kind] * *a.size < rates[b.kind] * *b.size;
    }
};

void test_a_comparator_with_state()
{
    queue<task, void, by_cost> plain;
    queue<task, void, by_cost> weighed(order::min_first, by_cost{{10, 1}});
    for (auto *q : {&plain, &weighed}) {
        q->push({0, std::make_unique<int>(2)});
        q->emplace(1U, std::make_unique<int>(5));
        q->insert(9, task{1, std::make_unique<int>(0)});
        q->update(9, {1, std::make_unique<int>(3)});
    }
    std::vector<int> sizes;
    auto moved = std::move(weighed);
    for (auto *q : {&plain, &moved}) {
        q->work([&](auto &batch) { sizes.push_back(*batch.at(0).priority.size); });
    }
    CHECK(sizes == std::vector{5, 3, 2, 3, 5, 2});

    task mine{0, std::make_unique<int>(4)};
    plain.close();
    CHECK(plain.push(offered(mine)).outcome == status::closed && *mine.size == 4);
}

void test_equal_pushes_leave_oldest_first()
{
    queue<std::string, int> q;
    constexpr int pushes = 200;
    for (int n = 0; n < pushes; n++) {
        q.push("equal", n);
    }
    for (int n = 0; n < pushes; n++) {
        CHECK(q.pop().value().value == n);
    }
}

void test_a_smaller_max_size_evicts_by_the_whole_order()
{
    std::string dropped;
    queue<std::string> best(bounded(3, LOGFUNNEL_WITH_EVICTION),
                            [&](auto &gone) noexcept { dropped += gone.priority.back(); });
    CHECK(best.push_range({"long prefix b", "long prefix d", "long prefix c", "a", "z"}) == 3);
    CHECK(best.set_max_size(1) == status::ok && dropped == "bc");
    CHECK(throws<std::invalid_argument>([&] { best.set_max_size(0); }));
}

// Its copy can throw, and it has no move.
struct brittle {
    static inline int copies_until_throw = -1;
    std::string text;

    explicit brittle(const char *from) : text(from) {}
    brittle(const brittle &other) : text(other.text)
    {
        if (copies_until_throw-- == 0) {
            throw failure();
        }
    }
    brittle &operator=(const brittle &) = default;
    bool operator<(const brittle &other) const { return text < other.text; }
};

void test_a_take_that_throws_loses_nothing()
{
    queue<brittle, std::unique_ptr<int>> q;
    q.insert(1, brittle("kept"), std::make_unique<int>(7));
    q.close();
    auto fails = [](auto call) { return brittle::copies_until_throw = 0, throws<failure>(call); };
    CHECK(fails([&] { return q.pop(); }) && fails([&] { return q.remove(1); }));
    CHECK(fails([&] { return q.update(1, brittle("other")); }));
    const auto left = q.pop();
    CHECK(left.value().priority.text == "kept" && *left->value == 7);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_orders();
    test_std_greater_costs_nothing();
    test_limits_and_slacks();
    test_changes_to_a_boxed_priority();
    test_a_comparator_with_state();
    test_equal_pushes_leave_oldest_first();
    test_a_smaller_max_size_evicts_by_the_whole_order();
    test_a_take_that_throws_loses_nothing();
}
