// Stands in for bcryptprimitives.dll, which Rust's standard library imports and Wine 8 lacks. Only
// hash tables' seeds come from it, so it need not be random.

#include <string.h>

__declspec(dllexport) int ProcessPrng(unsigned char *bytes, size_t count) {
    memset(bytes, 0x5a, count);
    return 1;
}
