// isonoise for C++17: typed parameters over isonoise.h, which documents every field and call.
// It throws nothing and needs no RTTI. MIT OR Apache-2.0.
//
//     isonoise::Worley noise;
//     noise.frequency = 8;
//     std::vector<float> out(positions.size());
//     if (auto status = isonoise::points(noise, positions, out); !status) puts(status.message());

#ifndef ISONOISE_HPP
#define ISONOISE_HPP

#include "isonoise.h"

#include <array>
#include <iterator>
#include <memory>
#include <new>
#include <string_view>
#include <type_traits>
#include <utility>

// <X11/Xlib.h> makes this word a macro.
#pragma push_macro("Status")
#undef Status

namespace isonoise {

enum class Backend : uint32_t { Auto, Scalar, Sse2, Avx2, Avx512, Neon, Portable };
enum class Hash : uint32_t { Deterministic, LegacySine, LegacyMod };
enum class Metric : uint32_t { Euclidean, Manhattan, Chebyshev, Cubic };
enum class WorleyOutput : uint32_t { F1, F2, F3, F2MinusF1, CellValue, Edge };
enum class VoronoiOutput : uint32_t { Distance, Cells };
enum class Style : uint32_t { Smooth, Ridged, Billow };
enum class Quality : uint32_t { Fast, High };
enum class ReturnType : uint32_t { Cell, IrregularCell, Rock, IrregularRock };
enum class Remap : uint32_t { Off, Whole, Fixed };
enum class ShaderLanguage : uint32_t { Hlsl, Glsl, Wgsl, Godot };

// True on success.
struct [[nodiscard]] Status {
    IsonoiseStatus code;

    explicit operator bool() const { return code == ISONOISE_STATUS_OK; }
    const char *message() const { return isonoise_status_message(code); }
};

// The same, for code in which Status is a macro.
using Result = Status;

struct Options {
    Backend backend = Backend::Auto;
    uint32_t threads = 1;
};

struct Grid {
    static Grid flat(uint32_t width, uint32_t height) { return {2, {width, height, 1}}; }
    static Grid volume(uint32_t width, uint32_t height, uint32_t depth) { return {3, {width, height, depth}}; }

    // While this is 2, the third of each array is ignored, and a call fills one slice.
    uint32_t dimensions = 2;
    std::array<uint32_t, 3> size{1, 1, 1};
    std::array<int32_t, 3> start{};
    std::array<float, 3> origin{};
    std::array<float, 3> step{1, 1, 1};
};

struct Simple {
    float scale = 500;
    Hash hash = Hash::Deterministic;
};

struct Gradient {
    float scale = 10;
    Hash hash = Hash::Deterministic;
};

struct Voronoi {
    float angle_offset = 2;
    float cell_density = 5;
    Hash hash = Hash::Deterministic;
    VoronoiOutput output = VoronoiOutput::Distance;
};

struct Worley {
    float frequency = 4;
    uint32_t seed = 0;
    Metric metric = Metric::Euclidean;
    WorleyOutput output = WorleyOutput::F1;
    float jitter = 1;
    uint32_t octaves = 1;
    float lacunarity = 2;
    float gain = 0.5f;
    std::array<uint32_t, 3> period{};
    std::array<float, 3> evolution{};
    float evolution_period = 0;
    std::array<double, 3> world_origin{};
};

struct Value {
    float frequency = 4;
    uint32_t seed = 0;
    uint32_t octaves = 1;
    float lacunarity = 2;
    float gain = 0.5f;
    std::array<uint32_t, 3> period{};
    Quality quality = Quality::Fast;
    std::array<double, 3> world_origin{};
};

struct Perlin {
    float frequency = 4;
    uint32_t seed = 0;
    uint32_t octaves = 1;
    float lacunarity = 2;
    float gain = 0.5f;
    Style style = Style::Smooth;
    float feedback = 0;
    std::array<uint32_t, 3> period{};
    std::array<double, 3> world_origin{};
};

struct Simplex {
    float frequency = 4;
    uint32_t seed = 0;
    uint32_t octaves = 1;
    float lacunarity = 2;
    float gain = 0.5f;
    Style style = Style::Smooth;
    float feedback = 0;
    std::array<double, 3> world_origin{};
};

struct Finish {
    Remap remap = Remap::Off;
    std::array<float, 2> remap_range{0, 1};
    bool invert = false;
    float contrast = 1;
};

struct WorleyTexture {
    uint32_t dimensions = 2;
    double seed = 1;
    std::array<uint32_t, 3> resolution{256, 256, 256};
    float frequency = 4;
    bool tileable = false;
    Hash hash = Hash::Deterministic;
    std::array<float, 3> evolution{};
    uint32_t fbm_iterations = 0;
    Metric metric = Metric::Euclidean;
    WorleyOutput output = WorleyOutput::F1;
    Finish finish;
};

using FeaturePoint = IsonoiseFeaturePoint;

// A recipe's text, checked and compiled. It never changes, so any number of threads may use it.
// Its copies and its recipes share it, and the last of them to go frees it.
class Program {
  public:
    Program() = default;

