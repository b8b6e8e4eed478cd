// Recipes and their shaders: the stored bits, and what is refused.

#include "tests.h"

static float out[4 * GOLDEN_SAMPLES], positions[3 * GOLDEN_SAMPLES];

static IsonoiseProgram *compile(const char *text) {
    IsonoiseProgram *program;
    char message[512] = "unset";
    OK(isonoise_program_new(text, strlen(text), &program, message, sizeof message));
    CHECK(message[0] == 0);
    return program;
}

static void check_stored(const char *line) {
    IsonoiseProgram *program = compile(recipe_text(line));
    float inputs[8];
    DEFAULT(Recipe, recipe, recipe);
    recipe.program = program;
    recipe.seed = (uint32_t)field(line, "seed", 0, 0);
    recipe.inputs = inputs;
    recipe.input_count = (size_t)field(line, "input_count", 0, 0);
    for (size_t index = 0; index < recipe.input_count; ++index) inputs[index] = (float)field(line, "inputs", (int)index, 0);

    DEFAULT(Grid, grid, grid);
    grid.dimensions = (uint32_t)field(line, "dimensions", 0, 2);
    for (int axis = 0; axis < 3; ++axis) {
        recipe.world_origin[axis] = field(line, "world_origin", axis, 0);
        grid.size[axis] = golden_size[axis];
        grid.start[axis] = golden_start[axis];
        grid.origin[axis] = golden_origin[axis];
        grid.step[axis] = golden_step[axis];
    }
    const size_t channels = isonoise_program_output_count(program);
    const size_t count = GOLDEN_SAMPLES / (grid.dimensions == 3 ? 1 : golden_size[2]), floats = count * channels;
    OK(isonoise_recipe_grid(&recipe, &grid, NULL, out, floats));
    check_sum(line, out, floats * sizeof *out);

    for (size_t at = 0; at < 3 * count; ++at) positions[at] = golden_position(at / 3, (int)(at % 3));
    const IsonoisePoints points = {sizeof points, positions, positions + 1, grid.dimensions == 3 ? positions + 2 : NULL, 12, count};
    memset(out, 0, sizeof out);
    OK(isonoise_any_points(ISONOISE_KIND_RECIPE, &recipe, &points, NULL, out, floats));
    check_sum(line, out, floats * sizeof *out);

    // One at a time is slow under an emulator, so a few stand for the rest.
    for (size_t at = 0; at < count; at += 50) {
        memset(out + at * channels, 0, channels * sizeof *out);
        OK(isonoise_recipe_at(&recipe, grid.dimensions, positions + 3 * at, out + at * channels));
    }
    check_sum(line, out, floats * sizeof *out);
    isonoise_program_free(program);
}

static void check_bad_text(void) {
    IsonoiseProgram *program = (IsonoiseProgram *)(void *)out;
    char message[512];
    CHECK(isonoise_program_new("\noutput v = perlim()", 20, &program, message, sizeof message) == ISONOISE_STATUS_BAD_RECIPE);
    CHECK(!program && strstr(message, "line 2, column 12: ") == message && strstr(message, "`perlin`"));

    memset(message, '?', sizeof message);
    CHECK(isonoise_program_new(NULL, 0, &program, message, 5) == ISONOISE_STATUS_BAD_RECIPE);
    CHECK(strcmp(message, "line") == 0 && message[5] == '?');
    CHECK(isonoise_program_new("?", 1, &program, NULL, 99) == ISONOISE_STATUS_BAD_RECIPE);
    CHECK(isonoise_program_new(NULL, 1, &program, message, sizeof message) == ISONOISE_STATUS_NULL_POINTER && strstr(message, "null"));
    CHECK(isonoise_program_new("output v = 1", 12, NULL, NULL, 0) == ISONOISE_STATUS_NULL_POINTER);
    CHECK(isonoise_program_new("", SIZE_MAX, &program, NULL, 0) == ISONOISE_STATUS_SIZE_OVERFLOW);
    isonoise_program_free(NULL);
    CHECK(isonoise_program_input_count(NULL) == 0 && !isonoise_program_output_name(NULL, 0));
}

static void check_bad_calls(IsonoiseRecipe recipe) {
    char message[512];
    float inputs[3] = {2, 0, 0}, sample[2] = {7, 7};
    DEFAULT(Grid, grid, grid);
    CHECK(isonoise_recipe_grid(&recipe, &grid, NULL, sample, 1) == ISONOISE_STATUS_OUTPUT_TOO_SHORT);
    recipe.input_count = 1;
    CHECK(isonoise_recipe_at(&recipe, 2, inputs, sample) == ISONOISE_STATUS_NULL_POINTER);
    recipe.inputs = inputs;
    CHECK(isonoise_recipe_at(&recipe, 2, inputs, sample) == ISONOISE_STATUS_BAD_JITTER);
    CHECK(isonoise_recipe_grid(&recipe, &grid, NULL, sample, 2) == ISONOISE_STATUS_BAD_JITTER);
    CHECK(isonoise_recipe_check(&recipe, 2, message, sizeof message) == ISONOISE_STATUS_BAD_JITTER && strstr(message, "line 4, column 27"));
    recipe.input_count = 3;
    CHECK(isonoise_recipe_at(&recipe, 2, inputs, sample) == ISONOISE_STATUS_TOO_MANY_INPUTS);
    recipe.program = NULL;
    CHECK(isonoise_recipe_at(&recipe, 2, inputs, sample) == ISONOISE_STATUS_NULL_POINTER);
    CHECK(sample[0] == 7 && sample[1] == 7);
}

