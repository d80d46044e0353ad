/* Found in place of Criterion's header by programs that link the in-process runner. */
#include "../runner.h"
