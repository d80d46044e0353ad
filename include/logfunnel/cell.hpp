// How a value lives in the 64-bit word of a C entry, and who owns it on the way in and out.
#ifndef LOGFUNNEL_CELL_HPP
#define LOGFUNNEL_CELL_HPP

#include "codec.hpp"
#include "types.hpp"

#include <cstring>
#include <memory>
#include <new>

namespace lf::detail
{
inline namespace LOGFUNNEL_MODE
{

// A value that is the word itself.
template <class Value>
class in_word
{
public:
    explicit in_word(std::uint64_t word = 0) { std::memcpy(bytes, &word, sizeof word); }

    template <class Source>
    bool make(Source &&source)
    {
        const auto made = static_cast<Value>(std::forward<Source>(source));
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

    void disown() {}

private:
    alignas(std::uint64_t) unsigned char bytes[sizeof(std::uint64_t)];
};

// A value in an allocation of its own, to which the word points.
template <class Value>
class in_box
{
public:
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the word was a pointer
    explicit in_box(std::uint64_t word = 0) : owned(reinterpret_cast<box *>(word)) {}

    // Without memory it gives false, and has not touched `source`.
    template <class Source>
    bool make(Source &&source)
    {
        owned.reset(new (std::nothrow) box{static_cast<Value>(std::forward<Source>(source))});
        return owned != nullptr;
    }

    Value &value() { return owned->value; }
    std::uint64_t word() const { return reinterpret_cast<std::uintptr_t>(owned.get()); }
    void disown() { static_cast<void>(owned.release()); }

private:
    // It hides any operator new of the value's class.
    struct box {
        Value value;
    };

    std::unique_ptr<box> owned;
};

template <class Value>
inline constexpr bool fits_in_word = std::is_trivially_copyable_v<Value> &&
                                     sizeof(Value) <= 8; // NOLINT(bugprone-sizeof-expression)

template <class Value>
using place_for = std::conditional_t<fits_in_word<Value>, in_word<Value>, in_box<Value>>;

// The owner of a word while neither the queue nor the caller has its value.
//
// A value must be whole before the queue takes it, since another thread may pop it at once. So an
// add borrows it from its argument, and gives it back if the queue refuses.
template <class Value>
class cell : public place_for<Value>
{
    static_assert(std::is_object_v<Value> && std::is_same_v<Value, std::remove_cv_t<Value>> &&
                      std::is_move_constructible_v<Value>,
                  "a value is of a movable type, and neither const nor a reference");

    static constexpr bool can_hand_over =
        std::is_move_assignable_v<Value> || std::is_nothrow_move_constructible_v<Value>;

public:
    explicit cell(std::uint64_t word = 0) : place_for<Value>(word) {}

    static constexpr bool hand_over_can_throw =
        std::is_move_assignable_v<Value> && !std::is_nothrow_move_assignable_v<Value>;

    // False for lack of memory.
    template <class Source>
    bool borrow(Source &&source)
    {
        static_assert(std::is_convertible_v<Source, Value>,
                      "the argument must convert to the queue's value type; is std::move missing?");
        if constexpr (std::is_same_v<Source, Value> && !can_hand_over) {
            static_assert(std::is_copy_constructible_v<Value>,
                          "a value needs move assignment, a noexcept move constructor or a copy");
            return this->make(std::as_const(source));
        } else {
            return this->make(std::forward<Source>(source));
        }
    }

    // Ends a borrow of the same argument.
    template <class Source>
    void settle(bool was_accepted, [[maybe_unused]] Source &&source)
    {
        if (was_accepted) {
            this->disown();
        } else if constexpr (std::is_same_v<Source, Value> && can_hand_over) {
            hand_over(source);
        }
    }

    void hand_over(Value &target)
    {
        static_assert(can_hand_over, "this needs move assignment or a noexcept move constructor");
        if constexpr (std::is_move_assignable_v<Value>) {
            target = std::move(this->value());
        } else { // a lambda, say
            std::destroy_at(std::addressof(target));
            ::new (static_cast<void *>(std::addressof(target))) Value(std::move(this->value()));
        }
    }

    template <class Priority>
    entry<Priority, Value> to_entry(const logfunnel_entry &raw)
    {
        return {raw.id, key<Priority>::read(raw), std::move(this->value())};
    }

    template <class Priority>
    edit<Priority, Value> to_edit(const logfunnel_entry &raw, bool present)
    {
        return {raw.id, key<Priority>::read(raw), this->value(), present};
    }
};

// The same steps for a queue without values, in which they have no argument.
template <>
class cell<void>
{
public:
    explicit cell(std::uint64_t /*word*/ = 0) {}

    static constexpr bool hand_over_can_throw = false;

    static bool borrow() { return true; }
    static void settle(bool /*was_accepted*/) {}
    static std::uint64_t word() { return 0; }
    static void disown() {}

    template <class Priority>
    static item<Priority> to_entry(const logfunnel_entry &raw)
    {
        return {raw.id, key<Priority>::read(raw)};
    }

    template <class Priority>
    static edit<Priority, void> to_edit(const logfunnel_entry &raw, bool present)
    {
        return {raw.id, key<Priority>::read(raw), present};
    }
};

// Owns entries that have left the C queue. It destroys those that an exception leaves in it,
// which only a codec that breaks its rules can throw.
template <class Priority, class Value>
class haul
{
public:
    haul(const logfunnel_entry *first, std::size_t count) : next(first), end(first + count) {}
    haul(const haul &) = delete;
    haul &operator=(const haul &) = delete;

    ~haul()
    {
        for (; next != end; ++next) {
            [[maybe_unused]] const cell<Value> dropped(next->value);
        }
    }

    entry<Priority, Value> unload()
    {
        const logfunnel_entry &raw = *next++;
        return cell<Value>(raw.value).template to_entry<Priority>(raw);
    }

    template <class Vector>
    void unload_into(Vector &entries)
    {
        while (next != end) {
            entries.push_back(unload());
        }
    }

private:
    const logfunnel_entry *next;
    const logfunnel_entry *end;
};

} // namespace LOGFUNNEL_MODE
} // namespace lf::detail

#endif