static void check_shader(const IsonoiseRecipe *recipe) {
    IsonoiseShader *shader;
    OK(isonoise_shader_new(recipe, NULL, &shader));
    CHECK(strstr(isonoise_shader_code(shader), "float2 recipe(float2 position, float jitter, float lift)"));
    CHECK(!*isonoise_shader_warnings(shader));
    isonoise_shader_free(shader);

    DEFAULT(ShaderOptions, shader_options, options);
    options.language = ISONOISE_SHADER_LANGUAGE_GLSL;
    options.dimensions = 3;
    options.name = "my \xff cells";
    OK(isonoise_shader_new(recipe, &options, &shader));
    CHECK(strcmp(isonoise_shader_function(shader), "my_cells") == 0 && strstr(isonoise_shader_code(shader), "vec2 my_cells(vec3 "));
    isonoise_shader_free(shader);

    options.dimensions = 4;
    CHECK(isonoise_shader_new(recipe, &options, &shader) == ISONOISE_STATUS_BAD_DIMENSIONS && !shader);
    options.language = 99;
    CHECK(isonoise_shader_new(recipe, &options, &shader) == ISONOISE_STATUS_UNKNOWN_ENUM_VALUE);
    CHECK(isonoise_shader_new(NULL, NULL, &shader) == ISONOISE_STATUS_NULL_POINTER && !*isonoise_shader_code(shader));
}

static void check_choices_slopes_and_bounds(void) {
    IsonoiseProgram *program = compile("output a = x\noutput b = 2 * y\noutput c = x * y\noutput d = 4\noutput e = voronoi()");
    DEFAULT(Recipe, recipe, recipe);
    DEFAULT(Grid, grid, grid);
    recipe.program = program;
    char message[512];
    float sample[6] = {3, 5}, found[12];
    IsonoiseShader *shader;
    OK(isonoise_any_at(ISONOISE_KIND_RECIPE, &recipe, 2, sample, found));
    CHECK(found[2] == 15 && found[4] >= 0);
    CHECK(isonoise_shader_new(&recipe, NULL, &shader) == ISONOISE_STATUS_TOO_MANY_OUTPUTS);
    CHECK(isonoise_recipe_grid_with_gradient(&recipe, &grid, NULL, out, 15) == ISONOISE_STATUS_NO_SLOPES);
    CHECK(isonoise_recipe_check_with_gradient(&recipe, 2, message, sizeof message) == ISONOISE_STATUS_NO_SLOPES && strstr(message, "voronoi"));
    recipe.output_mask = 32;
    CHECK(isonoise_recipe_bounds(&recipe, &grid, found, 12) == ISONOISE_STATUS_BAD_OUTPUT_MASK);

    recipe.output_mask = 6;
    OK(isonoise_recipe_at_with_gradient(&recipe, 2, sample, sample));
    CHECK(sample[0] == 10 && sample[1] == 0 && sample[2] == 2 && sample[3] == 15 && sample[4] == 5 && sample[5] == 3);
    grid.start[0] = 2, grid.size[0] = 2, grid.start[1] = 5;
    OK(isonoise_recipe_grid_with_gradient(&recipe, &grid, NULL, found, 12));
    CHECK(memcmp(found + 6, sample, sizeof sample) == 0);
    CHECK(isonoise_recipe_bounds(&recipe, &grid, found, 3) == ISONOISE_STATUS_OUTPUT_TOO_SHORT);
    OK(isonoise_recipe_bounds(&recipe, &grid, found, 4));
    CHECK(found[0] == 10 && found[1] == 10 && found[2] == 10 && found[3] == 15);
    isonoise_program_free(program);
}

void test_recipes(const char *golden_path) {
    CHECK(for_each_recipe(golden_path, check_stored) >= 20);
    check_bad_text();
    check_choices_slopes_and_bounds();

    IsonoiseProgram *program = compile("input jitter = 1\ninput lift = -2\noutput a = lift\noutput b = worley(jitter: jitter)");
    CHECK(isonoise_program_input_count(program) == 2 && strcmp(isonoise_program_input_name(program, 1), "lift") == 0);
    CHECK(isonoise_program_input_default(program, 1) == -2 && !isonoise_program_input_name(program, 2));
    CHECK(strcmp(isonoise_program_output_name(program, 1), "b") == 0 && !isonoise_program_output_name(program, 2));
    DEFAULT(Recipe, recipe, recipe);
    recipe.program = program;
    check_bad_calls(recipe);
    check_shader(&recipe);
    isonoise_program_free(program);
}
