#include "archive/archive_checks.h"

#include "base/file.h"
#include "base/limits.h"
#include "base/text.h"

#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace s101
{
namespace
{

[[noreturn]] void failAsDamaged(const std::string &format)
{
    throw Error("this " + format + " file is cut or damaged");
}

class ArchiveFile
{
  public:
    explicit ArchiveFile(const std::string &path)
        : m_access(path), m_file(VSIFOpenL(path.c_str(), "rb"))
    {
        if (!m_file)
            throw Error("this archive cannot be opened");
    }

    std::uint64_t size()
    {
        return VSIFSeekL(m_file.get(), 0, SEEK_END) == 0 ? VSIFTellL(m_file.get()) : 0;
    }

    /// Fewer bytes where the file ends.
    std::string read(std::uint64_t offset, std::size_t count)
    {
        std::string bytes(count, '\0');
        const bool there = VSIFSeekL(m_file.get(), offset, SEEK_SET) == 0;
        bytes.resize(there ? VSIFReadL(bytes.data(), 1, count, m_file.get()) : 0);
        return bytes;
    }

  private:
    FileAccess m_access;
    FileHandle m_file;
};

/// GDAL shows one member of a name, and none whose name leads out of the archive.
class MemberNames
{
  public:
    void add(std::string name, std::uint64_t content)
    {
        std::replace(name.begin(), name.end(), '\\', '/');
        name.erase(0, startsWith(name, "./") ? 2 : 0);
        if (name.empty() || endsWith(name, "/"))
            return;
        const std::string parts = "/" + name;
        if (contains(parts, "/../") || contains(parts, "//") || contains(parts, "/./"))
            throw Error("the member " + quote(name) + " of this archive has a path that GDAL " +
                        "cannot follow");
        if (m_contents.emplace(name, content).first->second != content)
            throw Error("this archive has two different members named " + quote(name));
    }

  private:
    std::map<std::string, std::uint64_t> m_contents;
};

std::uint64_t littleEndian(std::string_view bytes, std::size_t at, std::size_t width)
{
    if (at + width > bytes.size())
        failAsDamaged("zip");
    std::uint64_t value = 0;
    while (width-- > 0)
        value = value << 8 | static_cast<unsigned char>(bytes[at + width]);
    return value;
}

/// The central directory (APPNOTE.TXT 4.3.12 to 4.3.16).
struct ZipDirectory
{
    std::string entries;
    std::uint64_t count;
    /// The bytes before the archive proper, such as a program that unpacks it.
    std::uint64_t shift;
};

ZipDirectory readZipDirectory(ArchiveFile &file)
{
    constexpr std::size_t tailSize = 66000; // the end records and the longest comment
    const std::uint64_t size = file.size(), start = size - std::min<std::uint64_t>(size, tailSize);
    const std::string tail = file.read(start, tailSize);
    std::size_t end = tail.rfind("PK\x05\x06");
    if (end == std::string::npos)
        failAsDamaged("zip");
    std::uint64_t count = littleEndian(tail, end + 10, 2), length = littleEndian(tail, end + 12, 4);
    std::uint64_t place = littleEndian(tail, end + 16, 4);
    constexpr std::size_t locatorSize = 20;
    if (end >= locatorSize && tail.compare(end - locatorSize, 4, "PK\x06\x07") == 0)
    {
        end = tail.rfind("PK\x06\x06", end);
        if (end == std::string::npos)
            failAsDamaged("zip");
        count = littleEndian(tail, end + 32, 8);
        length = littleEndian(tail, end + 40, 8);
        place = littleEndian(tail, end + 48, 8);
    }
    if (length > start + end || length > limits::fileSize)
        failAsDamaged("zip");
    return {file.read(start + end - length, static_cast<std::size_t>(length)), count,
            start + end - length - place};
}

std::uint64_t octal(std::string_view field)
{
    field = trim(field.substr(0, field.find('\0')));
    std::uint64_t value = 0;
    std::from_chars(field.data(), field.data() + field.size(), value, 8);
    return value;
}

bool hasTarChecksum(std::string_view header)
{
    constexpr std::size_t at = 148, width = 8;
    std::uint64_t sum = 0;
    for (std::size_t i = 0; i < header.size(); ++i)
        sum += static_cast<unsigned char>(i >= at && i < at + width ? ' ' : header[i]);
    return sum == octal(header.substr(at, width));
}

} // namespace

Checksums checkZip(const std::string &path)
{
    ArchiveFile file(path);
    const auto [directory, count, shift] = readZipDirectory(file);
    Checksums checksums;
    MemberNames names;
    constexpr std::size_t fixedSize = 46;
    for (std::size_t at = 0; at < directory.size();)
    {
        const auto field = [&, &directory = directory](std::size_t offset, std::size_t width)
        { return static_cast<std::size_t>(littleEndian(directory, at + offset, width)); };
        const std::size_t nameSize = field(28, 2), offset = field(42, 4);
        const std::string name = directory.substr(at + fixedSize, nameSize);
        if (directory.compare(at, 4, "PK\x01\x02") != 0)
            failAsDamaged("zip");
        // The directory has no checksum, but each member repeats its name.
        constexpr std::size_t localSize = 30, elsewhere = 0xFFFFFFFF;
        if (offset != elsewhere && !isRemote(path) &&
            !endsWith(file.read(shift + offset, localSize + nameSize), name))
            failAsDamaged("zip");
        checksums.push_back(static_cast<std::uint32_t>(field(16, 4)));
        names.add(name, checksums.back());
        at += fixedSize + nameSize + field(30, 2) + field(32, 2);
    }
    if (checksums.size() != count)
        failAsDamaged("zip");
    std::sort(checksums.begin(), checksums.end());
    return checksums;
}

void checkZipMember(std::string_view bytes, const Checksums &checksums)
{
    const uLong checksum = crc32_z(0, reinterpret_cast<const Bytef *>(bytes.data()), bytes.size());
    if (!std::binary_search(checksums.begin(), checksums.end(), checksum))
        throw Error("it is damaged: its checksum (CRC) is not the one in its zip file. Copy or "
                    "download that again");
}

void checkTar(const std::string &path)
{
    constexpr std::size_t block = 512;
    ArchiveFile file(path);
    MemberNames names;
    std::map<std::string, std::pair<std::uint64_t, std::uint64_t>> places; // and sizes
    const auto isBlank = [](const std::string &bytes)
    { return bytes.find_first_not_of('\0') == std::string::npos; };
    for (std::uint64_t at = 0;;)
    {
        const std::string header = file.read(at, block);
        if (header.size() == block && isBlank(header))
        {
            // Blank blocks end an archive, but another may have been joined on.
            for (std::string rest = header; !rest.empty();
                 rest = file.read(at += rest.size(), 1 << 16))
                if (!isBlank(rest))
                    failAsDamaged("tar");
            return;
        }
        if (header.size() < block || !hasTarChecksum(header))
            failAsDamaged("tar");
        const std::uint64_t size = octal(header.substr(124, 12));
        const std::string name(header.c_str(), std::min(header.find('\0'), std::size_t{100}));
        const std::string folder(header.c_str() + 345);
        // A name that fills its field is cut, and stands in full in the member before.
        if ((header[156] == '0' || header[156] == '\0') && name.size() < 100)
        {
            const std::string member = folder.empty() ? name : joinPath(folder, name);
            const auto digest = [&](std::uint64_t start, std::uint64_t length)
            {
                return std::hash<std::string>()(
                    file.read(start + block, std::min<std::uint64_t>(length, limits::fileSize)));
            };
            const auto [first, isNew] =
                places.try_emplace(member.substr(startsWith(member, "./") ? 2 : 0), at, size);
            names.add(member,
                      isNew || digest(at, size) == digest(first->second.first, first->second.second)
                          ? first->second.first
                          : at);
        }
        at += block + (size + block - 1) / block * block;
    }
}

void checkGzip(const std::string &path)
{
    ArchiveFile file(path);
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + 16) != Z_OK)
        throw std::bad_alloc();
    const std::unique_ptr<z_stream, decltype(&inflateEnd)> ender(&stream, inflateEnd);

    constexpr std::size_t step = 1 << 16;
    std::vector<Bytef> output(step);
    std::uint64_t offset = 0, inflated = 0;
    int result = Z_OK;
    for (std::string input; !(input = file.read(offset, step)).empty();)
    {
        if (result == Z_STREAM_END)
        {
            // What follows is either padding or a further stream.
            if (input.find_first_not_of('\0') == std::string::npos)
                break;
            inflateReset(&stream);
        }
        stream.next_in = reinterpret_cast<Bytef *>(input.data());
        stream.avail_in = static_cast<uInt>(input.size());
        do
        {
            stream.next_out = output.data();
            stream.avail_out = step;
            result = inflate(&stream, Z_NO_FLUSH);
            inflated += step - stream.avail_out;
        } while (result == Z_OK && stream.avail_out == 0);
        if (result != Z_OK && result != Z_STREAM_END && result != Z_BUF_ERROR)
            failAsDamaged("gzip");
        if (inflated > limits::inflatedSize)
            throw Error("this gzip file unpacks to more than the limit of " +
                        std::to_string(limits::inflatedSize / limits::mebibyte) + " MiB");
        offset += input.size() - stream.avail_in;
    }
    if (result != Z_STREAM_END)
        failAsDamaged("gzip");
}

} // namespace s101
