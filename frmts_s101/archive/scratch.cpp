#include "archive/scratch.h"

#include "base/limits.h"

#include <algorithm>

namespace s101
{

namespace
{

constexpr std::size_t pageSize = limits::mebibyte;
constexpr std::size_t memoryBudget = 16 * limits::mebibyte;

} // namespace

class Scratch::Reading final : public Stream
{
  public:
    Reading(const Scratch &scratch, Extent extent) : m_scratch(scratch), m_extent(extent) {}

    std::optional<std::uint64_t> size() override { return m_extent.size; }

  private:
    std::size_t produce(char *bytes, std::size_t size) override
    {
        size = static_cast<std::size_t>(std::min<std::uint64_t>(size, m_extent.size - m_at));
        size = size == 0 ? 0 : m_scratch.read(m_extent.offset + m_at, bytes, size);
        m_at += size;
        return size;
    }
    void moveTo(std::uint64_t offset) override { m_at = offset; }

    const Scratch &m_scratch;
    Extent m_extent;
    std::uint64_t m_at = 0;
};

Scratch::Extent Scratch::add(Stream &content, std::uint64_t most)
{
    Extent extent{m_size, 0};
    std::vector<char> step(1 << 16);
    // The lock is not held while reading, since the content may itself come from here.
    while (extent.size < most)
    {
        const std::uint64_t room = std::min<std::uint64_t>(
            {step.size(), most - extent.size, pageSize - m_size % pageSize});
        const std::size_t size = content.read(step.data(), static_cast<std::size_t>(room));
        if (size == 0)
            break;
        const std::lock_guard lock(m_mutex);
        m_pages.resize(static_cast<std::size_t>(m_size / pageSize) + 1);
        m_pages.back().bytes.append(step.data(), size);
        extent.size += size;
        if ((m_size += size) % pageSize == 0)
            sealLastPage();
    }
    return extent;
}

void Scratch::sealLastPage()
{
    Page &page = m_pages.back();
    if (page.bytes.find_first_not_of('\0') != std::string::npos)
    {
        if (m_inMemory >= memoryBudget && !m_file)
            m_file = NamelessFile::create(temporaryFolder());
        if (!m_file || !m_file->write(m_inFile, page.bytes))
        {
            page.bytes.shrink_to_fit();
            if ((m_inMemory += pageSize) > limits::unpackedInMemory)
                throw Error("there is no room to unpack this archive. Set CPL_TMPDIR to a folder "
                            "with free space");
            return;
        }
        page.offsetInFile = m_inFile;
        m_inFile += pageSize;
    }
    std::string().swap(page.bytes);
}

std::size_t Scratch::read(std::uint64_t offset, char *bytes, std::size_t size) const
{
    const std::lock_guard lock(m_mutex);
    const Page &page = m_pages[static_cast<std::size_t>(offset / pageSize)];
    const auto start = static_cast<std::size_t>(offset % pageSize);
    size = std::min(size, pageSize - start);
    if (!page.bytes.empty())
        page.bytes.copy(bytes, size, start);
    else if (!page.offsetInFile)
        std::fill_n(bytes, size, '\0');
    else if (!m_file->read(*page.offsetInFile + start, bytes, size))
        throw Error("the temporary file that it was unpacked to cannot be read. Check the disk of "
                    "CPL_TMPDIR");
    return size;
}

std::unique_ptr<Stream> Scratch::streamOf(Extent extent) const
{
    return std::make_unique<Reading>(*this, extent);
}

} // namespace s101
