// What names an entry: a key, whose bytes the C queue hashes and compares, or else an id.
#ifndef LOGFUNNEL_KEYS_HPP
#define LOGFUNNEL_KEYS_HPP

#include "types.hpp"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

namespace lf::detail
{

template <class Key>
inline constexpr bool is_its_bytes = std::has_unique_object_representations_v<Key>;

// Its bytes are an address and a length.
template <class Char, class CharTraits>
inline constexpr bool is_its_bytes<std::basic_string_view<Char, CharTraits>> = false;

// The standard trait refuses these for their assignment operators, which do not matter here.
template <class Tuple, class... Parts>
inline constexpr bool is_its_parts = sizeof(Tuple) == (std::size_t{0} + ... + sizeof(Parts)) &&
                                     ((is_its_bytes<Parts> && !is_c_string<Parts>)&&...);

template <class First, class Second>
inline constexpr bool is_its_bytes<std::pair<First, Second>> =
    is_its_parts<std::pair<First, Second>, First, Second>;

template <class... Parts>
inline constexpr bool is_its_bytes<std::tuple<Parts...>> =
    is_its_parts<std::tuple<Parts...>, Parts...>;

// `lookup` is what a call takes to find an entry, and `locate` gives the same in the terms of C.
template <class Key>
struct naming {
    using name = Key;
    using lookup = const Key &;

    static constexpr bool is_usable()
    {
        constexpr bool is_plain = is_its_bytes<Key> && std::is_same_v<Key, std::decay_t<Key>>;
        static_assert(!is_c_string<Key>,
                      "a char pointer as a key would count by its address: use std::string");
        static_assert(
            is_plain,
            "a key is a string, a string view, or plain bytes with no padding and no floats");
        return is_plain && !is_c_string<Key>;
    }

    // NOLINTNEXTLINE(bugprone-sizeof-expression): a key may be a pointer
    static logfunnel_key locate(lookup key) { return {std::addressof(key), sizeof(Key)}; }
};

template <class Key, class Char>
struct naming_by_text {
    using name = Key;
    using lookup = std::basic_string_view<Char>;

    static constexpr bool is_usable() { return true; }
    static logfunnel_key locate(lookup key) { return {key.data(), key.size() * sizeof(Char)}; }
};

template <class Char, class Allocator>
struct naming<std::basic_string<Char, std::char_traits<Char>, Allocator>>
    : naming_by_text<std::basic_string<Char, std::char_traits<Char>, Allocator>, Char> {
};

template <class Char>
struct naming<std::basic_string_view<Char>> : naming_by_text<std::basic_string_view<Char>, Char> {
};

template <>
struct naming<void> {
    using name = std::uint64_t;
    using lookup = std::uint64_t;

    static constexpr bool is_usable() { return true; }
    static std::uint64_t locate(lookup id) { return id; }
};

// Whether `Kept` would be a view of a temporary string.
template <class Kept, class Source>
inline constexpr bool would_dangle = false;

template <class Char, class CharTraits, class Allocator>
inline constexpr bool would_dangle<std::basic_string_view<Char, CharTraits>,
                                   std::basic_string<Char, CharTraits, Allocator>> = true;

template <class Kept, class Source>
constexpr void refuse_dangling()
{
    static_assert(!would_dangle<Kept, Source>, "a string view of a temporary string would dangle");
}

} // namespace lf::detail

#endif
