// Hot reload, on Linux: load, run on threads, shut down, unload.
// Its arguments are the library's path, and how many threads it should add: 0 with one core.

#define _GNU_SOURCE
#include "c/check.h"
#include <dirent.h>
#include <dlfcn.h>
#include <isonoise.h>
#include <pthread.h>
#include <unistd.h>

enum { ROUNDS = 50, SIDE = 512 };

static const char *path;
static int workers;

static int thread_count(void) {
    int entries = 0;
    DIR *tasks = opendir("/proc/self/task");
    CHECK(tasks);
    while (readdir(tasks)) ++entries;
    closedir(tasks);
    return entries - 2;
}

// The kernel lists a thread for a moment after it has been joined.
static int settles_at(int count) {
    for (int tries = 0; tries < 2000 && thread_count() != count; ++tries) usleep(1000);
    return thread_count() == count;
}

#define LOAD(name)                                                                                 \
    __typeof__(isonoise_##name) *name;                                                             \
    *(void **)&name = dlsym(library, "isonoise_" #name);                                           \
    CHECK(name)

static void use_once(int threads_before) {
    static float out[SIDE * SIDE];
    void *library = dlopen(path, RTLD_NOW);
    CHECK(library);
    LOAD(worley_texture_init);
    LOAD(worley_texture_f32);
    LOAD(options_init);
    LOAD(shutdown);

    IsonoiseWorleyTexture texture;
    IsonoiseOptions options;
    OK(worley_texture_init(&texture, sizeof texture));
    OK(options_init(&options, sizeof options));
    texture.resolution[0] = texture.resolution[1] = SIDE;
    texture.fbm_iterations = 4;
    OK(worley_texture_f32(&texture, NULL, &options, out, SIDE * SIDE));
    CHECK(thread_count() == threads_before);

    options.threads = 2;
    OK(worley_texture_f32(&texture, NULL, &options, out, SIDE * SIDE));
    CHECK(thread_count() == threads_before + workers);

    shutdown();
    CHECK(dlclose(library) == 0);
    CHECK(settles_at(threads_before));
    // Were it still mapped, a rebuilt library would not be loaded.
    CHECK(dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL);
}

// This thread ends after the unload, which crashes if the library left it a destructor.
static void *on_an_engine_thread(void *unused) {
    use_once(2);
    return unused;
}

int main(int count, char **arguments) {
    CHECK(count == 3);
    path = arguments[1];
    workers = atoi(arguments[2]);
    for (int round = 0; round < ROUNDS; ++round) {
        pthread_t thread;
        use_once(1);
        CHECK(pthread_create(&thread, NULL, on_an_engine_thread, NULL) == 0);
        CHECK(pthread_join(thread, NULL) == 0);
        CHECK(settles_at(1));
    }
    printf("reloaded %d times\n", 2 * ROUNDS);
    return 0;
}
