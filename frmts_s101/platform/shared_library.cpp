#include "platform/shared_library.h"

#ifdef _WIN32
#include "cpl_conv.h"
#else
#include <dlfcn.h>
#endif

namespace s101
{

void *findPrivateFunction(const char *library, const char *name)
{
#ifdef _WIN32
    return CPLGetSymbol(library, name);
#else
#if defined(RTLD_DEEPBIND) && !defined(S101_SANITIZED) // sanitizers refuse it
    constexpr int ownNamesFirst = RTLD_DEEPBIND;
#else
    constexpr int ownNamesFirst = 0;
#endif
    void *loaded = dlopen(library, RTLD_NOW | RTLD_LOCAL | ownNamesFirst);
    return loaded ? dlsym(loaded, name) : nullptr;
#endif
}

} // namespace s101
