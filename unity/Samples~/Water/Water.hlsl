// # The height of open water, for a vertex shader and for what floats on it. A unit is a metre.
// # isonoise bake water.noise --extent 80 --resolution 513 --remap --bits 16 -o water.png
// input time = 0
// input swell = 0.5
//
// # Two trains of waves with sharp crests, bent so that they never repeat.
// # The % keeps them fine however far out the world origin is.
// wave(phase) = (0.5 + 0.5 * sin(phase % (2 * pi))) ^ 2
//
// bend  = perlin(frequency: 0.05, octaves: 2, offset: (0.3 * time, 0))
// first = wave(0.42 * x + 0.17 * y + 4 * bend - 1.4 * time)
// other = wave(0.38 * x - 0.71 * y - 5 * bend - 1.9 * time)
// chop  = simplex(frequency: 0.25, octaves: 2, gain: 0.35, style: ridged, axes: xyz,
//                 stretch: (1, 0.6, 0), offset: (-0.8 * time, 0, 0.6 * time))
//
// output height = swell * (first + 0.45 * other + 0.1 * chop - 0.6)
//
// isonoise wrote this file from the recipe above.

#ifndef ISONOISE_Water_INCLUDED
#define ISONOISE_Water_INCLUDED

// The cell that stands for this one when it is hashed.
uint2 Water_wrapped2(int2 cell) {
    return uint2(cell);
}

float2 Water_quintic2(float2 f) {
    return f * f * f * (f * (f * 6.0 - 15.0) + 10.0);
}

// The first step of a cell's hash, on each axis's share.
uint2 Water_folded2(uint2 shares) {
    return shares ^ (shares >> uint2(16u, 15u));
}

// Each axis's share of a cell's key.
uint2 Water_shares2(uint2 cell, uint2 salt) {
    return cell * uint2(0x9e3779b1u, 0x85ebca77u) + salt;
}

// The next cell along every axis.
uint2 Water_beyond2(uint2 cell) {
    return cell + 1u;
}

// Blends the corners of a square: two along x, and then the two above them.
float Water_blend(float4 corners, float2 t) {
    return lerp(lerp(corners.x, corners.y, t.x), lerp(corners.z, corners.w, t.x), t.y);
}

// A cell's hash, given the xor of its folded shares.
uint Water_mixed(uint key) {
    uint word = key * 0x21f0aaadu;
    return (word ^ (word >> 15u)) * 0x735a2d97u;
}

// A corner's random ramp, this far from it.
float Water_perlin_corner2(uint key, float2 way) {
    uint hash = Water_mixed(key);
    uint x = (hash & (0x80000000u | 0x00f00000u)) ^ 0x3f800000u;
    uint y = (x ^ 0x00f00000u) ^ ((hash << 1u) & 0x80000000u);
    return asfloat(x) * way.x + asfloat(y) * way.y;
}

float Water_perlin_square2(uint2 low, uint2 high, float2 way, float2 t) {
    float2 unit = float2(1.0, 0.0);
    return Water_blend(float4(
        Water_perlin_corner2(low.x ^ low.y, way), Water_perlin_corner2(high.x ^ low.y, way - unit.xy),
        Water_perlin_corner2(low.x ^ high.y, way - unit.yx), Water_perlin_corner2(high.x ^ high.y, way - unit.xx)), t);
}

// One layer of Perlin noise, from -1 to 1.
float Water_perlin2(float2 place, uint2 salt) {
    uint2 cell = Water_wrapped2(int2(floor(place)));
    float2 way = place - floor(place);
    float2 t = Water_quintic2(way);
    uint2 low = Water_folded2(Water_shares2(cell, salt));
    uint2 high = Water_folded2(Water_shares2(Water_beyond2(cell), salt));
    return Water_perlin_square2(low, high, way, t) * 0.8233;
}

// The perlin noise of line 10.
float Water_bend_noise(float2 position) {
    float sum = 0.6666667 * Water_perlin2(position * 0.05 + float2(0.34765625, 0.26953125), uint2(0x319a7267u, 0x0a896a03u));
    sum += 0.33333334 * Water_perlin2(position * 0.1 + float2(0.25390625, 0.60546875), uint2(0x034fbc9au, 0xb652ed8cu));
    return sum;
}

float Water_total3(float3 v) {
    return v.x + v.y + v.z;
}

// The first step of a cell's hash, on each axis's share.
uint3 Water_folded3(uint3 shares) {
    return shares ^ (shares >> uint3(16u, 15u, 17u));
}

// Each axis's share of a cell's key.
uint3 Water_shares3(uint3 cell, uint3 salt) {
    return cell * uint3(0x9e3779b1u, 0x85ebca77u, 0xc2b2ae3du) + salt;
}

