// Usage: direct3d fxc|dxc FILE...
//
// Compiles each pixel shader with one of Microsoft's compilers, and writes what it says to FILE.said.

#include <stdio.h>
#include <string.h>
#include <windows.h>

// MinGW has no header for DXC. A COM object starts with its table of methods.
#define METHOD(object, index, Result, ...) ((Result(WINAPI *)(void *, ##__VA_ARGS__))(*(void ***)(object))[index])
#define IMPORT(library, name, ...) ((HRESULT(WINAPI *)(__VA_ARGS__))(void *)GetProcAddress(LoadLibraryA(library), name))

enum { BLOB_POINTER = 3, BLOB_SIZE = 4, COMPILER_COMPILE = 3, RESULT_STATUS = 3, RESULT_ERRORS = 5 };

static HRESULT fxc(const char *text, size_t length, void **said) {
    void *code = NULL;
    return IMPORT("fxc.dll", "D3DCompile", const void *, size_t, void *, void *, void *, const char *, const char *, UINT, UINT,
                  void **, void **)(text, length, NULL, NULL, NULL, "main", "ps_4_0", 0, 0, &code, said);
}

static HRESULT dxc(const char *text, size_t length, void **said) {
    static const GUID kind = {0x73e22d93, 0xe6ce, 0x47f3, {0xb5, 0xbf, 0xf0, 0x66, 0x4f, 0x39, 0xc1, 0xb0}};
    static const GUID third_compiler = {0x228b4687, 0x5a6a, 0x4730, {0x90, 0x0c, 0x97, 0x02, 0xb2, 0x20, 0x3f, 0x54}};
    static const GUID a_result = {0x58346cda, 0xdde7, 0x4497, {0x94, 0x61, 0x6f, 0x87, 0xaf, 0x5e, 0x06, 0x59}};
    const wchar_t *flags[] = {L"-T", L"ps_6_0"};
    const struct {
        const char *text;
        size_t length;
        UINT encoding;
    } source = {text, length, CP_UTF8};
    void *compiler = NULL, *result = NULL;
    HRESULT status = IMPORT("dxcompiler.dll", "DxcCreateInstance", const GUID *, const GUID *, void **)(&kind, &third_compiler, &compiler);
    if (FAILED(status)) return status;
    status = METHOD(compiler, COMPILER_COMPILE, HRESULT, const void *, const wchar_t **, UINT, void *, const GUID *, void **)(
        compiler, &source, flags, 2, NULL, &a_result, &result);
    if (FAILED(status)) return status;
    METHOD(result, RESULT_ERRORS, HRESULT, void **)(result, said);
    METHOD(result, RESULT_STATUS, HRESULT, HRESULT *)(result, &status);
    return status;
}

int main(int count, char **arguments) {
    static char text[1 << 22], name[MAX_PATH];
    for (int index = 2; index < count; ++index) {
        snprintf(name, sizeof name, "%s.said", arguments[index]);
        FILE *source = fopen(arguments[index], "rb"), *report = fopen(name, "wb");
        if (!source || !report) return 1;
        void *said = NULL;
        const size_t length = fread(text, 1, sizeof text, source);
        const HRESULT status = (strcmp(arguments[1], "fxc") == 0 ? fxc : dxc)(text, length, &said);
        fputs(FAILED(status) ? "refused\n" : "compiled\n", report);
        if (said) fwrite(METHOD(said, BLOB_POINTER, void *)(said), 1, METHOD(said, BLOB_SIZE, size_t)(said), report);
        fclose(source);
        fclose(report);
    }
    return 0;
}
