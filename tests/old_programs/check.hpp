// A check that includes no header of the library, so that a program can be built with any.
#ifndef OLD_PROGRAMS_CHECK_HPP
#define OLD_PROGRAMS_CHECK_HPP

#undef NDEBUG
#include <cassert>

// The condition may hold commas, and has effects.
#define CHECK(...) assert(static_cast<bool>((__VA_ARGS__)))

#endif
