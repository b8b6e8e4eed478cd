#ifndef TESTS_H
#define TESTS_H

#include "check.h"
#include <isonoise.h>

// Declares a struct with its defaults.
#define DEFAULT(Type, kind, name)                                                                  \
    Isonoise##Type name;                                                                           \
    OK(isonoise_##kind##_init(&name, sizeof name))

void test_first_calls_from_many_threads(void);
void test_golden(const char *path);
void test_feature_points(void);
void test_bad_input(void);
void test_struct_size(void);
void test_recipes(const char *golden_path);

#endif
