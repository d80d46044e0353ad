#include "lines.h"

#include "cores.h"
#include "setup.h"

#include <algorithm>
#include <cstdlib>

namespace simulator
{
namespace
{

using CoreSet = __uint128_t;

// Accesses that hit may run this many nanoseconds ahead of other cores, which saves most switches.
constexpr double hit_lead = 20;

// A core keeps a line this long after it arrives, as for a load and the store that follows.
constexpr double tenure = 10;

// All zero until a core uses it.
struct Line {
    CoreSet holders;
    double free_at; // the end of the last transfer or write
    uint8_t writer;
    uint8_t receiver; // of the last transfer
    bool written;
};

Line &line_at(uintptr_t number)
{
    constexpr size_t region_lines = size_t{1} << 22;
    constexpr size_t all_lines = (size_t{1} << 48) / bench::cache_line;
    static Line *regions[all_lines / region_lines];

    Line *&region = regions[number % all_lines / region_lines];
    if (region == nullptr) {
        region = static_cast<Line *>(std::calloc(region_lines, sizeof(Line)));
        bench::require(region != nullptr, "out of memory");
    }
    return region[number % region_lines];
}

CoreSet only(unsigned core)
{
    return CoreSet{1} << core;
}

bool needs_transfer(const Line &line, unsigned core, Use use)
{
    if ((line.holders & only(core)) == 0) {
        return use == Use::write ? line.holders != 0 : line.written;
    }
    // To read a line from its writer and then write it is one transfer, the one that is measured.
    const CoreSet pair = only(core) | (line.written ? only(line.writer) : 0);
    return use == Use::write && (line.holders & ~pair) != 0;
}

void transfer(Line &line, Core &core, Use use, const void *instruction)
{
    line.free_at = std::max(core.now, line.free_at) + costs.transfer;
    line.receiver = static_cast<uint8_t>(core.index);
    for (Traffic *sums : {&all_traffic, &traffic[instruction]}) {
        sums->transfers++;
        sums->waited += use == Use::prefetch ? 0 : line.free_at - core.now;
    }
}

void use_line(Line &line, Use use, const void *instruction)
{
    static struct {
        const Line *line;
        double until;
    } kept[max_cores];

    Core &core = *running;
    core.now += costs.access;
    const bool hits = !needs_transfer(line, core.index, use);
    if (!hits || kept[core.index].line != &line || core.now > kept[core.index].until) {
        cores_catch_up(hits ? hit_lead : 0);
    }
    if (needs_transfer(line, core.index, use)) {
        transfer(line, core, use, instruction);
        kept[core.index] = {&line, line.free_at + tenure};
    }
    line.holders |= only(core.index);
    if (use == Use::write || (use == Use::read && line.receiver == core.index)) {
        core.now = std::max(core.now, line.free_at);
    }
    if (use == Use::write) {
        const auto writer = static_cast<uint8_t>(core.index);
        line = {only(writer), core.now, writer, writer, true};
    }
}

} // namespace

void lines_use(const void *address, size_t size, Use use, const void *instruction)
{
    if (running == nullptr || size == 0) {
        return;
    }
    if (cores_is_private(address)) {
        running->now += costs.access;
        return;
    }
    const auto first = reinterpret_cast<uintptr_t>(address);
    const uintptr_t last = (first + size - 1) / bench::cache_line;
    for (uintptr_t number = first / bench::cache_line; number <= last; number++) {
        use_line(line_at(number), use, instruction);
    }
}

} // namespace simulator
