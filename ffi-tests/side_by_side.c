// Linked with isonoise's static library and with a second Rust one.

#include "c/tests.h"

int second_library_answer(void);

int main(void) {
    static uint8_t texels[256 * 256];
    DEFAULT(WorleyTexture, worley_texture, texture);
    OK(isonoise_worley_texture_u8(&texture, NULL, NULL, texels, sizeof texels));
    CHECK(second_library_answer() == 42 && texels[0] != texels[100]);
    puts("linked side by side");
    return 0;
}
