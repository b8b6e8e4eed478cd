// The process's first calls come from many threads at once, and some of those shut down meanwhile.

#include "tests.h"
#include <pthread.h>

enum { THREADS = 8, SIDE = 512 };

static float results[THREADS][SIDE * SIDE];
static pthread_mutex_t gate = PTHREAD_MUTEX_INITIALIZER;

static void *bake(void *out) {
    const uint32_t number = (uint32_t)(((float *)out - results[0]) / (SIDE * SIDE));
    pthread_mutex_lock(&gate);
    pthread_mutex_unlock(&gate);

    DEFAULT(Worley, worley, noise);
    DEFAULT(Grid, grid, grid);
    DEFAULT(Options, options, options);
    noise.octaves = 5;
    grid.size[0] = grid.size[1] = SIDE;
    grid.step[0] = grid.step[1] = 1.0f / 4096;
    options.threads = number % 4;
    for (int round = 0; round < 2; ++round) {
        OK(isonoise_worley_grid(&noise, &grid, &options, out, SIDE * SIDE));
        if (number % 2) isonoise_shutdown();
    }
    return NULL;
}

void test_first_calls_from_many_threads(void) {
    pthread_t threads[THREADS];
    pthread_mutex_lock(&gate);
    for (int index = 0; index < THREADS; ++index)
        CHECK(pthread_create(&threads[index], NULL, bake, results[index]) == 0);
    pthread_mutex_unlock(&gate);
    for (int index = 0; index < THREADS; ++index) CHECK(pthread_join(threads[index], NULL) == 0);
    for (int index = 1; index < THREADS; ++index)
        CHECK(memcmp(results[0], results[index], sizeof results[0]) == 0);
    CHECK(results[0][SIDE] > 0);
}
