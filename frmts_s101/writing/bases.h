#pragma once

#include "loading/support_files.h"
#include "portfolio/delivery.h"
#include "writing/options.h"

namespace s101::writing
{

/// A cell in the state that an update is to start from.
struct Base
{
    std::string name; ///< of its file, without the extension
    Provenance provenance;
    std::unique_ptr<Chart> chart;
    /// Whether the output is its last update, which is left out, and is to be written again.
    bool isRewritten = false;
    std::vector<Source> files;
    /// As it stood when the source was copied from it, if that may have been before its last
    /// update.
    std::unique_ptr<Chart> copied;
};

/// The cell, folder or set that the option BASE names.
class Bases
{
  public:
    /// Throws Error if it cannot be read.
    explicit Bases(const WriteOptions &options);

    /// The cell of that name, or null. With `orOnly`, a lone cell answers to any name.
    const CellFiles *find(std::string_view name, bool orOnly) const;
    /// Throws Error unless it is a whole cell of Edition 2.0, with all its updates. `output` is the
    /// file that is to be written, and `copiedAt` the last update that the source says it has.
    Base load(const CellFiles &cell, const std::string &output, int copiedAt) const;
    /// The latest support file of that name, in upper case, or null.
    const SupportFile *supportFile(const std::string &name);
    const Unpacker &unpacker() const { return m_delivery->unpacker; }

  private:
    [[noreturn]] void refuse(const std::string &why) const;

    std::string m_path;
    Findings m_findings;
    std::unique_ptr<Delivery> m_delivery;
    std::optional<std::vector<SupportFile>> m_supportFiles;
};

} // namespace s101::writing
