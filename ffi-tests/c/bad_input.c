// Each kind of bad input has its own status and message, and the output stays as it was.

#include "tests.h"
#include <math.h>

enum { ROOM = 64 };
static float out[ROOM];

#define REFUSED(status, call)                                                                      \
    do {                                                                                           \
        for (int at = 0; at < ROOM; ++at) out[at] = -7;                                            \
        CHECK((call) == ISONOISE_STATUS_##status);                                                 \
        for (int at = 0; at < ROOM; ++at) CHECK(out[at] == -7);                                    \
    } while (0)

// The call is refused while the field has the value.
#define REFUSED_WITH(type, place, value, status, call)                                             \
    do {                                                                                           \
        type const saved = place;                                                                  \
        place = value;                                                                             \
        REFUSED(status, call);                                                                     \
        place = saved;                                                                             \
        OK(call);                                                                                  \
    } while (0)

static void bad_points(void) {
    static const float axis[8] = {0};
    DEFAULT(Simple, simple, noise);
    DEFAULT(Points, points, points);
    OK(isonoise_simple_points(&noise, &points, NULL, NULL, 0));
    points.x = points.y = axis;
    points.count = 8;
    const float *const odd = (const float *)((uintptr_t)axis + 1);

#define CALL isonoise_simple_points(&noise, &points, NULL, out, ROOM)
    REFUSED_WITH(const float *, points.y, NULL, NULL_POINTER, CALL);
    REFUSED_WITH(const float *, points.x, odd, MISALIGNED_POINTER, CALL);
    REFUSED_WITH(const float *, points.x, out, OUTPUT_OVERLAPS_INPUT, CALL);
    REFUSED_WITH(const float *, points.y, out + 7, OUTPUT_OVERLAPS_INPUT, CALL);
    REFUSED_WITH(const float *, points.z, axis, NO_THIRD_DIMENSION, CALL);
    REFUSED_WITH(size_t, points.stride, 0, BAD_STRIDE, CALL);
    REFUSED_WITH(size_t, points.stride, 6, BAD_STRIDE, CALL);
    REFUSED_WITH(size_t, points.stride, SIZE_MAX - 3, SIZE_OVERFLOW, CALL);
    REFUSED_WITH(size_t, points.count, ROOM + 1, OUTPUT_TOO_SHORT, CALL);
    REFUSED_WITH(uint32_t, noise.hash, 3, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(uint32_t, noise.hash, ISONOISE_HASH_LEGACY_MOD, UNSUPPORTED_HASH, CALL);
    REFUSED_WITH(float, noise.scale, NAN, BAD_SCALE, CALL);
#undef CALL
    REFUSED(NULL_POINTER, isonoise_simple_points(NULL, &points, NULL, out, ROOM));
    REFUSED(NULL_POINTER, isonoise_simple_points(&noise, NULL, NULL, out, ROOM));
    REFUSED(NULL_POINTER, isonoise_simple_points(&noise, &points, NULL, NULL, ROOM));
    REFUSED(OUTPUT_TOO_SHORT, isonoise_simple_points_with_gradient(&noise, &points, NULL, out, 23));
    REFUSED(NULL_POINTER, isonoise_simple_at(&noise, 2, NULL, out));
    REFUSED(NULL_POINTER, isonoise_simple_at(&noise, 2, axis, NULL));
    REFUSED(BAD_DIMENSIONS, isonoise_simple_at(&noise, UINT32_MAX, axis, out));
    REFUSED(NO_THIRD_DIMENSION, isonoise_simple_at(&noise, 3, axis, out));

    // Only what is written counts as output.
    points.x = out + 8;
    OK(isonoise_simple_points(&noise, &points, NULL, out, SIZE_MAX));
    points.count = SIZE_MAX;
    REFUSED(SIZE_OVERFLOW, isonoise_simple_points(&noise, &points, NULL, out, SIZE_MAX));
}

static void bad_grids(void) {
    DEFAULT(Worley, worley, noise);
    DEFAULT(Grid, grid, grid);
    DEFAULT(Options, options, options);
    const uint32_t absent =
        isonoise_backend_available(ISONOISE_BACKEND_NEON) ? ISONOISE_BACKEND_AVX2 : ISONOISE_BACKEND_NEON;

#define CALL isonoise_worley_grid(&noise, &grid, &options, out, ROOM)
    REFUSED_WITH(uint32_t, options.backend, absent, BACKEND_UNAVAILABLE, CALL);
    REFUSED_WITH(uint32_t, options.backend, 99, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(uint32_t, options.struct_size, 0, UNINITIALIZED_STRUCT, CALL);
    REFUSED_WITH(uint32_t, grid.struct_size, 0xcdcdcdcdu, UNINITIALIZED_STRUCT, CALL);
    REFUSED_WITH(uint32_t, grid.dimensions, 1, BAD_DIMENSIONS, CALL);
    REFUSED_WITH(float, grid.step[1], INFINITY, BAD_GRID, CALL);
    REFUSED_WITH(float, grid.origin[0], 1e9f, OUTSIDE_DOMAIN, CALL);
    REFUSED_WITH(uint32_t, noise.struct_size, 0, UNINITIALIZED_STRUCT, CALL);
    REFUSED_WITH(uint32_t, noise.metric, 4, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(uint32_t, noise.output, UINT32_MAX, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(uint32_t, noise.octaves, 17, BAD_OCTAVES, CALL);
    REFUSED_WITH(float, noise.frequency, INFINITY, BAD_FREQUENCY, CALL);
    REFUSED_WITH(float, noise.jitter, NAN, BAD_JITTER, CALL);
    REFUSED_WITH(float, noise.lacunarity, NAN, BAD_LACUNARITY, CALL);
    REFUSED_WITH(float, noise.gain, NAN, BAD_GAIN, CALL);
    REFUSED_WITH(float, noise.evolution[2], NAN, BAD_EVOLUTION, CALL);
    REFUSED_WITH(float, noise.evolution_period, -1, BAD_EVOLUTION_PERIOD, CALL);
    REFUSED_WITH(double, noise.world_origin[1], (double)INFINITY, BAD_WORLD_ORIGIN, CALL);
    noise.output = ISONOISE_WORLEY_OUTPUT_EDGE;
    REFUSED_WITH(uint32_t, noise.metric, ISONOISE_METRIC_CUBIC, EDGE_NEEDS_EUCLIDEAN, CALL);

    // In 32 bits, this product wraps to 0.
    grid.dimensions = 3;
    grid.size[0] = grid.size[1] = grid.size[2] = 4096;
    if (sizeof(size_t) == 4) REFUSED(SIZE_OVERFLOW, CALL);
    else REFUSED(OUTPUT_TOO_SHORT, CALL);
    grid.size[0] = grid.size[1] = grid.size[2] = UINT32_MAX;
    REFUSED(SIZE_OVERFLOW, CALL);
#undef CALL
    grid.size[1] = 0;
    OK(isonoise_worley_grid(&noise, &grid, NULL, NULL, 0));
    REFUSED(NULL_POINTER, isonoise_worley_feature_point(&noise, 2, NULL, out));
    REFUSED(NULL_POINTER, isonoise_worley_nearest(&noise, 2, out, NULL));
}

static void bad_layers(void) {
    const float position[2] = {0.3f, 0.7f};
    DEFAULT(Perlin, perlin, perlin);
    DEFAULT(Simplex, simplex, simplex);
    DEFAULT(Value, value, value);
    REFUSED_WITH(uint32_t, perlin.style, 3, BAD_STYLE, isonoise_perlin_at(&perlin, 2, position, out));
    REFUSED_WITH(uint32_t, perlin.reserved, 1, UNKNOWN_FIELD, isonoise_perlin_at(&perlin, 2, position, out));
    REFUSED_WITH(float, simplex.feedback, 1.5f, BAD_FEEDBACK, isonoise_simplex_at(&simplex, 2, position, out));
    REFUSED_WITH(uint32_t, value.quality, 2, BAD_QUALITY, isonoise_value_at(&value, 2, position, out));
    CHECK(strstr(isonoise_status_message(ISONOISE_STATUS_BAD_STYLE), "style"));
    CHECK(strstr(isonoise_status_message(ISONOISE_STATUS_BAD_QUALITY), "quality"));
}

static void bad_textures(void) {
    DEFAULT(WorleyTexture, worley_texture, texture);
    DEFAULT(Finish, finish, finish);
    texture.resolution[0] = texture.resolution[1] = 8;

#define CALL isonoise_worley_texture_f32(&texture, &finish, NULL, out, ROOM)
    REFUSED_WITH(uint32_t, texture.resolution[0], 0, BAD_RESOLUTION, CALL);
    REFUSED_WITH(uint32_t, texture.resolution[0], 9, OUTPUT_TOO_SHORT, CALL);
    REFUSED_WITH(uint32_t, texture.tileable, 2, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(uint32_t, texture.fbm_iterations, 9, BAD_FBM_ITERATIONS, CALL);
    REFUSED_WITH(double, texture.seed, (double)NAN, BAD_SEED, CALL);
    REFUSED_WITH(uint32_t, finish.remap, 3, UNKNOWN_ENUM_VALUE, CALL);
    REFUSED_WITH(float, finish.contrast, NAN, BAD_CONTRAST, CALL);
#undef CALL
    REFUSED(OUTPUT_OVERLAPS_INPUT, isonoise_finish_f32(NULL, out + 1, 8, NULL, out, ROOM));
    REFUSED(OUTPUT_OVERLAPS_INPUT, isonoise_finish_u8(NULL, out, 8, NULL, (uint8_t *)out, ROOM));

    REFUSED(UNKNOWN_ENUM_VALUE, isonoise_worley_texture_set_return_type(&texture, 4));
    OK(isonoise_worley_texture_set_return_type(&texture, ISONOISE_RETURN_TYPE_IRREGULAR_ROCK));
    CHECK(texture.metric == ISONOISE_METRIC_CUBIC && texture.resolution[0] == 8);
    CHECK(texture.output == ISONOISE_WORLEY_OUTPUT_F2_MINUS_F1);
    texture.hash = ISONOISE_HASH_LEGACY_SINE;
    texture.tileable = 1;
    REFUSED_WITH(float, texture.frequency, 2, TOO_FEW_CELLS_TO_TILE,
                 isonoise_worley_texture_check_tiling(&texture));
}

void test_bad_input(void) {
    bad_points();
    bad_grids();
    bad_layers();
    bad_textures();

    for (int32_t status = 0; status <= ISONOISE_STATUS_BAD_QUALITY; ++status)
        for (int32_t other = -1; other < status; ++other)
            CHECK(strcmp(isonoise_status_message(status), isonoise_status_message(other)) != 0);
    CHECK(strstr(isonoise_status_message(ISONOISE_STATUS_BAD_OCTAVES), "1 to 16"));
    CHECK(strcmp(isonoise_backend_name(99), "unknown") == 0 && !isonoise_backend_available(99));
    CHECK(isonoise_backend_available(isonoise_backend_best()));
}
