#pragma once

#include "archive/stream.h"
#include "platform/nameless_file.h"

#include <mutex>

namespace s101
{

/// Where the members go that can only be unpacked in their order, as in a tar.gz file: into memory
/// at first, and then into a nameless temporary file. It may be used from several threads.
class Scratch
{
  public:
    /// Some bytes that were added.
    struct Extent
    {
        std::uint64_t offset = 0;
        std::uint64_t size = 0;
    };

    /// Takes up to `most` bytes from a stream. Throws Error as that does, and if there is no room.
    /// Only one thread may add at a time.
    Extent add(Stream &content, std::uint64_t most);
    /// It can seek. The scratch must outlive it.
    std::unique_ptr<Stream> streamOf(Extent extent) const;

  private:
    class Reading;

    void sealLastPage();
    std::size_t read(std::uint64_t offset, char *bytes, std::size_t size) const;

    /// One that is neither in memory nor in the file holds only zeros.
    struct Page
    {
        std::string bytes;
        std::optional<std::uint64_t> offsetInFile;
    };

    mutable std::mutex m_mutex;
    std::vector<Page> m_pages;
    std::uint64_t m_size = 0;
    std::uint64_t m_inMemory = 0;
    std::uint64_t m_inFile = 0;
    std::unique_ptr<NamelessFile> m_file;
};

} // namespace s101
