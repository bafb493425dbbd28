#include "writing/output.h"

#include "base/findings.h"
#include "base/text.h"
#include "platform/whole_file.h"

#include "cpl_multiproc.h"

#include <archive.h>
#include <archive_entry.h>

#include <cerrno>

namespace s101::writing
{
namespace
{

constexpr std::string_view rootName = "S100_ROOT";

[[noreturn]] void failToWrite(const std::error_code &cause)
{
    throw Error("it cannot be written" + (cause ? " (" + cause.message() + ")" : "") +
                ". Check that its folder exists, may be written to, and has room");
}

[[noreturn]] void failByErrno()
{
    failToWrite({errno, std::generic_category()});
}

void writeVirtual(const std::string &path, std::string_view bytes)
{
    VSILFILE *file = VSIFOpenL(path.c_str(), "wb");
    if (!file)
        failToWrite({});
    const bool isWhole = VSIFWriteL(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (VSIFCloseL(file) == 0 && isWhole)
        return;
    VSIUnlink(path.c_str());
    failToWrite({});
}

/// With no times or owners, so that the same files give the same bytes.
std::string zipped(const SetContent &content)
{
    std::string bytes;
    const auto take = [](archive *, void *to, const void *from,
                         std::size_t size) noexcept -> la_ssize_t
    {
        try
        {
            static_cast<std::string *>(to)->append(static_cast<const char *>(from), size);
            return static_cast<la_ssize_t>(size);
        }
        catch (const std::bad_alloc &)
        {
            return -1;
        }
    };
    const std::unique_ptr<archive, decltype(&archive_write_free)> zip(archive_write_new(),
                                                                      archive_write_free);
    bool isSound = zip && archive_write_set_format_zip(zip.get()) == ARCHIVE_OK &&
                   archive_write_set_bytes_in_last_block(zip.get(), 1) == ARCHIVE_OK &&
                   archive_write_open(zip.get(), &bytes, nullptr, take, nullptr) == ARCHIVE_OK;
    for (const auto &[name, file] : content)
    {
        const std::unique_ptr<archive_entry, decltype(&archive_entry_free)> entry(
            archive_entry_new(), archive_entry_free);
        if (!isSound || !entry)
            throw Error("it cannot be packed as a zip file");
        archive_entry_set_pathname(entry.get(), joinPath(rootName, name).c_str());
        archive_entry_set_filetype(entry.get(), AE_IFREG);
        archive_entry_set_perm(entry.get(), 0644);
        archive_entry_set_size(entry.get(), static_cast<la_int64_t>(file->size()));
        isSound = archive_write_header(zip.get(), entry.get()) == ARCHIVE_OK &&
                  archive_write_data(zip.get(), file->data(), file->size()) ==
                      static_cast<la_ssize_t>(file->size());
    }
    if (!isSound || archive_write_close(zip.get()) != ARCHIVE_OK)
        throw Error("it cannot be packed as a zip file");
    return bytes;
}

void writeTree(const std::string &root, const SetContent &content)
{
    for (const auto &[name, bytes] : content)
    {
        const std::string path = joinPath(root, name);
        if (VSIMkdirRecursive(folderOf(path).c_str(), 0777) != 0 && !isVirtual(path))
            failByErrno();
        writeFile(path, *bytes);
    }
}

} // namespace

void writeFile(const std::string &path, std::string_view bytes)
{
    if (isVirtual(path))
        writeVirtual(path, bytes);
    else if (const std::error_code failure = writeWholeFile(path, bytes))
        failToWrite(failure);
}

bool namedAsZip(std::string_view path)
{
    return extensionOf(path) == "ZIP";
}

void checkRoomForSet(const std::string &path)
{
    const FileStatus status = statusOf(path);
    if (status.exists() && (status.state == FileStatus::State::Folder) == namedAsZip(path))
        throw Error("something else has that name. Name a new folder, or a file that ends in .zip");
    if (!namedAsZip(path) && statusOf(joinPath(path, rootName)).exists())
        throw Error("it holds an exchange set already, which is not replaced. Name a new folder");
}

// The files are written under another name, which one step then changes. What a killed process
// leaves under that name has its catalogue first, and so is seen to be incomplete.
void writeSet(const std::string &path, const SetContent &content)
{
    checkRoomForSet(path);
    if (namedAsZip(path))
        return writeFile(path, zipped(content));
    if (isVirtual(path))
        return writeTree(joinPath(path, rootName), content);

    const bool exists = isFolder(path);
    const std::string target =
        exists ? joinPath(path, rootName) : std::string(withoutLastSlashes(path));
    const std::string part = target + "." + std::to_string(CPLGetCurrentProcessID()) + ".part";
    if (VSIMkdir(part.c_str(), 0777) != 0)
        failByErrno();
    try
    {
        writeTree(exists ? part : joinPath(part, rootName), content);
        if (VSIRename(part.c_str(), target.c_str()) != 0)
            failByErrno();
    }
    catch (...)
    {
        VSIRmdirRecursive(part.c_str());
        throw;
    }
}

} // namespace s101::writing
