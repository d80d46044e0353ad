// A priority, or a part of one, that runs the other way.
#ifndef LOGFUNNEL_DESCENDING_HPP
#define LOGFUNNEL_DESCENDING_HPP

#include <type_traits>
#include <utility>

namespace lf
{

// The larger `value` is the smaller `descending`. Unlike a minus sign, it suits any type.
template <class Part>
struct descending { // NOLINT(bugprone-exception-escape): it moves as its value does
    Part value{};

    descending() = default;

    template <class Source = Part,
              std::enable_if_t<
                  std::conjunction_v<std::negation<std::is_same<std::decay_t<Source>, descending>>,
                                     std::is_convertible<Source, Part>>,
                  int> = 0>
    constexpr descending(Source &&source) : value(static_cast<Part>(std::forward<Source>(source)))
    {
    }

    friend bool operator==(const descending &a, const descending &b) { return a.value == b.value; }
    friend bool operator!=(const descending &a, const descending &b) { return !(a == b); }
    friend bool operator<(const descending &a, const descending &b) { return b.value < a.value; }
    friend bool operator>(const descending &a, const descending &b) { return b < a; }
    friend bool operator<=(const descending &a, const descending &b) { return !(b < a); }
    friend bool operator>=(const descending &a, const descending &b) { return !(a < b); }
};

template <class Part>
descending(Part) -> descending<Part>;

} // namespace lf

#endif
