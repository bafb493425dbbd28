#include "platform/shared_library.h"

#include "platform/native_paths.h"
#include "platform/win32.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace s101
{
namespace
{

bool liesByThePlugin(std::string_view library)
{
    return rootSizeOf(library) == 0 && library.find('/') != std::string_view::npos;
}

} // namespace

#ifdef _WIN32

void *findPrivateFunction(const char *library, const char *name)
{
    std::wstring path = win32::widen(library);
    if (liesByThePlugin(library))
    {
        static const wchar_t withinThePlugin = 0;
        HMODULE plugin = nullptr;
        GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                               GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                           &withinThePlugin, &plugin);
        const std::wstring own = win32::textFrom(
            [&](wchar_t *text, DWORD room) { return GetModuleFileNameW(plugin, text, room); });
        path = win32::systemPath(win32::narrow(own.substr(0, own.rfind(L'\\') + 1)) + library);
    }
    // A failure must not open a dialog.
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    HMODULE loaded = LoadLibraryW(path.c_str());
    SetThreadErrorMode(mode, nullptr);
    return loaded ? reinterpret_cast<void *>(GetProcAddress(loaded, name)) : nullptr;
}

#else

void *findPrivateFunction(const char *library, const char *name)
{
#if defined(RTLD_DEEPBIND) && !defined(S101_SANITIZED) // sanitizers refuse it
    constexpr int ownNamesFirst = RTLD_DEEPBIND;
#else
    constexpr int ownNamesFirst = 0;
#endif
#ifdef __APPLE__
    const std::string ownFolder = "@loader_path/";
#else
    const std::string ownFolder = "$ORIGIN/";
#endif
    const std::string path = liesByThePlugin(library) ? ownFolder + library : library;
    void *loaded = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL | ownNamesFirst);
    return loaded ? dlsym(loaded, name) : nullptr;
}

#endif

} // namespace s101
