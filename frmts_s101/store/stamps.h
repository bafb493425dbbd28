#pragma once

#include "platform/file_stamp.h"

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace s101
{

/// The state of some files and folders, taken before they were read, by which to tell whether any
/// has changed, come or gone since.
class Stamps
{
  public:
    /// A path within an archive stands for the archive.
    void add(const std::string &path);
    /// Never, if any of them is on a server, which would have to be asked as much as for reading.
    bool stillHold() const;
    /// False once stillHold() never can be true, so that the work need not be kept.
    bool canHold() const { return m_canHold; }

  private:
    struct Stamp
    {
        FileStamp status;
        /// Of the content, where the times are too recent or too coarse to show the next change.
        std::optional<std::size_t> digest;
    };

    std::map<std::string, Stamp> m_stamps;
    bool m_canHold = true;
};

} // namespace s101
