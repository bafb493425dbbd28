#include "portrayal/catalogue_files.h"

#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"

namespace s101
{

namespace
{

constexpr std::string_view indexName = "portrayal_catalogue.xml";

std::vector<std::string> namesIn(const std::string &folder, const Storage &storage)
{
    return storage.listFolder(folder).value_or(std::vector<std::string>());
}

/// As deep as in catalogues/download.zip/repository-tag/PortrayalCatalog.
void findIndexes(const std::string &path, int levels, const Storage &storage,
                 std::vector<std::string> &found)
{
    const FileStatus status = storage.statusOf(path);
    const bool isFile = status.state == FileStatus::State::File;
    if (isFile && equalNoCase(fileNameOf(path), indexName))
        return found.push_back(path);
    if (isFile && extensionOf(path) != "ZIP")
        return;
    if (isFile && !storage.archiveAt(path)->fault().empty())
        throw Error(path + ": " + storage.archiveAt(path)->fault());
    const std::string folder = isFile ? pathInside(path, *storage.archiveAt(path)) : path;
    const std::vector<std::string> names = namesIn(folder, storage);
    for (const std::string &name : names)
        if (equalNoCase(name, indexName))
            return found.push_back(joinPath(folder, name));
    for (const std::string &name : levels > 0 ? names : std::vector<std::string>())
        if (!isSystemFolder(name) && !namedAsDocument(name))
            findIndexes(joinPath(folder, name), levels - 1, storage, found);
}

} // namespace

const std::map<std::string, std::string> &CatalogueFiles::filesIn(std::string_view folder)
{
    const auto [known, isNew] = m_folders.try_emplace(std::string(folder));
    for (const std::string &found : isNew ? namesIn(m_root, m_storage) : std::vector<std::string>())
        if (equalNoCase(found, folder))
            for (const std::string &name : namesIn(joinPath(m_root, found), m_storage))
                known->second.emplace(upper(name), joinPath(joinPath(m_root, found), name));
    return known->second;
}

std::string CatalogueFiles::find(std::string_view folder, std::string_view name)
{
    const std::map<std::string, std::string> &files = filesIn(folder);
    const auto found = files.find(upper(name));
    return found == files.end() ? "" : found->second;
}

std::string CatalogueFiles::read(const std::string &path)
{
    try
    {
        std::string bytes = m_storage.readFile(path, limits::xmlSize);
        if ((m_size += bytes.size()) > limits::xmlSize)
            throw Error("the catalogue's files exceed the limit of " +
                        std::to_string(limits::xmlSize / limits::mebibyte) + " MiB");
        return bytes;
    }
    catch (const Error &error)
    {
        throw Error(path + ": " + error.what());
    }
}

XmlDocument CatalogueFiles::readXml(const std::string &path)
{
    const std::string bytes = read(path);
    try
    {
        return XmlDocument(bytes);
    }
    catch (const Error &error)
    {
        throw Error(path + ": " + error.what());
    }
}

std::vector<std::string> findPortrayalIndexes(const std::string &path, const Storage &storage)
{
    std::vector<std::string> indexes;
    findIndexes(path, 3, storage, indexes);
    if (indexes.empty())
        throw Error((storage.statusOf(path).exists() ? "it holds no " + std::string(indexName)
                                                     : "there is no such folder or file") +
                    ". Give the folder PortrayalCatalog of the IHO's portrayal catalogue");
    return indexes;
}

} // namespace s101
