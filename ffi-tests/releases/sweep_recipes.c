// Prints the status and a checksum of seeded recipes, which also reach each setting of the seeded noises.
//
// Usage: sweep BACKEND

#include <isonoise.h>

#include <stdio.h>
#include <string.h>

enum { CASES = 1500, SAMPLES = 23 * 11 * 3 };

static uint64_t state = 1;
static char text[4096];

static uint32_t below(size_t limit) {
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (uint32_t)((state >> 32) * limit >> 32);
}

// In a pattern, ? is an expression, # a number, % a whole one, and [a|b] either word.
static void write_pattern(const char *pattern, int depth) {
    static const char *const leaves[] = {"x", "y", "z", "t", "#"};
    static const char *const calls[] = {
        "(? [+|-|*|/] ?)", "-?", "(-? [-|*] -?)", "[abs|floor|frac|sqrt|sin|cos|saturate](?)", "[min|max|pow|step|ping_pong](?, ?)",
        "[clamp|lerp|smoothstep|smooth_min|smooth_max|terrace](?, ?, ?)", "remap(?, #, #, ?, #)",
        "[simple|gradient](scale: #, axes: [xy|xz], offset: ?)", "voronoi(angle_offset: t, stretch: #)",
        "perlin(frequency: #, seed: %, octaves: %, gain: #, style: [smooth|ridged|billow], feedback: [0|0.6], period: [0|%])",
        "simplex(seed: %, octaves: %, lacunarity: #, style: [smooth|ridged], feedback: [0|1], offset: (?, #))",
        "value(quality: [fast|high], octaves: %, period: [0|%], world_origin: (#, 6.4e6), axes: [xz|xyz])",
        "worley(output: [edge|f1|cell_value], jitter: [1|0.5], evolution: t, evolution_period: [0|%], stretch: (#, 1))"};
    for (; *pattern; ++pattern) {
        char *end = text + strlen(text);
        if (*pattern == '?') {
            write_pattern(depth > 0 ? calls[below(sizeof calls / sizeof *calls)] : leaves[below(5)], depth - 1);
        } else if (*pattern == '#') {
            sprintf(end, "%de-2", (int)below(400) - 100);
        } else if (*pattern == '%') {
            sprintf(end, "%u", 1 + below(5));
        } else if (*pattern == '[') {
            size_t words = 1;
            for (const char *at = pattern; *at != ']'; ++at) words += *at == '|';
            for (uint32_t skipped = below(words); skipped > 0; --skipped) pattern = strchr(pattern + 1, '|');
            sprintf(end, "%.*s", (int)strcspn(pattern + 1, "|]"), pattern + 1);
            pattern = strchr(pattern, ']');
        } else {
            sprintf(end, "%c", *pattern);
        }
    }
}

int main(int count, char **arguments) {
    IsonoiseOptions options = {sizeof options, 0, 1};
    while (count == 2 && options.backend < 99 && strcmp(isonoise_backend_name(options.backend), arguments[1]) != 0)
        ++options.backend;
    if (count != 2 || !isonoise_backend_available(options.backend)) {
        fputs("give the name of a back end that this CPU has\n", stderr);
        return 1;
    }
    for (uint32_t index = 0; index < CASES; ++index) {
        text[0] = 0;
        write_pattern("input t = #\noutput v = ?", 1 + (int)(index % 3));
        IsonoiseProgram *program;
        IsonoiseStatus status = isonoise_program_new(text, strlen(text), &program, NULL, 0);
        const IsonoiseRecipe recipe = {sizeof recipe, index / 2, program, NULL, 0, {index % 5 * 1e6, 0, index % 2}};
        const IsonoiseGrid grid = {sizeof grid, 2 + below(2), {23, 11, 3}, {-9, -4, -1}, {0}, {0.03f, 0.07f, 0.2f}};
        float out[SAMPLES] = {0};
        if (status == ISONOISE_STATUS_OK) status = isonoise_recipe_grid(&recipe, &grid, &options, out, SAMPLES);
        isonoise_program_free(program);

        uint32_t sum = 0x811c9dc5u;
        for (size_t at = 0; at < sizeof out; ++at) sum = (sum ^ ((const uint8_t *)out)[at]) * 0x01000193u;
        printf("%u recipe %d %08lx\n", index, (int)status, (unsigned long)sum);
    }
    return 0;
}
