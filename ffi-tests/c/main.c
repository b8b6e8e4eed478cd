// A C99 program that uses the whole C ABI. Its argument is the path of golden.txt.

#include "tests.h"

int main(int count, char **arguments) {
    CHECK(count == 2);
#ifndef __EMSCRIPTEN__ // It has one thread.
    test_first_calls_from_many_threads();
#endif
    test_golden(arguments[1]);
    test_feature_points();
    test_bad_input();
    test_struct_size();
    test_recipes(arguments[1]);
    isonoise_shutdown();

    printf("C: isonoise %s passed on", isonoise_version());
    for (uint32_t backend = 1; backend <= ISONOISE_BACKEND_PORTABLE; ++backend)
        if (isonoise_backend_available(backend)) printf(" %s", isonoise_backend_name(backend));
    puts("");
    return 0;
}
