// What the value word of a C entry stands for: a small value itself, or a box with all the parts of
// the entry that fit nowhere else.
#ifndef LOGFUNNEL_STORAGE_HPP
#define LOGFUNNEL_STORAGE_HPP

#include "box_allocator.hpp"
#include "traits.hpp"

#include <cstring>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

template <class Value>
class in_word
{
public:
    using key_part = nothing;
    using priority_part = nothing;

    in_word(const box_allocator & /*boxes*/, std::uint64_t word) { adopt(word); }

    template <class Source>
    bool make(nothing /*key*/, nothing /*priority*/, Source &&source)
    {
        [[maybe_unused]] const auto made = static_cast<Value>(std::forward<Source>(source));
        if constexpr (!std::is_empty_v<Value>) {
            // NOLINTNEXTLINE(bugprone-sizeof-expression): a value may be a pointer
            std::memcpy(bytes, std::addressof(made), sizeof made);
        }
        return true;
    }

    Value &value() { return *std::launder(reinterpret_cast<Value *>(bytes)); }

    std::uint64_t word() const
    {
        std::uint64_t word = 0;
        std::memcpy(&word, bytes, sizeof word);
        return word;
    }

    void adopt(std::uint64_t word) { std::memcpy(bytes, &word, sizeof word); }
    void disown() {}

private:
    alignas(std::uint64_t) unsigned char bytes[sizeof(std::uint64_t)];
};

// A part of a box. One that is `nothing` takes no room.
template <int Index, class Part>
struct slot {
    template <class Source>
    slot(std::in_place_t /*tag*/, Source &&source)
        : part(static_cast<Part>(std::forward<Source>(source)))
    {
    }

    Part part;
};

template <int Index>
struct slot<Index, nothing> {
    slot(std::in_place_t /*tag*/, nothing /*source*/) {}

    static inline nothing part;
};

// The C queue reads the key and the priority at any time, so they never change while it has the
// box.
template <class Key, class Priority, class Value>
class in_box
{
public:
    using key_part = Key;
    using priority_part = Priority;

    in_box(const box_allocator &boxes, std::uint64_t word) : owned(at(word), boxes) {}

    // Without memory it gives false, and has not touched the sources.
    template <class... Sources>
    bool make(Sources &&...sources)
    {
        owned.reset(owned.get_deleter().template make<box>(std::forward<Sources>(sources)...));
        return owned != nullptr;
    }

    static Key &key_at(std::uint64_t word) { return at(word)->slot<0, Key>::part; }
    static Priority &priority_at(std::uint64_t word) { return at(word)->slot<1, Priority>::part; }

    Value &value() { return owned->slot<2, Value>::part; }
    std::uint64_t word() const { return reinterpret_cast<std::uintptr_t>(owned.get()); }
    void adopt(std::uint64_t word) { owned.reset(at(word)); }
    void disown() { static_cast<void>(owned.release()); }

private:
    struct box : slot<0, Key>, slot<1, Priority>, slot<2, Value> {
        template <class K, class P, class V>
        box(K &&key, P &&priority, V &&value)
            : slot<0, Key>(std::in_place, std::forward<K>(key)), slot<1, Priority>(
                                                                     std::in_place,
                                                                     std::forward<P>(priority)),
              slot<2, Value>(std::in_place, std::forward<V>(value))
        {
        }
    };

    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word was a pointer
    static box *at(std::uint64_t word) { return reinterpret_cast<box *>(word); }

    std::unique_ptr<box, box_allocator> owned;
};

template <class Traits, class Value = or_nothing<typename Traits::value>>
inline constexpr bool needs_box = Traits::has_boxed_items || !std::is_trivially_copyable_v<Value> ||
                                  sizeof(Value) > 8; // NOLINT(bugprone-sizeof-expression)

template <class Traits, class Value = or_nothing<typename Traits::value>>
using storage_for = std::conditional_t<
    needs_box<Traits>,
    in_box<or_nothing<typename Traits::key>,
           std::conditional_t<Traits::ranking::is_boxed, typename Traits::priority, nothing>,
           Value>,
    in_word<Value>>;

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
