// What the C and C++ tests share: checks, and reading tests/vectors/golden.txt.

#ifndef CHECK_H
#define CHECK_H

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition);                \
            exit(1);                                                                               \
        }                                                                                          \
    } while (0)

#define OK(call) CHECK((call) == ISONOISE_STATUS_OK)

enum { GOLDEN_SAMPLES = 37 * 19 * 9, GOLDEN_BYTES = 256 * 256 * 4 };
static const uint32_t golden_size[3] = {37, 19, 9};
static const int32_t golden_start[3] = {-20, -3, -1};
static const float golden_origin[3] = {0.25f, -0.5f, 0.125f};
static const float golden_step[3] = {1.0f / 64, 3.0f / 128, -1.0f / 32};

// Every step of this is exact, so the compiler may fuse it.
static inline float golden_position(size_t sample, int axis) {
    for (int before = 0; before < axis; ++before) sample /= golden_size[before];
    const int32_t index = golden_start[axis] + (int32_t)(sample % golden_size[axis]);
    return golden_origin[axis] + (float)index * golden_step[axis];
}

// The number at `index` in the line's "name=a,b,c".
static inline double field(const char *line, const char *name, int index, double otherwise) {
    char key[32];
    snprintf(key, sizeof key, " %s=", name);
    const char *found = strstr(line, key);
    if (!found) return otherwise;
    found += strlen(key);
    while (index-- > 0) found = strchr(found, ',') + 1;
    return strtod(found, NULL);
}

static inline int is_about(const char *line, const char *noise) {
    return strncmp(line, noise, strlen(noise)) == 0 && line[strlen(noise)] == ' ';
}

static inline void check_sum(const char *line, const void *bytes, size_t count) {
    uint32_t sum = 0x811c9dc5u;
    for (size_t at = 0; at < count; ++at) sum = (sum ^ ((const uint8_t *)bytes)[at]) * 0x01000193u;
    if (sum != (uint32_t)field(line, "sum", 0, 0)) {
        fprintf(stderr, "got %lu for: %s", (unsigned long)sum, line);
        exit(1);
    }
}

enum { LONGEST_LINE = 1024 };

static inline int for_each_line(const char *path, void (*check)(const char *line)) {
    char line[LONGEST_LINE];
    int count = 0;
    FILE *file = fopen(path, "r");
    CHECK(file);
    for (; fgets(line, sizeof line, file); ++count) check(line);
    fclose(file);
    return count;
}

// The same for recipes.txt, which lies beside golden.txt.
static inline int for_each_recipe(const char *golden, void (*check)(const char *line)) {
    char path[4096];
    snprintf(path, sizeof path, "%.*srecipes.txt", (int)(strlen(golden) - strlen("golden.txt")), golden);
    return for_each_line(path, check);
}

// The text of a line of recipes.txt. It lasts until the next call.
static inline const char *recipe_text(const char *line) {
    static char text[LONGEST_LINE];
    snprintf(text, sizeof text, "%s", strchr(line, '|') + 1);
    for (char *end = text; (end = strchr(end, ';'));) *end = '\n';
    return text;
}

#endif
