// The code of version 0.2.0, as released. It never changes.
#ifndef LOGFUNNEL_HPP
#define LOGFUNNEL_HPP
#if !defined(__cplusplus) || __cplusplus < 201703L
#error "<logfunnel.hpp> needs C++17: compile with -std=c++17 or later, or use <logfunnel.h>"
#else
#include "logfunnel/queue.hpp"
#endif
#endif
