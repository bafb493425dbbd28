#include "archive/reader.h"

#include "archive/gzip.h"
#include "base/text.h"

#include <algorithm>
#include <archive.h>
#include <archive_entry.h>
#include <utility>

namespace s101
{

namespace
{

// A listing needs a little from many places, and a member much from one.
constexpr std::size_t smallestBlock = 1 << 12, largestBlock = 1 << 18;
constexpr la_int64_t tarBlock = 512;

constexpr std::size_t zipHeaderSize = 30;

/// A zip member's header ends with a name and an extra field, whose sizes it gives
/// (APPNOTE.TXT 4.3.7).
std::size_t sizeOfZipHeader(std::string_view start)
{
    const auto byte = [&](std::size_t at) -> std::size_t
    { return static_cast<unsigned char>(start[at]); };
    return zipHeaderSize + byte(26) + byte(28) + 256 * (byte(27) + byte(29));
}

/// libarchive tells where a member's data starts, but can only resume at its header.
std::uint64_t zipHeaderBefore(Stream &input, std::uint64_t data)
{
    constexpr std::size_t usual = 1024, longest = zipHeaderSize + 2 * std::size_t{0xFFFF};
    for (const std::size_t reach : {usual, longest})
    {
        const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(reach, data));
        input.seek(data - size);
        const std::string_view before = input.peek(size);

        for (std::size_t at = 0; at + zipHeaderSize <= before.size(); ++at)
            if (before.substr(at, 4) == "PK\x03\x04" &&
                at + sizeOfZipHeader(before.substr(at)) == size)
                return data - size + at;
    }
    throw Error("its zip file has changed or is damaged. Copy or download that again");
}

} // namespace

// No exception may pass through libarchive, so one is kept until its call returns.
struct ArchiveReader::Callbacks
{
    template <class Body>
    static la_int64_t guarded(void *self, Body body)
    {
        auto &reader = *static_cast<ArchiveReader *>(self);
        try
        {
            return static_cast<la_int64_t>(body(reader));
        }
        catch (...)
        {
            reader.m_failure = std::current_exception();
            return ARCHIVE_FATAL;
        }
    }

    static la_ssize_t read(::archive *, void *self, const void **bytes)
    {
        const auto body = [&](ArchiveReader &reader)
        {
            reader.m_blockSize = std::clamp(2 * reader.m_blockSize, smallestBlock, largestBlock);
            reader.m_block.resize(std::max(reader.m_block.size(), reader.m_blockSize));
            const std::size_t size = reader.m_input.read(reader.m_block.data(), reader.m_blockSize);
            reader.m_offset += size;
            *bytes = reader.m_block.data();
            return size;
        };
        return static_cast<la_ssize_t>(guarded(self, body));
    }

    static la_int64_t seek(::archive *, void *self, la_int64_t offset, int whence)
    {
        const auto body = [&](ArchiveReader &reader)
        {
            const auto size = static_cast<la_int64_t>(reader.m_input.size().value_or(0));
            const la_int64_t from = whence == SEEK_SET   ? 0
                                    : whence == SEEK_END ? size
                                                         : static_cast<la_int64_t>(reader.m_offset);
            reader.m_offset = static_cast<std::uint64_t>(
                from + std::clamp(offset, -from, size - std::min(from, size)));
            reader.m_input.seek(reader.m_offset);
            reader.m_blockSize = 0;
            return reader.m_offset;
        };
        return guarded(self, body);
    }

    static la_int64_t skip(::archive *archive, void *self, la_int64_t count)
    {
        const auto before = static_cast<la_int64_t>(static_cast<ArchiveReader *>(self)->m_offset);
        return std::max<la_int64_t>(seek(archive, self, count, SEEK_CUR) - before, 0);
    }
};

void ArchiveReader::Free::operator()(::archive *reader) const
{
    archive_read_free(reader);
}

ArchiveReader::ArchiveReader(Stream &input, Packing packing, Order order, Allowance &allowance)
    : m_input(input), m_packing(packing), m_allowance(allowance), m_reader(archive_read_new())
{
    ::archive *reader = m_reader.get();
    if (!reader)
        throw std::bad_alloc();
    chooseFormat(order);
    archive_read_set_callback_data(reader, this);
    archive_read_set_read_callback(reader, Callbacks::read);
    if (order != Order::Resumed && input.size())
    {
        archive_read_set_seek_callback(reader, Callbacks::seek);
        archive_read_set_skip_callback(reader, Callbacks::skip);
    }
    if (packing == Packing::Zip && order != Order::Resumed)
    {
        const std::string_view head = input.peek(zipHeaderSize);
        // libarchive does not know a zip file with no members.
        if (startsWith(head, "PK\x05\x06") && head.size() < zipHeaderSize)
            return;
        if (order == Order::Directory && startsWith(head, "PK\x03\x04") &&
            head.size() == zipHeaderSize)
            m_firstPosition = sizeOfZipHeader(head);
    }
    m_isOpen = archive_read_open1(reader) == ARCHIVE_OK;
    if (!m_isOpen)
        failAsDamaged();
}

