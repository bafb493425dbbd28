#pragma once

#include "cpl_error.h"
#include "cpl_string.h"

#include <deque>
#include <future>
#include <system_error>

namespace s101
{

/// Starts a job on a thread of its own, with the caller's configuration options. If no thread is
/// to be had, the job runs when its result is asked for.
template <class Job>
auto launch(Job job) -> std::future<decltype(job())>
{
    const auto configured = [job, configuration = CPLStringList(CPLGetThreadLocalConfigOptions())]
    {
        // What goes wrong is reported through findings and exceptions, on the caller's thread.
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        CPLSetThreadLocalConfigOptions(configuration.List());
        return job();
    };
    try
    {
        return std::async(std::launch::async, configured);
    }
    catch (const std::system_error &)
    {
        return std::async(std::launch::deferred, job);
    }
}

/// Calls `consume(i, produce(i))` for each i below `count`, in order and on this thread, while up
/// to `threads` others produce what comes next.
template <class Produce, class Consume>
void forEachInOrder(std::size_t count, std::size_t threads, Produce produce, Consume consume)
{
    std::deque<std::future<decltype(produce(count))>> running;
    for (std::size_t i = 0; i < count; ++i)
    {
        if (threads < 2 || count < 2)
        {
            consume(i, produce(i));
            continue;
        }
        for (std::size_t next = i + running.size(); next < count && running.size() <= threads;
             ++next)
            running.push_back(launch([&produce, next] { return produce(next); }));
        consume(i, running.front().get());
        running.pop_front();
    }
}

} // namespace s101
