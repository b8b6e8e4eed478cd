// An engine's use of isonoise.hpp, with vector types of its own. Its argument is golden.txt's path.

#include "../c/check.h"
#include <isonoise.hpp>
#include <vector>

struct vec2 {
    float x, y;
};

struct alignas(16) vec3 {
    float x, y, z;
};

struct Vertex {
    uint32_t colour;
    vec3 position;
};

struct Capitals {
    float X, Y;
};

template <> struct isonoise::Axes<Capitals> {
    static std::array<const float *, 3> of(const Capitals &v) { return {&v.X, &v.Y, nullptr}; }
};

namespace {

template <class T> void read(const char *line, const char *name, T &value, int index = 0) {
    if constexpr (std::is_enum_v<T>)
        value = T{static_cast<uint32_t>(field(line, name, index, static_cast<uint32_t>(value)))};
    else
        value = static_cast<T>(field(line, name, index, static_cast<double>(value)));
}

template <class T, size_t N> void read(const char *line, const char *name, std::array<T, N> &values) {
    for (size_t index = 0; index < N; ++index) read(line, name, values[index], static_cast<int>(index));
}

#define READ(settings, name) read(line, #name, settings.name)

template <class T> void check_and_clear(const char *line, std::vector<T> &out) {
    check_sum(line, out.data(), out.size() * sizeof(T));
    out.assign(out.size(), T{});
}

// The golden samples in every form that the header takes.
struct Samples {
    explicit Samples(const char *line) {
        READ(grid, dimensions);
        for (size_t axis = 0; axis < 3; ++axis) {
            grid.size[axis] = golden_size[axis], grid.start[axis] = golden_start[axis];
            grid.origin[axis] = golden_origin[axis], grid.step[axis] = golden_step[axis];
        }
        for (size_t at = 0; at < GOLDEN_SAMPLES / (flat() ? golden_size[2] : 1); ++at) {
            const vec3 p{golden_position(at, 0), golden_position(at, 1), golden_position(at, 2)};
            x.push_back(p.x), y.push_back(p.y), z.push_back(p.z);
            pairs.push_back({p.x, p.y}), capitals.push_back({p.x, p.y});
            triples.push_back(p), arrays.push_back({p.x, p.y, p.z});
            vertices.push_back({0, flat() ? vec3{p.x, 9, p.y} : p});
        }
    }

    bool flat() const { return grid.dimensions == 2; }

    std::vector<isonoise::Points> layouts() const {
        using isonoise::Points;
        const Points members(vertices, &Vertex::position);
        if (flat()) return {Points(x, y), pairs, capitals, Points(pairs.data(), pairs.size()), members.xz()};
        return {Points(x, y, z), triples, arrays, members};
    }