void ArchiveReader::chooseFormat(Order order)
{
    ::archive *reader = m_reader.get();
    if (m_packing == Packing::Zip)
    {
        if (order != Order::Directory)
            archive_read_support_format_zip_streamable(reader);
        if (order != Order::Resumed)
            archive_read_support_format_zip_seekable(reader);
        // As GDAL reads the names that are not marked as UTF-8, so that both give one path. Told
        // UTF-8, as conda tells it, GDAL keeps any bytes, where libarchive would drop the name.
        const char *encoding = CPLGetConfigOption("CPL_ZIP_ENCODING", "CP437");
        if (order == Order::Directory && !sameWords(encoding, "UTF-8"))
            archive_read_set_option(reader, "zip", "hdrcharset", encoding);
    }
    else if (m_packing == Packing::Tar)
    {
        archive_read_support_format_tar(reader);
        archive_read_set_option(reader, "tar", "read_concatenated_archives", "1");
    }
    else if (m_packing == Packing::SevenZip)
        archive_read_support_format_7zip(reader);
    else if (m_packing == Packing::Rar)
    {
        archive_read_support_format_rar(reader);
        archive_read_support_format_rar5(reader);
    }
    else
    {
        // Where libarchive lacks a library, it would run a program instead.
        if (archive_bzlib_version())
            archive_read_support_filter_bzip2(reader);
        if (archive_liblzma_version())
            archive_read_support_filter_xz(reader);
        if (archive_libzstd_version())
            archive_read_support_filter_zstd(reader);
        archive_read_support_format_raw(reader);
    }
}

std::unique_ptr<ArchiveReader> ArchiveReader::resume(Stream &input, Packing packing,
                                                     std::uint64_t position, Allowance &allowance)
{
    input.seek(packing == Packing::Zip ? zipHeaderBefore(input, position) : position);
    auto reader = std::make_unique<ArchiveReader>(input, packing, Order::Resumed, allowance);
    if (!reader->next())
        reader->failAsDamaged();
    return reader;
}

std::optional<MemberHeader> ArchiveReader::next()
{
    forgetPeeked();
    if (!m_isOpen)
        return std::nullopt;
    ::archive *reader = m_reader.get();
    archive_entry *entry = nullptr;
    const int result = archive_read_next_header(reader, &entry);
    const la_int64_t start = archive_read_header_position(reader),
                     end = archive_filter_bytes(reader, 0);
    // A tar file that is cut between two members differs from a whole one only in its blank end.
    if (result == ARCHIVE_EOF && !m_failure &&
        (m_packing != Packing::Tar || end - start >= tarBlock))
        return std::nullopt;
    if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
        failAsDamaged();
    if (!archive_entry_pathname(entry))
        fail("the name of a member is damaged, or is not in the encoding that this archive or "
             "CPL_ZIP_ENCODING gives");
    if (isCompression(m_packing) && archive_filter_code(reader, 0) == ARCHIVE_FILTER_NONE)
        fail("its compression is damaged, or of a kind that libarchive lacks here");

    MemberHeader header{archive_entry_pathname(entry)};
    if (archive_entry_size_is_set(entry))
        header.size = static_cast<std::uint64_t>(archive_entry_size(entry));
    // What has content is a file, whatever a damaged attribute says.
    header.isFolder = archive_entry_filetype(entry) == AE_IFDIR && header.size.value_or(0) == 0;
    header.isSymbolic = archive_entry_symlink(entry) != nullptr;
    if (const char *link =
            header.isSymbolic ? archive_entry_symlink(entry) : archive_entry_hardlink(entry))
        header.link = link;
    header.position = static_cast<std::uint64_t>(m_packing == Packing::Zip ? end : start);
    // Else the directory is that of a zip file within this one, which is cut after that.
    if (const auto first = std::exchange(m_firstPosition, std::nullopt);
        first && header.position != first && header.link.empty())
        failAsDamaged();
    return header;
}

std::size_t ArchiveReader::produce(char *bytes, std::size_t size)
{
    const la_ssize_t count = archive_read_data(m_reader.get(), bytes, size);
    if (count < 0 && isCompression(m_packing))
        failAsDamaged();
    if (count < 0)
    {
        const char *why = archive_error_string(m_reader.get());
        fail("it is damaged, or cannot be unpacked from its archive (" +
             quote(trim(why ? why : "")) +
             "). Copy or download that again, or unpack it with another program");
    }
    m_allowance.spend(static_cast<std::uint64_t>(count));
    return static_cast<std::size_t>(count);
}

void ArchiveReader::fail(const std::string &why) const
{
    if (m_failure)
        std::rethrow_exception(m_failure);
    throw Error(why);
}

void ArchiveReader::failAsDamaged() const
{
    constexpr const char *names[] = {"", "zip", "tar", "7z", "rar", "gzip", "compressed"};
    const bool isEncrypted = m_isOpen && archive_read_has_encrypted_entries(m_reader.get()) > 0;
    fail(std::string("this ") + names[static_cast<int>(m_packing)] + " file is " +
         (isEncrypted ? "encrypted" : "cut or damaged"));
}

std::unique_ptr<Stream> decompressing(Stream &packed, Packing packing, Allowance &allowance)
{
    if (packing == Packing::Gzip)
        return inflating(packed, allowance);
    auto reader =
        std::make_unique<ArchiveReader>(packed, packing, ArchiveReader::Order::Resumed, allowance);
    reader->next();
    return reader;
}

} // namespace s101
