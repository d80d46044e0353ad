// Built with -fno-exceptions and -fno-rtti: what would throw is a status.
#include "refusal.hpp"

using namespace lf;

bool a_file_with_exceptions_throws();

namespace
{

using owner = queue<int, std::unique_ptr<int>>;

void test_failures()
{
    owner unmade(bounded(0, LOGFUNNEL_WITH_EVICTION));
    auto mine = std::make_unique<int>(7);
    CHECK(unmade.creation() == status::invalid && unmade.ready_fd() == -1);
    CHECK(unmade.push(1, offered(mine)).outcome == status::invalid && mine);
    CHECK(unmade.pop_due(0).outcome == status::invalid);
    for (bool *refuses : {&refuses_values, &refuses_queue}) {
        owner q(refusable(refuses));
        *refuses = true;
        std::uint64_t id = 0;
        while (id < beyond_first_memory && q.insert(id, 1, nullptr) == status::ok) {
            id++;
        }
        CHECK(q.insert(id, 1, offered(mine)) == status::no_memory && mine);
        *refuses = false;
    }
}

void test_callbacks()
{
    owner q;
    CHECK(q.creation() == status::ok && q.push(1, std::make_unique<int>(7)));
    q.modify_best([](owner::edit &each) { ++*each.value; });
    int sum = 0;
    q.work(0, [&](auto &batch) { sum += *batch[0].value; });
    CHECK(sum == 8);
}

void test_boxed_items()
{
    keyed_queue<std::string, std::string> q;
    CHECK(q.insert("key", "old") == status::ok);
    refuses_values = true;
    CHECK(q.put("key", "new") == status::no_memory && q.update("key", "new") == status::no_memory);
    CHECK(decltype(q)().creation() == status::no_memory && q.pop().value().priority == "old");
    refuses_values = false;
}

} // namespace

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    test_failures();
    test_callbacks();
    test_boxed_items();
    CHECK(a_file_with_exceptions_throws());
}