    explicit Program(std::string_view text) {
        IsonoiseProgram *program = nullptr;
        status_ = isonoise_program_new(text.data(), text.size(), &program, message_.data(), message_.size());
        if (program) c_.reset(program, isonoise_program_free);
    }

    explicit operator bool() const { return c_ != nullptr; }
    Status status() const { return {status_}; }
    // Why the text was refused: "line L, column C: the cause".
    const char *message() const { return message_.data(); }

    size_t input_count() const { return isonoise_program_input_count(get()); }
    const char *input_name(size_t index) const { return isonoise_program_input_name(get(), index); }
    float input_default(size_t index) const { return isonoise_program_input_default(get(), index); }
    size_t output_count() const { return isonoise_program_output_count(get()); }
    const char *output_name(size_t index) const { return isonoise_program_output_name(get(), index); }
    const IsonoiseProgram *get() const { return c_.get(); }

  private:
    friend struct Recipe;

    std::shared_ptr<IsonoiseProgram> c_;
    IsonoiseStatus status_ = ISONOISE_STATUS_NULL_POINTER;
    std::array<char, 512> message_{};
};

// A program with the settings of a call. It keeps the compiled text alive, whatever becomes of the Program.
struct Recipe {
    Recipe() = default;

    explicit Recipe(const Program &compiled) : program(compiled.get()), share_(compiled.c_) {
        for (size_t index = 0; index < compiled.input_count(); ++index) inputs[index] = compiled.input_default(index);
    }

    // False if the recipe has no such input.
    [[nodiscard]] bool set(std::string_view name, float value) {
        for (size_t index = 0; index < isonoise_program_input_count(program); ++index) {
            if (name != isonoise_program_input_name(program, index)) continue;
            inputs[index] = value;
            return true;
        }
        return false;
    }

    // Adds an output to those that are chosen. False if the recipe has no such output.
    [[nodiscard]] bool choose(std::string_view name) {
        for (size_t index = 0; index < isonoise_program_output_count(program); ++index) {
            if (name != isonoise_program_output_name(program, index)) continue;
            output_mask |= 1u << index;
            return true;
        }
        return false;
    }

    // How many outputs a sample has.
    size_t output_count() const {
        size_t count = 0;
        for (size_t index = 0; index < isonoise_program_output_count(program); ++index)
            count += output_mask == 0 || (output_mask >> index & 1) != 0;
        return count;
    }

    const IsonoiseProgram *program = nullptr;
    // In the order written.
    std::array<float, 64> inputs{};
    uint32_t seed = 0;
    std::array<double, 3> world_origin{};
    // A bit for each output to compute and to write, or 0 for all.
    uint32_t output_mask = 0;