    isonoise::Grid grid;
    std::vector<float> x, y, z;
    std::vector<vec2> pairs;
    std::vector<Capitals> capitals;
    std::vector<vec3> triples;
    std::vector<std::array<float, 3>> arrays;
    std::vector<Vertex> vertices;
};

template <class Noise> void check_values(const char *line, const Noise &noise) {
    const Samples samples(line);
    std::vector<float> out(samples.x.size());
    CHECK(isonoise::grid(noise, samples.grid, out, {isonoise::best_backend(), 0}));
    check_and_clear(line, out);
    for (const auto &points : samples.layouts()) {
        CHECK(isonoise::points(noise, points, out));
        check_and_clear(line, out);
    }
    for (size_t at = 0; at < out.size(); ++at)
        CHECK(samples.flat() ? isonoise::at(noise, samples.pairs[at], out[at])
                             : isonoise::at(noise, samples.triples[at], out[at]));
    check_and_clear(line, out);
}

template <class Noise> void check_differentiable(const char *line, const Noise &noise) {
    if (field(line, "gradient", 0, 0) == 0) return check_values(line, noise);
    const Samples samples(line);
    const size_t channels = 1 + samples.grid.dimensions;
    std::vector<float> out(samples.x.size() * channels);
    CHECK(isonoise::grid_with_gradient(noise, samples.grid, out));
    check_and_clear(line, out);
    CHECK(isonoise::points_with_gradient(noise, samples.layouts()[1], out));
    check_and_clear(line, out);
    for (size_t at = 0; at < samples.x.size(); ++at) {
        const isonoise::Span<float> sample(&out[at * channels], channels);
        CHECK(samples.flat() ? isonoise::at_with_gradient(noise, samples.pairs[at], sample)
                             : isonoise::at_with_gradient(noise, samples.arrays[at], sample));
    }
    check_and_clear(line, out);
}

template <class Texel> void check_texture(const char *line) {
    isonoise::WorleyTexture texture;
    READ(texture, dimensions), READ(texture, seed), READ(texture, resolution), READ(texture, hash);
    READ(texture, frequency), READ(texture, tileable), READ(texture, evolution);
    READ(texture, fbm_iterations), READ(texture, metric), READ(texture, output);
    const auto [width, height, depth] = texture.resolution;
    std::vector<float> raw(size_t{width} * height * (texture.dimensions == 3 ? depth : 1));
    CHECK(isonoise::bake(texture, raw));

    isonoise::Finish &finish = texture.finish;
    READ(finish, remap), READ(finish, remap_range), READ(finish, invert), READ(finish, contrast);
    std::vector<Texel> out(raw.size());
    CHECK(isonoise::bake(texture, out));
    check_and_clear(line, out);
    CHECK(isonoise::finish(finish, raw, out));
    check_and_clear(line, out);
}

template <class Noise> Noise layered(const char *line) {
    Noise noise;
    READ(noise, frequency), READ(noise, seed), READ(noise, octaves), READ(noise, lacunarity);
    READ(noise, gain), READ(noise, world_origin);
    if constexpr (!std::is_same_v<Noise, isonoise::Simplex>) READ(noise, period);
    return noise;
}

template <class Noise> Noise styled(const char *line) {
    auto noise = layered<Noise>(line);
    READ(noise, style), READ(noise, feedback);
    return noise;
}

template <class Noise> Noise scaled(const char *line) {
    Noise noise;
    READ(noise, scale), READ(noise, hash);
    return noise;
}

void check_line(const char *line) {
    if (is_about(line, "simple")) return check_differentiable(line, scaled<isonoise::Simple>(line));
    if (is_about(line, "gradient")) return check_values(line, scaled<isonoise::Gradient>(line));
    if (is_about(line, "perlin")) return check_differentiable(line, styled<isonoise::Perlin>(line));
    if (is_about(line, "simplex")) return check_differentiable(line, styled<isonoise::Simplex>(line));
    if (is_about(line, "value")) {
        auto noise = layered<isonoise::Value>(line);
        READ(noise, quality);
        return check_differentiable(line, noise);
    }
    if (is_about(line, "voronoi")) {
        isonoise::Voronoi noise;
        READ(noise, angle_offset), READ(noise, cell_density), READ(noise, hash), READ(noise, output);
        return check_values(line, noise);
    }
    if (is_about(line, "worley")) {
        auto noise = layered<isonoise::Worley>(line);
        READ(noise, metric), READ(noise, output), READ(noise, jitter), READ(noise, evolution);
        READ(noise, evolution_period);
        return check_values(line, noise);
    }
    if (is_about(line, "texture bits=8")) return check_texture<uint8_t>(line);
    if (is_about(line, "texture bits=16")) return check_texture<uint16_t>(line);
    check_texture<float>(line);
}

void check_the_rest() {
    const isonoise::Worley noise;
    const float corners[2][2] = {{0, 0}, {1, 1}};
    float out[2];
    CHECK(isonoise::points(noise, corners, out));
    CHECK(isonoise::points(noise, std::vector<vec3>{}, out));

    const std::vector<float> two(2), three(3);
    CHECK(isonoise::points(noise, {two, three}, out).code == ISONOISE_STATUS_INPUT_LENGTH);
    const isonoise::Status status = isonoise::points(noise, {three, three}, out);
    CHECK(!status && strstr(status.message(), "too short"));
    CHECK(!isonoise::at_with_gradient(isonoise::Value{}, vec2{}, out));

    isonoise::FeaturePoint point;
    std::array<float, 2> offset;
    CHECK(isonoise::nearest(noise, corners[0], point) && point.distance == out[0]);
    CHECK(isonoise::feature_point<2>(noise, {point.cell[0], point.cell[1]}, offset));
    CHECK(point.position[0] == (static_cast<float>(point.cell[0]) + offset[0]) / 4);

    isonoise::WorleyTexture texture;
    CHECK(isonoise::set_return_type(texture, isonoise::ReturnType::Rock) && isonoise::check_tiling(texture));
    CHECK(texture.output == isonoise::WorleyOutput::F2MinusF1);
    CHECK(strcmp(isonoise::name(isonoise::Backend::Portable), "portable") == 0);
    CHECK(isonoise::available(isonoise::Backend::Scalar));
}

void check_recipe(const char *line) {
    const isonoise::Program program(recipe_text(line));
    CHECK(program);
    isonoise::Recipe recipe(program);
    isonoise::Grid grid;
    read(line, "seed", recipe.seed);
    read(line, "world_origin", recipe.world_origin);
    read(line, "dimensions", grid.dimensions);
    for (int index = 0; index < field(line, "input_count", 0, 0); ++index)
        CHECK(recipe.set(program.input_name(static_cast<size_t>(index)), static_cast<float>(field(line, "inputs", index, 0))));
    memcpy(grid.size.data(), golden_size, sizeof golden_size);
    memcpy(grid.start.data(), golden_start, sizeof golden_start);
    memcpy(grid.origin.data(), golden_origin, sizeof golden_origin);
    memcpy(grid.step.data(), golden_step, sizeof golden_step);
    std::vector<float> out(program.output_count() * GOLDEN_SAMPLES / (grid.dimensions == 3 ? 1 : golden_size[2]));
    CHECK(isonoise::grid(recipe, grid, out));
    check_sum(line, out.data(), out.size() * sizeof(float));
}

void check_programs() {
    const isonoise::Program bad("output v = perlim()");
    float value = 7;
    CHECK(!bad && !bad.status() && strstr(bad.message(), "line 1, column 12"));
    CHECK(!isonoise::at(isonoise::Recipe(bad), vec2{}, value) && value == 7);

    isonoise::Program first("input lift = 2\noutput a = x + lift\noutput b = y"), moved;
    isonoise::Recipe recipe(first);
    moved = std::move(first);
    std::array<float, 2> both{};
    CHECK(isonoise::at(recipe, vec2{1, 5}, value) && value == 3);
    CHECK(recipe.set("lift", 4) && !recipe.set("drop", 0));
    CHECK(isonoise::at(recipe, vec2{1, 5}, both) && both[0] == 5 && both[1] == 5);
    CHECK(!isonoise::at(recipe, vec2{}, {both.data(), 1}));

    isonoise::Recipe second(recipe);
    std::array<float, 3> sloped{};
    isonoise::Grid rows;
    rows.size = {1, 9, 1};
    CHECK(!isonoise::at_with_gradient(second, vec2{1, 5}, sloped) && second.choose("b") && !second.choose("c"));
    CHECK(isonoise::at_with_gradient(second, vec2{1, 5}, sloped) && sloped[0] == 5 && sloped[1] == 0 && sloped[2] == 1);
    CHECK(isonoise::bounds(second, rows, both) && both[0] == 0 && both[1] == 8 && isonoise::check_with_gradient(second, 2));
    CHECK(strstr(isonoise::Shader(second, isonoise::ShaderLanguage::Glsl, "f", 2, true).code(), "float f(vec2 position, float lift, uint seed)"));
    CHECK(isonoise::points(recipe, std::vector<vec2>{{2, 9}}, both) && both[1] == 9);

    const isonoise::Shader shader(recipe, isonoise::ShaderLanguage::Wgsl, "pair");
    CHECK(shader && strstr(shader.code(), "fn pair(") && !*shader.warnings() && !strcmp(shader.function(), "pair"));
}

} // namespace

int main(int count, char **arguments) {
    CHECK(count == 2);
    CHECK(for_each_line(arguments[1], check_line) >= 75);
    CHECK(for_each_recipe(arguments[1], check_recipe) >= 20);
    check_programs();
    check_the_rest();
    isonoise::shutdown();
    printf("C++: isonoise %s passed\n", isonoise::version());
}
