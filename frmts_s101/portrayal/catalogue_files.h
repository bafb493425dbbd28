#pragma once

#include "archive/storage.h"
#include "base/xml.h"

namespace s101
{

/// The files of one portrayal catalogue. The names in its index are only compared with those that
/// are there, so none can lead out of it.
class CatalogueFiles
{
  public:
    /// `root` is the folder of the index. The storage must outlive this.
    CatalogueFiles(std::string root, const Storage &storage)
        : m_root(std::move(root)), m_storage(storage)
    {
    }

    const std::string &root() const { return m_root; }
    /// The paths in one of its folders, such as Rules, by their names in upper case.
    const std::map<std::string, std::string> &filesIn(std::string_view folder);
    /// The path of a file, in any letter case; empty if it is not there.
    std::string find(std::string_view folder, std::string_view name);

    /// Each throws Error, naming the path, if it cannot be read, or once the files together pass
    /// the limit on XML.
    std::string read(const std::string &path);
    XmlDocument readXml(const std::string &path);

  private:
    std::string m_root;
    const Storage &m_storage;
    std::map<std::string, std::map<std::string, std::string>, std::less<>> m_folders;
    std::size_t m_size = 0;
};

/// The paths of the indexes of the catalogues in a folder or zip file, up to three folders down.
/// Throws Error if there is none.
std::vector<std::string> findPortrayalIndexes(const std::string &path, const Storage &storage);

} // namespace s101
