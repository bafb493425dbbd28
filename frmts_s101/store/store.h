#pragma once

#include "base/file.h"
#include "platform/nameless_file.h"
#include "protection/cipher.h"

#include <atomic>
#include <mutex>

namespace s101
{

/// Keeps runs of bytes: in memory up to a budget, and past that in a temporary file that has no
/// name, and so is gone when the process ends. Where that file cannot be written they stay in
/// memory. It may be used from several threads, and read from both sides of a fork.
class Store
{
  public:
    /// Where some bytes were put: in memory, or else in the file.
    struct Place
    {
        Bytes inMemory;
        std::uint64_t offset = 0;
        std::uint32_t size = 0;
        bool secret = false;
    };

    /// The budget is in bytes.
    explicit Store(std::size_t budget) : m_budget(budget) {}

    /// What is `secret` reaches the disk only encrypted, with a key that never does.
    Place put(std::string_view bytes, bool secret);
    /// Throws Error if the temporary file cannot be read.
    Bytes get(const Place &place) const;
    /// Gives the memory of a place that is no longer needed back to the budget.
    void release(Place &place);

    /// False once the program has closed the file behind its back, as a daemon does after a fork.
    bool isIntact() const;
    std::size_t memoryUsed() const { return m_memoryUsed; }

  private:
    bool spill(std::string_view bytes, Place &place);

    std::size_t m_budget;
    std::atomic<std::size_t> m_memoryUsed{0};
    std::once_flag m_created;
    std::unique_ptr<NamelessFile> m_file;
    std::atomic<std::uint64_t> m_fileSize{0};
    std::optional<Key> m_key;
};

} // namespace s101
