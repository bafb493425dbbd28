#pragma once

#include "writing/bases.h"
#include "writing/catalogue_writer.h"
#include "writing/sketch.h"

namespace s101::writing
{

struct CellJob;

/// A cell, update or exchange set, from its options to its files. Nothing is on the disk before
/// write().
class Publication
{
  public:
    /// Throws Error if the options, or the files that they name, are of no use.
    Publication(const std::string &path, WriteOptions options);

    /// Tells it of the source's metadata. Its edition of S-101 counts only before the first
    /// feature.
    void describeSource(const std::function<std::string(const char *item)> &metadata);
    /// For the layers to add to. Its findings are all that the user is to hear.
    Sketch &sketch() { return m_sketch; }
    /// Call it once. Throws Error if it writes nothing, unless nothing has changed.
    void write();

  private:
    std::vector<CellJob> planCells();
    void nameCell(CellJob &job, std::string_view name, bool isOnly) const;
    void refuseIfStrict() const;
    void writeCell(const SetFile &file);
    void writeSet(const std::vector<SetFile> &files);

    std::string m_path;
    WriteOptions m_options;
    std::optional<Signer> m_signer;
    std::optional<Bases> m_bases;
    Sketch m_sketch;
};

} // namespace s101::writing
