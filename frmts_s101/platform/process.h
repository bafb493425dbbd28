#pragma once

#ifndef _WIN32
#include <unistd.h>
#endif

namespace s101
{

/// A number that is another one after a fork.
inline long forkIdentity()
{
#ifdef _WIN32
    return 0;
#else
    return getpid();
#endif
}

} // namespace s101
