// What engines do with isonoise.hpp: hot reloads, doubles, braces, and system headers before it.

#include "../c/check.h"

#if defined(REAL_X11)
#include <X11/Xlib.h>
#elif defined(_WIN32)
#include <windows.h>
#else
#define Status int
#define None 0L
#endif
// As Unreal defines it.
#define check(condition) ((void)(condition))

#include <isonoise.hpp>

#include <vector>

#ifndef _WIN32
static_assert(std::is_same_v<Status, int>, "the header gives the macro back");
#endif

struct FVector {
    double X, Y, Z;
};

struct dvec2 {
    double x, y;
};

struct Vertex {
    char tag;
    FVector position;
};

static void a_recipe_keeps_its_program() {
    isonoise::Program program("output v = x + 1");
    const isonoise::Recipe old(program), of_temporary(isonoise::Program("output v = y"));
    program = isonoise::Program("output v = x + 2");
    // These would take the first one's memory.
    const std::vector<isonoise::Program> others{isonoise::Program("output v = x + 3"), program};
    float value = 0;
    CHECK(at(old, {1.f, 5.f}, value) && value == 2);
    CHECK(at(of_temporary, {1.f, 5.f}, value) && value == 5);
    CHECK(at(isonoise::Recipe(others[1]), {1.f, 5.f}, value) && value == 3);
}

static void positions_are_any_numbers() {
    const isonoise::Perlin noise;
    const float flat[] = {0.1f, 2}, solid[] = {0.1f, 2, -0.3f};
    float in_2d = 0, in_3d = 0, value = 0, both[2] = {}, sloped[4] = {};
    CHECK(at(noise, flat, in_2d) && at(noise, solid, in_3d) && in_2d != in_3d);
    CHECK(at(noise, {0.1f, 2}, value) && value == in_2d);
    CHECK(at(noise, {0.1, 2, -0.3}, value) && value == in_3d);
    CHECK(at(noise, dvec2{0.1, 2}, value) && value == in_2d);
    CHECK(at(noise, FVector{0.1, 2, -0.3}, value) && value == in_3d);
    CHECK(at_with_gradient(noise, {0.1, 2, -0.3}, sloped) && sloped[0] == in_3d);
    isonoise::FeaturePoint point;
    CHECK(nearest(isonoise::Worley{}, {0.1, 2}, point));

    CHECK(points(noise, std::vector<FVector>{{}, {0.1, 2, -0.3}}, both) && both[1] == in_3d);
    CHECK(points(noise, std::vector<dvec2>{{}, {0.1, 2}}, both) && both[1] == in_2d);
    const std::vector<Vertex> vertices{{}, {0, {0.1, 9, 2}}};
    const isonoise::Points ground = isonoise::Points(vertices, &Vertex::position).xz();
    const isonoise::Result result = points(noise, ground, both);
    CHECK(result && at(noise, {0, 0}, value) && both[0] == value && both[1] == in_2d);
}

static void a_volume_has_every_slice() {
    const isonoise::Recipe depth(isonoise::Program("output v = z"));
    float out[3] = {};
    CHECK(grid(depth, isonoise::Grid::volume(1, 1, 3), out) && out[2] == 2);
    CHECK(grid(depth, isonoise::Grid::flat(1, 3), out) && out[2] == 0);
}

static void a_refused_input_has_its_place() {
    isonoise::Recipe cells(isonoise::Program("input jitter = 1\noutput v = worley(jitter: jitter)"));
    CHECK(check_inputs(cells, 2) && !check_inputs(cells, 4) && cells.set("jitter", 2));
    const isonoise::Verdict verdict = check_inputs(cells, 3);
    CHECK(verdict.code == ISONOISE_STATUS_BAD_JITTER && strstr(verdict.message(), "line 2, column 27"));
}

int main() {
    a_recipe_keeps_its_program();
    positions_are_any_numbers();
    a_volume_has_every_slice();
    a_refused_input_has_its_place();
    puts("C++: an engine's habits passed");
}
