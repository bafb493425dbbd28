#pragma once

#include <string>

namespace s101
{

/// While it lives, this thread reads and writes numbers with a point, and takes file names for
/// UTF-8, whatever the program's locale. It is for the C libraries that go by the locale: Lua and
/// libarchive.
class PlainLocale
{
  public:
    PlainLocale();
    ~PlainLocale();
    PlainLocale(const PlainLocale &) = delete;
    PlainLocale &operator=(const PlainLocale &) = delete;

  private:
#ifdef _WIN32
    int m_modeBefore; ///< whether the thread had a locale of its own
    std::string m_before;
#else
    void *m_before;
#endif
};

} // namespace s101
