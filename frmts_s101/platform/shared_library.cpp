#include "platform/shared_library.h"

#include "platform/native_paths.h"
#include "platform/win32.h"

#ifndef _WIN32
#include <dlfcn.h>
#endif

namespace s101
{

/// The way from the folder of s101-map to that of the plugin, once they are installed.
constexpr const char *pluginsFromPrograms = S101_PLUGINS_FROM_PROGRAMS "/";

bool liesByThePlugin(std::string_view library)
{
    return rootSizeOf(library) == 0 && library.find('/') != std::string_view::npos;
}

#ifdef _WIN32

namespace
{

HMODULE moduleOf(const void *address)
{
    HMODULE found = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                           GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       static_cast<const wchar_t *>(address), &found);
    return found;
}

void *functionOf(HMODULE library, const char *name)
{
    return library ? reinterpret_cast<void *>(GetProcAddress(library, name)) : nullptr;
}

HMODULE loadLibrary(const std::string &library)
{
    std::wstring path = win32::widen(library);
    if (liesByThePlugin(library))
    {
        static const char withinThePlugin = 0;
        HMODULE plugin = moduleOf(&withinThePlugin);
        const std::wstring own = win32::textFrom(
            [&](wchar_t *text, DWORD room) { return GetModuleFileNameW(plugin, text, room); });
        path = win32::systemPath(win32::narrow(own.substr(0, own.rfind(L'\\') + 1)) + library);
    }
    // A failure must not open a dialog.
    DWORD mode = 0;
    SetThreadErrorMode(SEM_FAILCRITICALERRORS, &mode);
    HMODULE loaded = LoadLibraryW(path.c_str());
    SetThreadErrorMode(mode, nullptr);
    return loaded;
}

} // namespace

void *findPrivateFunction(const char *library, const char *name)
{
    HMODULE loaded = loadLibrary(library);
    if (!loaded && liesByThePlugin(library))
        loaded = loadLibrary(pluginsFromPrograms + std::string(library));
    return functionOf(loaded, name);
}

void *findModuleFunction(const char *library, const char *name)
{
    return findPrivateFunction(library, name);
}

void *findFunctionBeside(const void *address, const char *name)
{
    return functionOf(moduleOf(address), name);
}

#else

namespace
{

void *findFunction(const char *library, const char *name, int flags)
{
#ifdef __APPLE__
    const std::string ownFolder = "@loader_path/";
#elif defined(S101_SANITIZED) // a sanitizer calls dlopen() itself, and so is the origin
    Dl_info own{};
    const std::string file = dladdr(&pluginsFromPrograms, &own) != 0 ? own.dli_fname : "";
    const std::string ownFolder = file.substr(0, file.rfind('/') + 1);
#else
    const std::string ownFolder = "$ORIGIN/";
#endif
    flags |= RTLD_NOW | RTLD_LOCAL;
    const bool isRelative = liesByThePlugin(library);
    void *loaded = dlopen(isRelative ? (ownFolder + library).c_str() : library, flags);
    if (!loaded && isRelative)
        loaded = dlopen((ownFolder + pluginsFromPrograms + library).c_str(), flags);
    return loaded ? dlsym(loaded, name) : nullptr;
}

} // namespace

void *findPrivateFunction(const char *library, const char *name)
{
#if defined(RTLD_DEEPBIND) && !defined(S101_SANITIZED) // sanitizers refuse it
    return findFunction(library, name, RTLD_DEEPBIND);
#else
    return findFunction(library, name, 0);
#endif
}

void *findModuleFunction(const char *library, const char *name)
{
    return findFunction(library, name, 0);
}

void *findFunctionBeside(const void *address, const char *name)
{
    Dl_info owner{}, other{};
    if (dladdr(address, &owner) == 0)
        return nullptr;
    // To open a library again sorts all that it needs, which every GDAL program would pay for.
    if (void *usual = dlsym(RTLD_DEFAULT, name);
        dladdr(usual, &other) != 0 && other.dli_fbase == owner.dli_fbase)
        return usual;
    void *library = dlopen(owner.dli_fname, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD);
    if (!library)
        return nullptr;
    void *function = dlsym(library, name);
    dlclose(library);
    return function;
}

#endif

} // namespace s101
