// logfunnel for C++17: an owning queue, typed on its priority and its value.
//
// Start at lf::queue in logfunnel/queue.hpp. <logfunnel.h> has the rules, and docs/cxx.md lists
// where a member differs from the C call of its name. Include this header, not its parts.
#ifndef LOGFUNNEL_HPP
#define LOGFUNNEL_HPP

#if !defined(__cplusplus) || __cplusplus < 201703L
#error "<logfunnel.hpp> needs C++17: compile with -std=c++17 or later, or use <logfunnel.h>"
#else
#include "logfunnel/queue.hpp"
#endif

#endif
