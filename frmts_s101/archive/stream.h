#pragma once

#include "base/file.h"
#include "base/findings.h"

namespace s101
{

/// Bytes that are read in order: a file, what a gzip file unpacks to, or a member of an archive.
/// Reading throws Error where they prove to be damaged. It serves one thread at a time.
class Stream
{
  public:
    Stream() = default;
    virtual ~Stream() = default;
    Stream(const Stream &) = delete;
    Stream &operator=(const Stream &) = delete;

    /// Up to `size` bytes; none only at the end.
    std::size_t read(char *bytes, std::size_t size);
    /// The next `size` bytes, or all that are left, without taking them. They last until the next
    /// call.
    std::string_view peek(std::size_t size);
    /// The same, but damage only ends them early.
    std::string_view peekPastDamage(std::size_t size);
    /// Reads to the end, where a checksum is.
    void drain();

    /// Only a stream that can seek knows its size.
    virtual std::optional<std::uint64_t> size() { return std::nullopt; }
    /// To an offset from the start. It requires a size.
    void seek(std::uint64_t offset);

  protected:
    virtual std::size_t produce(char *bytes, std::size_t size) = 0;
    virtual void moveTo(std::uint64_t) {}
    /// For a stream that goes on to other bytes.
    void forgetPeeked() { m_peeked.clear(); }

  private:
    std::string m_peeked;
};

/// A file, through GDAL's file layer. Throws Error if it cannot be opened.
std::unique_ptr<Stream> streamOfFile(const std::string &path);

/// The bytes must outlive the stream.
std::unique_ptr<Stream> streamOfBytes(std::string_view bytes);

/// How many more bytes a piece of work may unpack.
struct Allowance
{
    /// What spend() throws.
    struct Spent : Error
    {
        using Error::Error;
    };

    std::uint64_t left;

    /// Throws Spent if that is more than is left.
    void spend(std::uint64_t bytes);
};

} // namespace s101
