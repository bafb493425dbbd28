#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

namespace s101
{

/// A temporary file that no other program can open, and that is gone when the process ends in any
/// way. It has no position, so any number of threads, and both sides of a fork, may read it at
/// once. GDAL's files cannot do that.
class NamelessFile
{
  public:
    /// In that folder, or given null in the system's own. Null if the system gives none.
    static std::unique_ptr<NamelessFile> create(const char *folder);
    ~NamelessFile();
    NamelessFile(const NamelessFile &) = delete;
    NamelessFile &operator=(const NamelessFile &) = delete;

    /// False if the disk is full, or the file would pass the size that the process may write.
    bool write(std::uint64_t offset, std::string_view bytes);
    /// False unless all of the bytes were read.
    bool read(std::uint64_t offset, char *bytes, std::size_t size) const;
    /// False once the program has closed the file behind its back, as a daemon does after a fork.
    bool isIntact() const;

  private:
#ifdef _WIN32
    explicit NamelessFile(void *handle) : m_handle(handle) {}

    void *m_handle;
#else
    explicit NamelessFile(int descriptor);

    int m_descriptor;
    std::pair<std::uint64_t, std::uint64_t> m_identity; ///< device and node
    std::uint64_t m_largestSize = 0;
#endif
};

} // namespace s101
