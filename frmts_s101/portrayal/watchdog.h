#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>

namespace s101
{

/// Calls `alarm` on a thread of its own if it lives past a deadline.
class Watchdog
{
  public:
    /// Its destructor waits for an alarm that has begun.
    Watchdog(std::chrono::seconds time, std::function<void()> alarm)
        : m_thread(
              [this, time, alarm = std::move(alarm)]
              {
                  std::unique_lock lock(m_mutex);
                  if (!m_signal.wait_for(lock, time, [this] { return m_dismissed; }))
                      alarm();
              })
    {
    }

    Watchdog(const Watchdog &) = delete;
    Watchdog &operator=(const Watchdog &) = delete;

    ~Watchdog()
    {
        {
            const std::lock_guard lock(m_mutex);
            m_dismissed = true;
        }
        m_signal.notify_one();
        m_thread.join();
    }

  private:
    std::mutex m_mutex;
    std::condition_variable m_signal;
    bool m_dismissed = false;
    std::thread m_thread; ///< last, so that the others are there when it starts
};

} // namespace s101