// A hash as a number from -1 to 1.
float Water_signed_unit(uint hash) {
    return float(int(hash)) / 2147483648.0;
}

float Water_sign_by(uint hash, uint bit) {
    return 1.0 - 2.0 * float((hash >> bit) & 1u);
}

// What a lattice point gives: a random ramp that fades with the distance.
float Water_simplex_corner3(int3 first, float3 steps, float3 from_first, uint3 salt) {
    uint3 shares = Water_folded3(Water_shares3(uint3(first + int3(steps)), salt));
    uint hash = Water_mixed(shares.x ^ shares.y ^ shares.z);
    float3 saw = float3(Water_signed_unit(hash), Water_signed_unit(hash + 0x55555555u), Water_signed_unit(hash + 0xaaaaaaaau));
    float3 gradient = saw * float3(1.0, Water_sign_by(hash, 21u), Water_sign_by(hash, 20u));
    float3 way = from_first + (Water_total3(steps) * 0.1875 - steps * 1.125);
    float room = max(0.609375 - dot(way, way), 0.0);
    return room * room * room * room * dot(gradient, way);
}

// One layer of simplex noise, from -1 to 1.
float Water_simplex3(float3 place, uint3 salt) {
    float3 below = floor(place * 0.8888889 + Water_total3(place) * 0.2962963);
    float3 way = place - (below * 1.125 - Water_total3(below) * 0.1875);
    int3 first = int3(below) + 1262485504;
    // The corners step along each axis in turn, from the longest way to the shortest.
    float3 leads = float3(step(way.y, way.x), step(way.z, way.y), 1.0 - step(way.z, way.x));
    float sum = Water_simplex_corner3(first, float3(0.0, 0.0, 0.0), way, salt);
    sum += Water_simplex_corner3(first, min(leads, 1.0 - leads.zxy), way, salt);
    sum += Water_simplex_corner3(first, max(leads, 1.0 - leads.zxy), way, salt);
    sum += Water_simplex_corner3(first, float3(1.0, 1.0, 1.0), way, salt);
    return sum * 40.265;
}

// The simplex noise of line 13.
float Water_chop_noise(float3 position) {
    float sum = 0.7407407 * (1.0 - 2.0 * abs(Water_simplex3(position * 0.25 + float3(3.3007813, 3.3320313, 3.6289063), uint3(0x1975244fu, 0x29d7c83bu, 0xc168234du))));
    sum += 0.25925925 * (1.0 - 2.0 * abs(Water_simplex3(position * 0.5 + float3(3.7070313, 3.6679688, 3.4023438), uint3(0xeb2a6e82u, 0xd5a14bc4u, 0x4e214ef4u))));
    return sum;
}

// The remainder that has the sign of b. A GPU's division may fall just short of a whole number.
float Water_modulo(float a, float b) {
    float rest = a - b * floor(a / b);
    return rest - b * float(rest == b);
}

float Water_square(float v) {
    return v * v;
}

// The sine of an angle moved on by so many half turns. A GPU's own may be off in the fourth decimal.
float Water_shifted_sine(float angle, float shift) {
    float half_turns = floor(angle * 0.31830987 + (shift + 0.5));
    float taken = half_turns - shift;
    float r = clamp(angle - taken * 3.140625 - taken * 0.0009676536, -1.6, 1.6);
    float s = r * r;
    float series = 1.0 - s / 6.0 * (1.0 - s / 20.0 * (1.0 - s / 42.0 * (1.0 - s / 72.0 * (1.0 - s / 110.0))));
    return r * series * (1.0 - 4.0 * frac(half_turns * 0.5));
}

float Water_sin(float angle) {
    return Water_shifted_sine(angle, 0.0);
}

float Water(float2 position, float time, float swell) {
    float bend = Water_bend_noise(float2(position.x + 0.3 * time, position.y));
    float part2 = Water_modulo(0.42 * position.x + 0.17 * position.y + 4.0 * bend - 1.4 * time, 6.2831855);
    float first = Water_square(0.5 + 0.5 * Water_sin(part2));
    float part4 = Water_modulo(0.38 * position.x - 0.71 * position.y - 5.0 * bend - 1.9 * time, 6.2831855);
    float other = Water_square(0.5 + 0.5 * Water_sin(part4));
    float chop = Water_chop_noise(float3(position.x + -0.8 * time, position.y * 0.6, 0.6 * time));
    float height = swell * (first + 0.45 * other + 0.1 * chop - 0.6);
    return height;
}

// For Shader Graph's Custom Function node.
void Water_float(float2 position, float time, float swell, out float height) {
    height = Water(position, time, swell);
}

#endif
