// Programs compiled with older, smaller structs and with newer, larger ones.

#include "tests.h"

static const float position[2] = {0.3f, 0.7f};

static float worley_at(const void *noise) {
    float value;
    OK(isonoise_worley_at(noise, 2, position, &value));
    return value;
}

// On the heap, where a sanitizer sees a read or a write past their ends.
static void older(float expected) {
    struct Older {
        uint32_t struct_size;
        float frequency;
        uint32_t seed;
    } *noise = malloc(sizeof *noise);
    OK(isonoise_worley_init((IsonoiseWorley *)noise, sizeof *noise));
    CHECK(noise->struct_size == sizeof *noise && noise->frequency == 4);
    noise->seed = 5;
    CHECK(worley_at(noise) == expected);

    struct OlderPoint {
        uint32_t struct_size;
        int32_t cell[3];
    } *point = malloc(sizeof *point);
    OK(isonoise_feature_point_init((IsonoiseFeaturePoint *)point, sizeof *point));
    OK(isonoise_worley_nearest((IsonoiseWorley *)noise, 2, position, (IsonoiseFeaturePoint *)point));
    CHECK(point->struct_size == sizeof *point && point->cell[1] >= 1);
    free(point);
    free(noise);
}

// Structs that have gained a double may still lie at any multiple of 4, and end at any.
static void before_the_doubles(float expected) {
    for (size_t size = 12; size <= sizeof(IsonoiseWorley); size += 4) {
        uint32_t *words = malloc(size + 4);
        void *noise = words + 1;
        OK(isonoise_worley_init(noise, size));
        words[1 + offsetof(IsonoiseWorley, seed) / 4] = 5;
        CHECK(worley_at(noise) == expected);
        if (size > offsetof(IsonoiseWorley, world_origin) && size % 8 != 0) {
            float value;
            words[size / 4] = 1;
            CHECK(isonoise_worley_at(noise, 2, position, &value) == ISONOISE_STATUS_UNKNOWN_FIELD);
        }
        free(words);
    }
}

static void newer(float expected) {
    struct {
        IsonoiseWorley known;
        uint32_t added[2];
    } noise;
    memset(&noise, 0xff, sizeof noise);
    OK(isonoise_worley_init(&noise.known, sizeof noise));
    CHECK(noise.known.struct_size == sizeof noise && noise.added[0] == 0 && noise.added[1] == 0);
    noise.known.seed = 5;
    CHECK(worley_at(&noise) == expected);

    float value;
    noise.added[1] = 1;
    CHECK(isonoise_worley_at(&noise.known, 2, position, &value) == ISONOISE_STATUS_UNKNOWN_FIELD);
}

void test_struct_size(void) {
    DEFAULT(Worley, worley, noise);
    noise.seed = 5;
    older(worley_at(&noise));
    before_the_doubles(worley_at(&noise));
    newer(worley_at(&noise));

    CHECK(isonoise_worley_init(NULL, sizeof noise) == ISONOISE_STATUS_NULL_POINTER);
    const size_t bad_sizes[] = {0, 6, 4096, SIZE_MAX};
    for (int index = 0; index < 4; ++index)
        CHECK(isonoise_worley_init(&noise, bad_sizes[index]) == ISONOISE_STATUS_UNINITIALIZED_STRUCT);
    CHECK(noise.seed == 5);
}
