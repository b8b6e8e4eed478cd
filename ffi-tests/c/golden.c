// The released bits, by every call, on every back end, and with flush-to-zero set.

#include "tests.h"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#define READ(type, settings, name) settings.name = (type)field(line, #name, 0, (double)settings.name)
#define READ_LIST(type, settings, name)                                                            \
    for (int at = 0; at < (int)(sizeof settings.name / sizeof(type)); ++at)                        \
    settings.name[at] = (type)field(line, #name, at, (double)settings.name[at])

#define READ_LAYERS(noise)                                                                         \
    READ(float, noise, frequency), READ(uint32_t, noise, seed), READ(uint32_t, noise, octaves);    \
    READ(float, noise, lacunarity), READ(float, noise, gain);                                      \
    READ_LIST(double, noise, world_origin)

static IsonoiseOptions options;
static float out[GOLDEN_BYTES / sizeof(float)];
static float positions[GOLDEN_SAMPLES][3];

static void check_and_clear(const char *line, size_t bytes) {
    check_sum(line, out, bytes);
    memset(out, 0, bytes);
}

#define CHECK_CALLS(name, suffix, kind, channels)                                                  \
    do {                                                                                           \
        const size_t floats = points.count * (channels);                                           \
        OK(isonoise_##name##_grid##suffix(&noise, &grid, &options, out, floats));                  \
        check_and_clear(line, floats * sizeof(float));                                             \
        OK(isonoise_##name##_points##suffix(&noise, &points, &options, out, floats));              \
        check_and_clear(line, floats * sizeof(float));                                             \
        if (options.backend != ISONOISE_BACKEND_SCALAR) break;                                     \
        OK(isonoise_any_grid(ISONOISE_KIND_##kind, &noise, &grid, NULL, out, floats));             \
        check_and_clear(line, floats * sizeof(float));                                             \
        OK(isonoise_any_points(ISONOISE_KIND_##kind, &noise, &points, NULL, out, floats));         \
        check_and_clear(line, floats * sizeof(float));                                             \
        for (size_t at = 0; at < points.count; ++at)                                               \
            OK(isonoise_any_at(ISONOISE_KIND_##kind, &noise, grid.dimensions, positions[at],       \
                               out + at * (channels)));                                            \
        check_and_clear(line, floats * sizeof(float));                                             \
        CHECK(isonoise_any_grid(0, &noise, &grid, NULL, out, floats) ==                            \
              ISONOISE_STATUS_UNKNOWN_ENUM_VALUE);                                                 \
        for (size_t at = 0; at < points.count; ++at)                                               \
            OK(isonoise_##name##_at##suffix(&noise, grid.dimensions, positions[at],                \
                                            out + at * (channels)));                               \
        check_and_clear(line, floats * sizeof(float));                                             \
    } while (0)

#define CHECK_EITHER(name, kind)                                                                   \
    if (field(line, "gradient", 0, 0) == 0) CHECK_CALLS(name, , kind, 1);                          \
    else CHECK_CALLS(name, _with_gradient, kind##_WITH_GRADIENT, 1 + grid.dimensions)

static void check_noise(const char *line) {
    DEFAULT(Grid, grid, grid);
    READ(uint32_t, grid, dimensions);
    memcpy(grid.size, golden_size, sizeof grid.size);
    memcpy(grid.start, golden_start, sizeof grid.start);
    memcpy(grid.origin, golden_origin, sizeof grid.origin);
    memcpy(grid.step, golden_step, sizeof grid.step);

    DEFAULT(Points, points, points);
    points.x = &positions[0][0];
    points.y = &positions[0][1];
    points.z = grid.dimensions == 3 ? &positions[0][2] : NULL;
    points.stride = sizeof positions[0];
    points.count = grid.dimensions == 3 ? GOLDEN_SAMPLES : GOLDEN_SAMPLES / golden_size[2];

    if (is_about(line, "simple")) {
        DEFAULT(Simple, simple, noise);
        READ(float, noise, scale), READ(uint32_t, noise, hash);
        CHECK_EITHER(simple, SIMPLE);
    } else if (is_about(line, "gradient")) {
        DEFAULT(Gradient, gradient, noise);
        READ(float, noise, scale), READ(uint32_t, noise, hash);
        CHECK_CALLS(gradient, , GRADIENT, 1);
    } else if (is_about(line, "voronoi")) {
        DEFAULT(Voronoi, voronoi, noise);
        READ(float, noise, angle_offset), READ(float, noise, cell_density);
        READ(uint32_t, noise, hash), READ(uint32_t, noise, output);
        CHECK_CALLS(voronoi, , VORONOI, 1);
    } else if (is_about(line, "value")) {
        DEFAULT(Value, value, noise);
        READ_LAYERS(noise);
        READ(uint32_t, noise, quality);
        READ_LIST(uint32_t, noise, period);
        CHECK_EITHER(value, VALUE);
    } else if (is_about(line, "perlin")) {
        DEFAULT(Perlin, perlin, noise);
        READ_LAYERS(noise);
        READ(uint32_t, noise, style), READ(float, noise, feedback);
        READ_LIST(uint32_t, noise, period);
        CHECK_EITHER(perlin, PERLIN);
    } else if (is_about(line, "simplex")) {
        DEFAULT(Simplex, simplex, noise);
        READ_LAYERS(noise);
        READ(uint32_t, noise, style), READ(float, noise, feedback);
        CHECK_EITHER(simplex, SIMPLEX);
    } else {
        DEFAULT(Worley, worley, noise);
        READ_LAYERS(noise);
        READ(uint32_t, noise, metric), READ(uint32_t, noise, output), READ(float, noise, jitter);
        READ(float, noise, evolution_period);
        READ_LIST(uint32_t, noise, period);
        READ_LIST(float, noise, evolution);
        CHECK_CALLS(worley, , WORLEY, 1);
    }
}

// Baked in one call, and baked raw and then finished.
#define CHECK_TEXELS(Texel, name)                                                                  \
    do {                                                                                           \
        OK(isonoise_worley_texture_##name(&texture, &finish, &options, (Texel *)out, count));      \
        check_and_clear(line, count * sizeof(Texel));                                              \
        OK(isonoise_finish_##name(&finish, raw, count, &options, (Texel *)out, count));            \
        check_and_clear(line, count * sizeof(Texel));                                              \
    } while (0)

static void check_texture(const char *line) {
    static float raw[GOLDEN_BYTES / sizeof(float)];
    DEFAULT(WorleyTexture, worley_texture, texture);
    READ(uint32_t, texture, dimensions), READ(double, texture, seed), READ(uint32_t, texture, hash);
    READ(float, texture, frequency), READ(uint32_t, texture, tileable);
    READ(uint32_t, texture, fbm_iterations);
    READ(uint32_t, texture, metric), READ(uint32_t, texture, output);
    READ_LIST(uint32_t, texture, resolution);
    READ_LIST(float, texture, evolution);
    DEFAULT(Finish, finish, finish);
    READ(uint32_t, finish, remap), READ(uint32_t, finish, invert), READ(float, finish, contrast);
    READ_LIST(float, finish, remap_range);

    size_t count = 1;
    for (uint32_t axis = 0; axis < texture.dimensions; ++axis) count *= texture.resolution[axis];
    OK(isonoise_worley_texture_f32(&texture, NULL, &options, raw, count));
    const int bits = (int)field(line, "bits", 0, 0);
    if (bits == 8) CHECK_TEXELS(uint8_t, u8);
    else if (bits == 16) CHECK_TEXELS(uint16_t, u16);
    else {
        CHECK_TEXELS(float, f32);
        OK(isonoise_finish_f32(&finish, raw, count, &options, raw, count));
        check_sum(line, raw, count * sizeof(float));
    }
}

static void check_line(const char *line) {
    OK(isonoise_options_init(&options, sizeof options));
    for (options.backend = 1; options.backend <= ISONOISE_BACKEND_PORTABLE; ++options.backend)
        if (isonoise_backend_available(options.backend))
            (is_about(line, "texture") ? check_texture : check_noise)(line);
}

static void flip_flush_to_zero(void) {
#if defined(__x86_64__)
    _mm_setcsr(_mm_getcsr() ^ 0x8040u);
#elif defined(__aarch64__)
    uint64_t control;
    __asm__ volatile("mrs %0, fpcr" : "=r"(control));
    __asm__ volatile("msr fpcr, %0" : : "r"(control ^ (1u << 24)));
#elif defined(__arm__)
    uint32_t control;
    __asm__ volatile("vmrs %0, fpscr" : "=r"(control));
    __asm__ volatile("vmsr fpscr, %0" : : "r"(control ^ (1u << 24)));
#else
    puts("C: flush-to-zero is not tested on this architecture");
#endif
}

void test_golden(const char *path) {
    for (size_t sample = 0; sample < GOLDEN_SAMPLES; ++sample)
        for (int axis = 0; axis < 3; ++axis) positions[sample][axis] = golden_position(sample, axis);
    for (int round = 0; round < 2; ++round) {
        CHECK(for_each_line(path, check_line) >= 75);
        flip_flush_to_zero();
    }
}

void test_feature_points(void) {
    DEFAULT(Worley, worley, noise);
    DEFAULT(FeaturePoint, feature_point, nearest);
    for (uint32_t dimensions = 2; dimensions <= 3; ++dimensions) {
        const float position[3] = {0.3f, -1.7f, 2.2f};
        float distance, offset[3] = {0};
        OK(isonoise_worley_nearest(&noise, dimensions, position, &nearest));
        OK(isonoise_worley_at(&noise, dimensions, position, &distance));
        OK(isonoise_worley_feature_point(&noise, dimensions, nearest.cell, offset));
        CHECK(nearest.distance == distance);
        for (int axis = 0; axis < 3; ++axis)
            CHECK(nearest.position[axis] == ((float)nearest.cell[axis] + offset[axis]) / 4);
    }
}