  private:
    std::shared_ptr<IsonoiseProgram> share_;
};

// A pointer and a count, or any contiguous container: a vector, a span, an array.
template <class T> struct Span {
    T *data;
    size_t size;

    Span(T *first, size_t count) : data(first), size(count) {}
    template <class Range, class = std::enable_if_t<
                               std::is_convertible_v<decltype(std::data(std::declval<Range &>())), T *>>>
    Span(Range &&range) : data(std::data(range)), size(std::size(range)) {}
};

namespace detail {

template <class T> using Three = std::array<const T *, 3>;

// The call with the most members that a vector has wins.
template <int N> struct Rank : Rank<N - 1> {};
template <> struct Rank<0> {};

template <class V> auto members(const V &v, Rank<3>) -> Three<decltype(v.z)> { return {&v.x, &v.y, &v.z}; }
template <class V> auto members(const V &v, Rank<2>) -> Three<decltype(v.y)> { return {&v.x, &v.y, nullptr}; }
template <class V> auto members(const V &v, Rank<1>) -> Three<decltype(v.Z)> { return {&v.X, &v.Y, &v.Z}; }
template <class V> auto members(const V &v, Rank<0>) -> Three<decltype(v.Y)> { return {&v.X, &v.Y, nullptr}; }

} // namespace detail

// Where a vector type keeps its numbers: x, y and z, or null for z in 2D. Members x, y and maybe z
// are found, in capitals too, and so are arrays. Specialise it for any other type.
template <class Vector, class = void> struct Axes {
    static auto of(const Vector &vector) { return detail::members(vector, detail::Rank<3>{}); }
};

template <class T, size_t N> struct Axes<T[N]> {
    static_assert(N == 2 || N == 3, "a position has 2 or 3 numbers");
    static std::array<const T *, 3> of(const T *vector) { return {vector, vector + 1, N == 3 ? vector + 2 : nullptr}; }
};

template <class T, size_t N> struct Axes<std::array<T, N>> {
    static auto of(const std::array<T, N> &vector) { return Axes<T[N]>::of(vector.data()); }
};

// Positions. Floats are read in place, and must outlive this. Other numbers are rounded into a copy.
class Points {
  public:
    // A container of vectors.
    template <class Range, class = decltype(std::data(std::declval<const Range &>()))>
    Points(const Range &vectors) : Points(std::data(vectors), std::size(vectors)) {}

    template <class Vector> Points(const Vector *vectors, size_t count) {
        point_at(vectors, sizeof(Vector), count);
    }

    // One member of each record, such as &Vertex::position.
    template <class Range, class Record, class Vector>
    Points(const Range &records, Vector Record::*member) {
        const auto *first = std::data(records);
        const size_t count = std::size(records);
        point_at(count > 0 ? &(first->*member) : nullptr, sizeof *first, count);
    }

    // An array for each axis: the fastest layout.
    Points(Span<const float> x, Span<const float> y) {
        c_ = {sizeof c_, x.data, y.data, nullptr, sizeof(float), x.size};
        if (y.size != x.size) status_ = ISONOISE_STATUS_INPUT_LENGTH;
    }

    Points(Span<const float> x, Span<const float> y, Span<const float> z) : Points(x, y) {
        c_.z = z.data;
        if (z.size != x.size) status_ = ISONOISE_STATUS_INPUT_LENGTH;
    }

    // The x and z of 3D positions as 2D ones: the ground of a world whose y is up.
    Points xz() const {
        Points flat = *this;
        flat.c_.y = std::exchange(flat.c_.z, nullptr);
        return flat;
    }

    // Hands the C struct to a call.
    template <class Call> Status pass_to(Call call) const {
        return {status_ == ISONOISE_STATUS_OK ? call(&c_) : status_};
    }

  private:
    template <class Vector> void point_at(const Vector *first, size_t stride, size_t count) {
        c_ = {sizeof c_, nullptr, nullptr, nullptr, stride, count};
        if (first && count > 0) take(Axes<Vector>::of(*first));
    }

    void take(const detail::Three<float> &axes) { c_.x = axes[0], c_.y = axes[1], c_.z = axes[2]; }

    template <class T> void take(const detail::Three<T> &axes) {
        const size_t count = c_.count, stride = std::exchange(c_.stride, sizeof(float)), dimensions = axes[2] ? 3 : 2;
        float *floats = count <= SIZE_MAX / 32 ? new (std::nothrow) float[dimensions * count] : nullptr;
        if (!floats) return void(status_ = ISONOISE_STATUS_OUT_OF_MEMORY);
        copy_.reset(floats, std::default_delete<float[]>());
        for (size_t axis = 0; axis < dimensions; ++axis) {
            const char *bytes = reinterpret_cast<const char *>(axes[axis]);
            for (size_t at = 0; at < count; ++at)
                floats[axis * count + at] = static_cast<float>(*reinterpret_cast<const T *>(bytes + at * stride));
        }
        take(detail::Three<float>{floats, floats + count, axes[2] ? floats + 2 * count : nullptr});
    }

