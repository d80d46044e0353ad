// No answer rests on logfunnel_size. Beside other calls it can be 0 for a queue that is never
// empty, but too rarely to wait for, so here it is always wrong.
#include <logfunnel.h>

#include <cstddef>

static std::size_t estimate = 0;
#define logfunnel_size(queue) estimate

#include "check.hpp"

int main() // NOLINT(bugprone-exception-escape): an exception that escapes fails the test
{
    constexpr int entries = 600;
    lf::queue<int, counted> q;
    for (int n = 0; n < entries; n++) {
        q.push(n, counted(n));
    }
    CHECK(!q.empty() && q.peek_many(SIZE_MAX).size() == entries);
    CHECK(q.request().take(SIZE_MAX).size() == entries);
    estimate = 1;
    CHECK(q.empty() && q.size() == 1);
}
