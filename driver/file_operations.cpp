#include "file_operations.h"

#include "base/file.h"
#include "base/limits.h"
#include "writing/output.h"

#include "gdal_compat.h"
#include "messages.h"

namespace s101
{

namespace
{

/// The path and content of the file that this thread has just deleted.
thread_local std::unique_ptr<std::pair<std::string, std::string>> justDeleted;

/// Throws Error if a file of the dataset would take the place of one that was not named.
void checkReplacesNoOther(const char *newPath, const char *oldPath)
{
    const char *const drivers[] = {"S101", nullptr};
    const QuietErrors quiet;
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(oldPath, GDAL_OF_VECTOR, drivers));
    CPLStringList oldPaths(dataset ? dataset->GetFileList() : nullptr);
    const CPLStringList newPaths(CPLCorrespondingPaths(oldPath, newPath, oldPaths.List()));
    for (int i = 0; i < newPaths.size(); ++i)
        if (realPath(newPaths[i]) != realPath(newPath) && statusOf(newPaths[i]).exists())
            throw Error(std::string("its files would replace ") + newPaths[i] +
                        ". Move that away, or choose another name");
}

} // namespace

CPLErr deleteNamedFile(const char *path)
{
    const auto remove = [&]
    {
        if (statusOf(path).state != FileStatus::State::File)
            throw Error("it is not deleted, as the S101 driver deletes only a single file. Name "
                        "another output");
        const bool isKept = !isRemote(path) && statusOf(path).size <= limits::fileSize;
        std::string content = isKept ? readFile(path, limits::fileSize) : "";
        if (VSIUnlink(path) != 0)
            throw Error("it cannot be deleted. Check its permissions");
        if (isKept)
            justDeleted =
                std::make_unique<std::pair<std::string, std::string>>(path, std::move(content));
        return CE_None;
    };
    return guarded(path, CE_Failure, remove);
}

void restoreDeleted(const char *path)
{
    try
    {
        if (const auto deleted = std::move(justDeleted); deleted && deleted->first == path)
            writing::writeFile(deleted->first, deleted->second);
    }
    catch (const Error &error)
    {
        throw Error(std::string("GDAL has deleted the earlier file of that name, and ") +
                    error.what());
    }
}

void forgetDeleted()
{
    justDeleted.reset();
}

CPLErr copyFiles(const char *newPath, const char *oldPath)
{
    const auto copy = [&]
    {
        checkReplacesNoOther(newPath, oldPath);
        return GDALDriver::DefaultCopyFiles(newPath, oldPath);
    };
    return guarded(oldPath, CE_Failure, copy);
}

CPLErr renameFiles(const char *newPath, const char *oldPath)
{
    const auto rename = [&]
    {
        checkReplacesNoOther(newPath, oldPath);
        return GDALDriver::DefaultRename(newPath, oldPath);
    };
    return guarded(oldPath, CE_Failure, rename);
}

} // namespace s101
