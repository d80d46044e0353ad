// A value's destructor may call its queue, also while that is cleared, assigned to or destroyed.
#include "check.hpp"

#include <functional>

using namespace lf;

namespace
{

constexpr std::uint64_t values = 1000;

// It runs a function when its last copy dies.
using guard = std::shared_ptr<void>;
using guards = queue<int, guard>;

guard on_death(std::function<void()> fn)
{
    return {nullptr, [fn = std::move(fn)](void *) { fn(); }};
}

using deed = void (*)(guards &, std::uint64_t id);

void check_each_dies_once(deed last_deed, void (*end)(std::unique_ptr<guards> &))
{
    auto owner = std::make_unique<guards>();
    std::vector<int> deaths(values);
    for (std::uint64_t id = 0; id < values; id++) {
        owner->insert(id, 0, on_death([&deaths, &q = *owner, last_deed, id] {
                          deaths[id]++;
                          last_deed(q, id);
                      }));
    }
    end(owner);
    CHECK(deaths == std::vector(values, 1));
}

void assign_over(std::unique_ptr<guards> &q)
{
    guards next;
    next.insert(1, 7, nullptr);
    *q = std::move(next);
    CHECK(q->size() == 1 && q->get(1) == 7 && q->push(0, nullptr));
}

void test_every_deed_at_every_end()
{
    const deed deeds[] = {
        [](guards &q, std::uint64_t id) { static_cast<void>(q.remove(id ^ 1)); },
        [](guards &q, std::uint64_t id) { q.update(id ^ 1, 5, nullptr); },
        [](guards &q, std::uint64_t id) { q.insert(id + values, 0, std::make_shared<counted>(0)); },
        [](guards &q, std::uint64_t id) { id % 4 == 0 ? static_cast<void>(q.pop()) : void(); },
        [](guards &q, std::uint64_t id) { id % 100 == 0 ? q.clear() : void(); },
    };
    for (const deed each : deeds) {
        check_each_dies_once(each, [](auto &q) { q->clear(); });
        check_each_dies_once(each, [](auto &q) { q.reset(); });
        check_each_dies_once(each, assign_over);
        CHECK(counted::alive == 0);
    }
}

void test_a_dying_queue_is_closed()
{
    std::vector<status> heard;
    {
        guards q(bounded(1), [&](guards::edit &gone) noexcept {
            heard.push_back(q.push_wait(0, std::move(gone.value)).outcome);
        });
        q.push(0, on_death([&] { heard.push_back(q.pop_wait().outcome); }));
    }
    CHECK(heard == std::vector(2, status::closed));
}

// The value's type is incomplete where the queue is declared.
struct tree {
    queue<int, tree> children;
};

void test_assignment_from_a_queue_that_a_value_owns()
{
    tree root;
    root.children.insert(1, 0, tree());
    queue<int, tree> *inner = nullptr;
    root.children.modify(1, [&](auto &child) { inner = &child.value.children; });
    inner->insert(2, 5, tree());
    root.children = std::move(*inner);
    root.children = offered(root.children);
    CHECK(root.children.size() == 1 && root.children.get(2) == 5);
}

// Every copy calls the queue as it dies, so none may die under a lock. That would be a hang.
struct caller {
    static inline queue<int, caller> *home = nullptr;
    static inline int calls = 0;

    caller() = default;
    caller(const caller & /*other*/) noexcept(false) {}
    // NOLINTNEXTLINE(cert-oop54-cpp): it owns nothing
    caller &operator=(const caller & /*other*/) noexcept(false) { return *this; }
    ~caller() { calls += home->empty() ? 0 : 1; }
};

void test_no_copy_dies_under_a_lock()
{
    queue<int, caller> q;
    caller::home = &q;
    for (std::uint64_t id = 0; id < 8; id++) {
        q.modify_or_add(id, 0, caller(), [](auto &) {});
    }
    CHECK(q.get_entry(0) && q.peek_entry() && q.pop() && q.remove(1));
    queue<int, caller>::entry batch[] = {{2, 0, {}}};
    q.apply_entries(op::remove, batch);
    CHECK(q.pop_due(0, 2).size() == 2 && q.size() == 3 && caller::calls > 8);
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_every_deed_at_every_end();
    test_a_dying_queue_is_closed();
    test_assignment_from_a_queue_that_a_value_owns();
    test_no_copy_dies_under_a_lock();
}
