// Patterns of sharing whose cost is known. All times are virtual.
#include "cores.h"
#include "lines.h"
#include "setup.h"

#include <cmath>
#include <cstdio>

namespace
{

using namespace simulator;

constexpr unsigned steps = 10'000;
constexpr double transfer = 100;

struct alignas(bench::cache_line) Word {
    uint64_t value;

    uint64_t read()
    {
        lines_use(this, sizeof value, Use::read, nullptr);
        return value;
    }

    void add()
    {
        lines_use(this, sizeof value, Use::write, nullptr);
        value++;
    }
};

bool failed;

void expect(const char *what, unsigned cores, double each, const std::function<void()> &step)
{
    unsigned done = 0;
    const double end = cores_run(cores, [&] {
        step();
        cores_catch_up();
        return ++done < steps;
    });
    if (std::abs(end / steps / each - 1) > 0.05) {
        std::printf("%s: a step took %g ns, not %g\n", what, end / steps, each);
        failed = true;
    }
}

Word own[max_cores];
Word constant;
Word counter;
Word ball;
Word published[2];
thread_local unsigned identity;

} // namespace

int main()
{
    costs = {1, transfer, 1};
    expect("private lines", 8, 1.0 / 8, [] { own[running->index].add(); });
    expect("a line that is only read", 8, 1.0 / 8, [] { constant.read(); });
    expect("a shared counter", 8, transfer, [] {
        counter.add();
        running->now += transfer;
    });
    expect("the game that measures a transfer", 2, transfer, [] {
        while (ball.read() % 2 != running->index) {
        }
        ball.add();
    });
    // Each write takes a reader's copy away, and each read fetches it again.
    constexpr double work = 10 * transfer;
    expect("a published word", 2, (2 * transfer + work) / 2, [] {
        published[running->index].add();
        published[1 - running->index].read();
        running->now += work;
    });
    expect("thread-local data", 8, 1.0 / 8, [] {
        failed |= identity != (running->now == 0 ? 0 : running->index + 1);
        identity = running->index + 1;
        running->now++;
    });
    return failed ? 1 : 0;
}
