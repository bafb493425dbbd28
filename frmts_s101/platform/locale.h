#pragma once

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
    void *m_before = nullptr;
};

} // namespace s101
