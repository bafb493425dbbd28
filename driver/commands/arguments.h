#pragma once

#include "picture_options.h"

#include "cpl_string.h"

namespace s101
{

/// A command line that makes no sense.
class UsageError : public Error
{
  public:
    using Error::Error;
};

/// The words after the name of a command. It throws UsageError.
class Arguments
{
  public:
    /// `valued` and `flags` are the command's own switches, with and without a value.
    Arguments(const std::vector<std::string> &words, std::size_t pathCount,
              const std::set<std::string> &valued, const std::set<std::string> &flags);

    const std::string &path(std::size_t index) const { return m_paths[index]; }
    /// The first path, as the driver takes it.
    std::string chart() const;
    /// The name of its file or folder.
    std::string title() const;
    /// Those given with -oo.
    const CPLStringList &openOptions() const { return m_openOptions; }
    /// They are always for the web's tile grid.
    PictureOptions pictureOptions() const;

    bool has(const std::string &name) const { return m_switches.count(name) > 0; }
    std::vector<std::string> values(const std::string &name) const;
    /// The last that is given.
    std::optional<std::string> value(const std::string &name) const;
    std::optional<int> number(const std::string &name, int lowest, int highest) const;

  private:
    void addOpenOption(const std::string &option);

    std::vector<std::string> m_paths;
    std::map<std::string, std::vector<std::string>> m_switches;
    CPLStringList m_openOptions;
};

/// The commands. Each gives the exit status, or throws Error.
int serve(const std::vector<std::string> &words);
int makeTiles(const std::vector<std::string> &words);

/// From now on, Ctrl-C and a request to terminate only make isInterrupted() true.
void catchInterruption();
bool isInterrupted();

} // namespace s101
