#pragma once

#include <mutex>

#ifndef _WIN32
#include <pthread.h>
#endif

namespace s101
{

/// A mutex for the whole process, one for each `Tag`. A fork waits until it is free, since a child
/// would otherwise inherit it locked by a thread that it does not have.
template <class Tag>
std::mutex &forkSafeMutex()
{
    static std::mutex mutex;
#ifndef _WIN32
    constexpr auto unlock = [] { mutex.unlock(); };
    [[maybe_unused]] static const int registered =
        pthread_atfork([] { mutex.lock(); }, unlock, unlock);
#endif
    return mutex;
}

} // namespace s101
