#pragma once

#include <map>
#include <mutex>
#include <string>

namespace s101
{

/// The Lua files of a portrayal catalogue. It may be used from several threads.
class Rules
{
  public:
    /// One Lua source file.
    struct File
    {
        std::string name; ///< as it is required
        std::string chunkName;
        std::string source;
        /// By the first state that ran it, for the others.
        mutable std::string compiled;
    };

    /// Throws Error for compiled code, with which a catalogue could break out of its sandbox.
    void add(const std::string &name, std::string source);
    /// By its name as it is required; null if there is none.
    const File *find(std::string_view name) const;

    /// What to load: its source, or what that has been compiled to here.
    std::string_view codeOf(const File &file) const;

    /// Calls `compile(code)` to fill in the compiled form, unless another state has done so.
    template <class Compile>
    void keepCompiled(const File &file, Compile compile) const
    {
        const std::lock_guard lock(m_mutex);
        if (file.compiled.empty())
            compile(file.compiled);
    }

  private:
    std::map<std::string, File, std::less<>> m_files;
    mutable std::mutex m_mutex;
};

} // namespace s101