    IsonoisePoints c_{};
    IsonoiseStatus status_ = ISONOISE_STATUS_OK;
    std::shared_ptr<float> copy_;
};

namespace detail {

template <class Enum> constexpr uint32_t number(Enum value) { return static_cast<uint32_t>(value); }

// Passes a temporary to C; it lives to the end of the statement.
template <class T> const T *address(const T &value) { return &value; }

inline IsonoiseOptions c(const Options &o) { return {sizeof(IsonoiseOptions), number(o.backend), o.threads}; }
inline IsonoiseSimple c(const Simple &n) { return {sizeof(IsonoiseSimple), n.scale, number(n.hash)}; }
inline IsonoiseGradient c(const Gradient &n) { return {sizeof(IsonoiseGradient), n.scale, number(n.hash)}; }

inline IsonoiseGrid c(const Grid &g) {
    return {sizeof(IsonoiseGrid), g.dimensions,
            {g.size[0], g.size[1], g.size[2]}, {g.start[0], g.start[1], g.start[2]},
            {g.origin[0], g.origin[1], g.origin[2]}, {g.step[0], g.step[1], g.step[2]}};
}

inline IsonoiseVoronoi c(const Voronoi &n) {
    return {sizeof(IsonoiseVoronoi), n.angle_offset, n.cell_density, number(n.hash), number(n.output)};
}

inline IsonoiseWorley c(const Worley &n) {
    return {sizeof(IsonoiseWorley), n.frequency, n.seed, number(n.metric), number(n.output),
            n.jitter, n.octaves, n.lacunarity, n.gain, {n.period[0], n.period[1], n.period[2]},
            {n.evolution[0], n.evolution[1], n.evolution[2]}, n.evolution_period,
            {n.world_origin[0], n.world_origin[1], n.world_origin[2]}};
}

inline IsonoiseValue c(const Value &n) {
    return {sizeof(IsonoiseValue), n.frequency, n.seed, n.octaves, n.lacunarity, n.gain,
            {n.period[0], n.period[1], n.period[2]}, number(n.quality),
            {n.world_origin[0], n.world_origin[1], n.world_origin[2]}};
}

inline IsonoisePerlin c(const Perlin &n) {
    return {sizeof(IsonoisePerlin), n.frequency, n.seed, n.octaves, n.lacunarity, n.gain,
            number(n.style), n.feedback, {n.period[0], n.period[1], n.period[2]}, 0,
            {n.world_origin[0], n.world_origin[1], n.world_origin[2]}};
}

inline IsonoiseSimplex c(const Simplex &n) {
    return {sizeof(IsonoiseSimplex), n.frequency, n.seed, n.octaves, n.lacunarity, n.gain,
            number(n.style), n.feedback, {n.world_origin[0], n.world_origin[1], n.world_origin[2]}};
}

inline IsonoiseRecipe c(const Recipe &r) {
    return {sizeof(IsonoiseRecipe), r.seed, r.program, r.inputs.data(), isonoise_program_input_count(r.program),
            {r.world_origin[0], r.world_origin[1], r.world_origin[2]}, r.output_mask, 0};
}

inline IsonoiseFinish c(const Finish &f) {
    return {sizeof(IsonoiseFinish), number(f.remap), {f.remap_range[0], f.remap_range[1]},
            number(f.invert), f.contrast};
}

inline IsonoiseWorleyTexture c(const WorleyTexture &t) {
    return {sizeof(IsonoiseWorleyTexture), t.dimensions, t.seed,
            {t.resolution[0], t.resolution[1], t.resolution[2]}, t.frequency, number(t.tileable),
            number(t.hash), {t.evolution[0], t.evolution[1], t.evolution[2]}, t.fbm_iterations,
            number(t.metric), number(t.output)};
}

// A vector's numbers or those in braces, as floats side by side.
struct Position {
    template <class X, class Y> Position(X x, Y y) : dimensions(2), floats{static_cast<float>(x), static_cast<float>(y)} {}
    template <class X, class Y, class Z> Position(X x, Y y, Z z) : Position(x, y) {
        dimensions = 3, floats[2] = static_cast<float>(z);
    }

    template <class Vector> explicit Position(const Vector &vector) {
        const auto axes = Axes<Vector>::of(vector);
        dimensions = axes[2] ? 3 : 2;
        for (uint32_t axis = 0; axis < dimensions; ++axis) floats[axis] = static_cast<float>(*axes[axis]);
    }

