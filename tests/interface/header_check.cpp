#include "header_check.c" // NOLINT(bugprone-suspicious-include): one program, two languages
