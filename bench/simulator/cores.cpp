#include "cores.h"

#include "setup.h"

#include <algorithm>
#include <cmath>
#include <csetjmp>
#include <link.h>
#include <memory>
#include <ucontext.h>
#include <utility>
#include <vector>

namespace simulator
{
namespace
{

constexpr size_t stack_bytes = 256 << 10;

struct Coroutine : Core {
    std::unique_ptr<char[]> stack{new char[stack_bytes]};
    std::vector<char> locals; // its thread-local data, while another runs
    const void *awaited = nullptr;
    bool started = false;
    sigjmp_buf place = {};
};

// The program's thread-local data, which includes all of the library's.
struct Locals {
    char *live = nullptr;
    std::vector<char> initial;
} locals;

std::vector<Coroutine *> waiting; // a heap, with the earliest first
const std::function<bool()> *repeated;
sigjmp_buf finish;

bool later(const Coroutine *a, const Coroutine *b)
{
    return a->now > b->now;
}

Coroutine &self()
{
    return *static_cast<Coroutine *>(running);
}

// The first module is the program.
int find_locals(dl_phdr_info *module, size_t /*size*/, void * /*context*/)
{
    locals.live = static_cast<char *>(module->dlpi_tls_data);
    for (size_t i = 0; i < module->dlpi_phnum; i++) {
        const auto &segment = module->dlpi_phdr[i];
        if (segment.p_type == PT_TLS) {
            // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
            const auto *image = reinterpret_cast<const char *>(module->dlpi_addr + segment.p_vaddr);
            locals.initial.assign(image, image + segment.p_filesz);
            locals.initial.resize(segment.p_memsz);
        }
    }
    return 1;
}

void repeat_steps()
{
    while ((*repeated)()) {
    }
    siglongjmp(finish, 1);
}

// Contexts only start a coroutine, because each switch between them makes a system call.
void resume_earliest()
{
    std::pop_heap(waiting.begin(), waiting.end(), later);
    Coroutine &next = *waiting.back();
    waiting.pop_back();
    bench::require(std::isfinite(next.now), "every core sleeps for ever");
    std::copy(next.locals.begin(), next.locals.end(), locals.live);
    if (next.started) {
        running = &next;
        siglongjmp(next.place, 1);
    }
    ucontext_t context;
    getcontext(&context);
    context.uc_stack = {next.stack.get(), 0, stack_bytes};
    context.uc_link = nullptr;
    makecontext(&context, repeat_steps, 0);
    next.started = true;
    running = &next;
    setcontext(&context);
}

void yield()
{
    Coroutine &core = self();
    running = nullptr;
    std::copy_n(locals.live, core.locals.size(), core.locals.begin());
    waiting.push_back(&core);
    std::push_heap(waiting.begin(), waiting.end(), later);
    if (sigsetjmp(core.place, 0) == 0) {
        resume_earliest();
    }
}

bool lies_in(const void *address, const char *block, size_t size)
{
    return reinterpret_cast<uintptr_t>(address) - reinterpret_cast<uintptr_t>(block) < size;
}

} // namespace

double cores_run(unsigned count, const std::function<bool()> &step)
{
    dl_iterate_phdr(find_locals, nullptr);
    const std::vector<char> hosts(locals.live, locals.live + locals.initial.size());
    std::vector<Coroutine> cores(count);
    for (unsigned index = 0; index < count; index++) {
        cores[index].index = index;
        cores[index].locals = locals.initial;
        waiting.push_back(&cores[index]);
    }
    repeated = &step;
    if (sigsetjmp(finish, 0) == 0) {
        resume_earliest();
    }
    const double end = running->now;
    running = nullptr;
    waiting.clear();
    std::copy(hosts.begin(), hosts.end(), locals.live);
    return end;
}

void cores_catch_up(double lead)
{
    if (!waiting.empty() && running->now > waiting.front()->now + lead) {
        yield();
    }
}

bool cores_is_private(const void *address)
{
    return lies_in(address, self().stack.get(), stack_bytes) ||
           lies_in(address, locals.live, locals.initial.size());
}

bool cores_sleep(const void *word, double deadline)
{
    Coroutine &core = self();
    core.awaited = word;
    core.now = std::max(core.now, deadline + Costs::timer_slack) + Costs::wake_up;
    yield();
    return std::exchange(core.awaited, nullptr) == word;
}

void cores_wake(const void *word, int most)
{
    for (Coroutine *core : waiting) {
        if (core->awaited == word && most > 0) {
            most--;
            core->awaited = nullptr;
            core->now = std::min(core->now, running->now + Costs::wake_up);
        }
    }
    std::make_heap(waiting.begin(), waiting.end(), later);
}

} // namespace simulator
