#include "archive/stream.h"

#include "base/limits.h"

#include <algorithm>
#include <vector>

namespace s101
{

namespace
{

class FileStream final : public Stream
{
  public:
    explicit FileStream(const std::string &path)
        : m_access(path), m_file(VSIFOpenL(path.c_str(), "rb"))
    {
        if (!m_file || VSIFSeekL(m_file.get(), 0, SEEK_END) != 0)
            throw Error("it cannot be opened. Check its permissions");
        m_size = VSIFTellL(m_file.get());
        VSIFSeekL(m_file.get(), 0, SEEK_SET);
    }

    std::optional<std::uint64_t> size() override { return m_size; }

  private:
    std::size_t produce(char *bytes, std::size_t size) override
    {
        return VSIFReadL(bytes, 1, size, m_file.get());
    }
    void moveTo(std::uint64_t offset) override { VSIFSeekL(m_file.get(), offset, SEEK_SET); }

    FileAccess m_access;
    FileHandle m_file;
    std::uint64_t m_size = 0;
};

class BytesStream final : public Stream
{
  public:
    explicit BytesStream(std::string_view bytes) : m_bytes(bytes), m_rest(bytes) {}

    std::optional<std::uint64_t> size() override { return m_bytes.size(); }

  private:
    std::size_t produce(char *bytes, std::size_t size) override
    {
        size = m_rest.copy(bytes, size);
        m_rest.remove_prefix(size);
        return size;
    }
    void moveTo(std::uint64_t offset) override { m_rest = m_bytes.substr(offset); }

    std::string_view m_bytes, m_rest;
};

} // namespace

std::size_t Stream::read(char *bytes, std::size_t size)
{
    if (m_peeked.empty())
        return produce(bytes, size);
    size = m_peeked.copy(bytes, size);
    m_peeked.erase(0, size);
    return size;
}

std::string_view Stream::peek(std::size_t size)
{
    // In small steps, so that what comes before any damage is kept.
    char step[4096];
    for (std::size_t more = 1; more > 0 && m_peeked.size() < size; m_peeked.append(step, more))
        more = produce(step, std::min(sizeof step, size - m_peeked.size()));
    return std::string_view(m_peeked).substr(0, size);
}

std::string_view Stream::peekPastDamage(std::size_t size)
{
    try
    {
        return peek(size);
    }
    catch (const Error &)
    {
        return m_peeked;
    }
}

void Stream::drain()
{
    std::vector<char> step(1 << 16);
    while (read(step.data(), step.size()) > 0)
    {
    }
}

void Stream::seek(std::uint64_t offset)
{
    m_peeked.clear();
    moveTo(std::min(offset, size().value_or(0)));
}

std::unique_ptr<Stream> streamOfFile(const std::string &path)
{
    return std::make_unique<FileStream>(path);
}

std::unique_ptr<Stream> streamOfBytes(std::string_view bytes)
{
    return std::make_unique<BytesStream>(bytes);
}

void Allowance::spend(std::uint64_t bytes)
{
    if (bytes > left)
        throw Spent("this archive unpacks to more than the limit of " +
                    std::to_string(limits::inflatedSize / limits::mebibyte) + " MiB");
    left -= bytes;
}

} // namespace s101