    uint32_t dimensions;
    float floats[3] = {};
};

} // namespace detail

#define ISONOISE_C(value) detail::address(detail::c(value))

#define ISONOISE_BATCH_CALLS(Noise, name, suffix)                                                  \
    inline Status points##suffix(const Noise &noise, const Points &where, Span<float> out,         \
                                 const Options &options = {}) {                                    \
        return where.pass_to([&](const IsonoisePoints *c_points) {                                 \
            return isonoise_##name##_points##suffix(ISONOISE_C(noise), c_points,                   \
                                                    ISONOISE_C(options), out.data, out.size);      \
        });                                                                                        \
    }                                                                                              \
    inline Status grid##suffix(const Noise &noise, const Grid &where, Span<float> out,             \
                               const Options &options = {}) {                                      \
        return {isonoise_##name##_grid##suffix(ISONOISE_C(noise), ISONOISE_C(where),               \
                                               ISONOISE_C(options), out.data, out.size)};          \
    }

// at(noise, position, value), points(noise, points, out) and grid(noise, grid, out).
#define ISONOISE_CALLS(Noise, name)                                                                \
    ISONOISE_BATCH_CALLS(Noise, name, )                                                            \
    template <class Vector = detail::Position>                                                     \
    Status at(const Noise &noise, const Vector &position, float &value) {                          \
        const detail::Position p(position);                                                        \
        return {isonoise_##name##_at(ISONOISE_C(noise), p.dimensions, p.floats, &value)};          \
    }

// The same, ending in _with_gradient. A sample is the value, then its derivative along each axis.
#define ISONOISE_GRADIENT_CALLS(Noise, name)                                                       \
    ISONOISE_BATCH_CALLS(Noise, name, _with_gradient)                                              \
    template <class Vector = detail::Position>                                                     \
    Status at_with_gradient(const Noise &noise, const Vector &position, Span<float> out) {         \
        const detail::Position p(position);                                                        \
        if (out.size <= p.dimensions) return {ISONOISE_STATUS_OUTPUT_TOO_SHORT};                   \
        return {isonoise_##name##_at_with_gradient(ISONOISE_C(noise), p.dimensions, p.floats,      \
                                                   out.data)};                                     \
    }

// bake(texture, out) and finish(steps, values, out), into float, uint8_t or uint16_t texels.
#define ISONOISE_TEXEL_CALLS(Texel, name)                                                          \
    inline Status bake(const WorleyTexture &texture, Span<Texel> out,                              \
                       const Options &options = {}) {                                              \
        return {isonoise_worley_texture_##name(ISONOISE_C(texture), ISONOISE_C(texture.finish),    \
                                               ISONOISE_C(options), out.data, out.size)};          \
    }                                                                                              \
    inline Status finish(const Finish &steps, Span<const float> values, Span<Texel> out,           \
                         const Options &options = {}) {                                            \
        return {isonoise_finish_##name(ISONOISE_C(steps), values.data, values.size,                \
                                       ISONOISE_C(options), out.data, out.size)};                  \
    }

ISONOISE_CALLS(Simple, simple)
ISONOISE_CALLS(Gradient, gradient)
ISONOISE_CALLS(Voronoi, voronoi)
ISONOISE_CALLS(Worley, worley)
ISONOISE_CALLS(Value, value)
ISONOISE_CALLS(Perlin, perlin)
ISONOISE_CALLS(Simplex, simplex)
ISONOISE_BATCH_CALLS(Recipe, recipe, )
ISONOISE_BATCH_CALLS(Recipe, recipe, _with_gradient)
ISONOISE_GRADIENT_CALLS(Simple, simple)
ISONOISE_GRADIENT_CALLS(Value, value)
ISONOISE_GRADIENT_CALLS(Perlin, perlin)
ISONOISE_GRADIENT_CALLS(Simplex, simplex)
ISONOISE_TEXEL_CALLS(float, f32)
ISONOISE_TEXEL_CALLS(uint8_t, u8)
ISONOISE_TEXEL_CALLS(uint16_t, u16)

// Writes every chosen output.
template <class Vector = detail::Position>
Status at(const Recipe &recipe, const Vector &position, Span<float> out) {
    const detail::Position p(position);
    if (out.size < recipe.output_count()) return {ISONOISE_STATUS_OUTPUT_TOO_SHORT};
    return {isonoise_recipe_at(ISONOISE_C(recipe), p.dimensions, p.floats, out.data)};
}

// Writes the first of them.
template <class Vector = detail::Position>
Status at(const Recipe &recipe, const Vector &position, float &value) {
    float outputs[16];
    const Status status = at(recipe, position, outputs);
    if (status) value = outputs[0];
    return status;
}

