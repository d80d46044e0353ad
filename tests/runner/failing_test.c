/* CTest expects this program to fail. */
#include "runner.h"

Test(runner, a_false_assertion_fails_the_program)
{
    cr_assert_str_eq("one", "another");
}
