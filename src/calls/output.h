/* Where a take of several entries puts them. */
#ifndef LF_OUTPUT_H
#define LF_OUTPUT_H

#include "platform/compiler.h"

#include <logfunnel.h>

typedef struct lf_output {
    logfunnel_entry *entries;
    size_t room;
    size_t count;
} lf_output;

LF_INLINE size_t lf_output_space(const lf_output *output)
{
    return output->room - output->count;
}

#endif