// Writes each chosen output, and after it its derivative along each axis.
template <class Vector = detail::Position>
Status at_with_gradient(const Recipe &recipe, const Vector &position, Span<float> out) {
    const detail::Position p(position);
    if (out.size < recipe.output_count() * (1 + p.dimensions)) return {ISONOISE_STATUS_OUTPUT_TOO_SHORT};
    return {isonoise_recipe_at_with_gradient(ISONOISE_C(recipe), p.dimensions, p.floats, out.data)};
}

// Writes a low and a high for each chosen output, which hold every sample of the grid.
inline Status bounds(const Recipe &recipe, const Grid &where, Span<float> out) {
    return {isonoise_recipe_bounds(ISONOISE_C(recipe), ISONOISE_C(where), out.data, out.size)};
}

// True if a recipe's calls would be taken. Otherwise its message says which input a noise refuses, and where.
struct [[nodiscard]] Verdict {
    IsonoiseStatus code;
    std::array<char, 512> text;

    explicit operator bool() const { return code == ISONOISE_STATUS_OK; }
    const char *message() const { return text.data(); }
};

// Not "check", which Unreal and Apple's headers make a macro.
inline Verdict check_inputs(const Recipe &recipe, uint32_t dimensions) {
    Verdict verdict{};
    verdict.code = isonoise_recipe_check(ISONOISE_C(recipe), dimensions, verdict.text.data(), verdict.text.size());
    return verdict;
}

// The same for the calls with a gradient. The message names the noise that has no slope.
inline Verdict check_with_gradient(const Recipe &recipe, uint32_t dimensions) {
    Verdict verdict{};
    verdict.code = isonoise_recipe_check_with_gradient(ISONOISE_C(recipe), dimensions, verdict.text.data(), verdict.text.size());
    return verdict;
}

// A recipe as a shader's function, with its origin fixed, and its seed too unless that is to be the last parameter.
// It owns the strings that it gives.
class Shader {
  public:
    Shader(const Recipe &recipe, ShaderLanguage language, const char *name, uint32_t dimensions = 2, bool seed_input = false) {
        const IsonoiseShaderOptions options{sizeof options, detail::number(language), dimensions, 0, name, seed_input, 0};
        IsonoiseShader *shader = nullptr;
        status_ = isonoise_shader_new(ISONOISE_C(recipe), &options, &shader);
        c_.reset(shader);
    }

    explicit operator bool() const { return c_ != nullptr; }
    Status status() const { return {status_}; }
    const char *code() const { return isonoise_shader_code(c_.get()); }
    const char *function() const { return isonoise_shader_function(c_.get()); }
    const char *warnings() const { return isonoise_shader_warnings(c_.get()); }

  private:
    struct Free {
        void operator()(IsonoiseShader *shader) const { isonoise_shader_free(shader); }
    };

    std::unique_ptr<IsonoiseShader, Free> c_;
    IsonoiseStatus status_;
};

template <size_t D>
Status feature_point(const Worley &noise, const std::array<int32_t, D> &cell, std::array<float, D> &offset) {
    return {isonoise_worley_feature_point(ISONOISE_C(noise), uint32_t{D}, cell.data(), offset.data())};
}

template <class Vector = detail::Position>
Status nearest(const Worley &noise, const Vector &position, FeaturePoint &out) {
    const detail::Position p(position);
    out.struct_size = sizeof out;
    return {isonoise_worley_nearest(ISONOISE_C(noise), p.dimensions, p.floats, &out)};
}

inline Status set_return_type(WorleyTexture &texture, ReturnType type) {
    IsonoiseWorleyTexture changed = detail::c(texture);
    const Status status{isonoise_worley_texture_set_return_type(&changed, detail::number(type))};
    texture.metric = Metric{changed.metric};
    texture.output = WorleyOutput{changed.output};
    return status;
}

inline Status check_tiling(const WorleyTexture &texture) {
    return {isonoise_worley_texture_check_tiling(ISONOISE_C(texture))};
}

inline Backend best_backend() { return Backend{isonoise_backend_best()}; }
inline bool available(Backend backend) { return isonoise_backend_available(detail::number(backend)) != 0; }
inline const char *name(Backend backend) { return isonoise_backend_name(detail::number(backend)); }
inline const char *version() { return isonoise_version(); }
inline void shutdown() { isonoise_shutdown(); }

#undef ISONOISE_C
#undef ISONOISE_BATCH_CALLS
#undef ISONOISE_CALLS
#undef ISONOISE_GRADIENT_CALLS
#undef ISONOISE_TEXEL_CALLS

} // namespace isonoise

#pragma pop_macro("Status")

#endif // ISONOISE_HPP
