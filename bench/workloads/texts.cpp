// Strings in a queue. The threads add `size` different ones to a new queue, and then pop them all.
#include "team.h"
#include "workloads.h"

#include <malloc.h>

namespace bench
{
namespace
{

// No text fits inside a std::string, so every contestant allocates once for each.
constexpr size_t shortest_text = 16;

// So many texts begin with the same 8 bytes, on average, and a prefix cannot put those in order.
constexpr size_t stem_bytes = 8;
constexpr uint64_t texts_per_stem = 8;

constexpr uint64_t letters = 26;

void spell(uint64_t number, char *first, const char *end)
{
    for (; first != end; first++, number /= letters) {
        *first = static_cast<char>('a' + number % letters);
    }
}

// A stem, then the index, which makes it unique, and then some more letters.
Text text_at(uint64_t index, uint64_t size)
{
    const uint64_t bits = scramble(~index);
    Text text = {};
    text.size = static_cast<uint8_t>(shortest_text + (bits >> 60));
    char *start = text.bytes.data();
    spell(scramble(bits % (size / texts_per_stem + 1)), start, start + stem_bytes);
    spell(index, start + stem_bytes, start + shortest_text);
    spell(bits, start + shortest_text, start + text.size);
    return text;
}

uint64_t checksum_of(const Text &text)
{
    return scramble(std::hash<std::string_view>()(text.view()) ^ text.priority);
}

// What each thread adds, and the sum of what must come out.
struct Script {
    std::vector<std::vector<Text>> adds;
    uint64_t checksum = 0;
};

Script script_words(uint64_t size, unsigned threads)
{
    Script script = {std::vector<std::vector<Text>>(threads)};
    for (uint64_t index = 0; index < size; index++) {
        script.adds[index % threads].push_back(text_at(index, size));
        script.checksum += checksum_of(script.adds[index % threads].back());
    }
    return script;
}

// Every third offer is of a key that its thread has offered before. No two priorities are equal.
Script script_frontier(uint64_t size, unsigned threads)
{
    Script script = {std::vector<std::vector<Text>>(threads)};
    for (unsigned thread = 0; thread < threads; thread++) {
        Random random(thread);
        std::vector<Text> best;
        for (uint64_t index = thread; index < size; index += threads) {
            best.push_back(text_at(index, size));
            best.back().priority = random.bits();
            script.adds[thread].push_back(best.back());
            if (best.size() % 2 == 0) {
                Text &known = best[random.below(best.size())];
                Text again = known;
                again.priority = random.bits();
                script.adds[thread].push_back(again);
                known.priority = std::min(known.priority, again.priority);
            }
        }
        for (const Text &text : best) {
            script.checksum += checksum_of(text);
        }
    }
    return script;
}

// With no adds beside them, each thread's pops must be in order.
void verify(const std::vector<std::vector<Text>> &popped, uint64_t checksum)
{
    for (const std::vector<Text> &texts : popped) {
        for (size_t i = 0; i < texts.size(); i++) {
            require(i == 0 || std::pair(texts[i - 1].priority, texts[i - 1].view()) <
                                  std::pair(texts[i].priority, texts[i].view()),
                    "pops are out of order");
            checksum -= checksum_of(texts[i]);
        }
    }
    require(checksum == 0, "a string is lost or changed");
}

Outcome add_and_pop(TextQueue &queue, const Script &script, uint64_t size)
{
    const auto threads = static_cast<unsigned>(script.adds.size());
    std::vector<std::vector<Text>> popped(threads);
    for (unsigned thread = 0; thread < threads; thread++) {
        popped[thread].resize((size + thread) / threads);
    }
    Outcome outcome = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        for (const Text &text : script.adds[thread]) {
            tally.count(queue.add(text));
        }
        return tally;
    });
    const Outcome pops = team_run(threads, std::nullopt, [&](unsigned thread, const StopFlag &) {
        Tally tally;
        for (Text &text : popped[thread]) {
            tally.count(queue.pop(text));
        }
        return tally;
    });
    outcome.tallies[0].calls += pops.total(&Tally::calls);
    outcome.seconds += pops.seconds;
    Text extra = {};
    require(!queue.pop(extra), "a string is in the queue twice");
    verify(popped, script.checksum);
    return outcome;
}

double play(const Maker<TextQueue> &make, const Setup &setup, const Script &script, double seconds)
{
    return team_repeat(seconds, [&] {
        // Or this queue would pay for tidying the last one's blocks, or get its pages for nothing.
        malloc_trim(0);
        return add_and_pop(*make(setup), script, setup.size);
    });
}

} // namespace

double workload_words(Arena &arena, unsigned threads, double seconds)
{
    const Script script = script_words(arena.setup.size, threads);
    return play(arena.contestant->make_words, arena.setup, script, seconds);
}

double workload_frontier(Arena &arena, unsigned threads, double seconds)
{
    const Script script = script_frontier(arena.setup.size, threads);
    return play(arena.contestant->make_frontier, arena.setup, script, seconds);
}

} // namespace bench
