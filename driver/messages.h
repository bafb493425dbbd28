#pragma once

#include "base/findings.h"

#include "cpl_error.h"

#include <mutex>
#include <new>
#include <set>

namespace s101
{

/// Gives GDAL a message in UTF-8, which a path need not be: Python would lose any other.
void announce(CPLErr level, const std::string &message);

/// Gives findings to GDAL as a warning, or with `strict` as an error.
void announce(const Findings::Summary &summary, bool strict);

/// Announces each finding once, however many frames of a picture it bears on. It may be used from
/// several threads.
class Announcer
{
  public:
    explicit Announcer(bool strict) : m_strict(strict) {}

    /// False if it is strict, and there is any.
    bool tell(const Findings &findings);
    /// All that it has said.
    std::vector<std::string> told() const;

  private:
    bool m_strict;
    mutable std::mutex m_mutex;
    std::set<std::pair<const Check *, std::string>> m_known;
    std::vector<std::string> m_told;
};

/// Gives GDAL an error that names `subject`, usually a path.
void announceFailure(const char *subject, const char *cause);

/// Runs the body of a method that GDAL calls. No exception leaves the plugin: it becomes an error
/// about `subject`, and the result is `failure`.
template <class Result, class Body>
Result guarded(const char *subject, Result failure, Body &&body) noexcept
{
    try
    {
        return body();
    }
    catch (const std::bad_alloc &)
    {
        CPLError(CE_Failure, CPLE_OutOfMemory, "%s: there is not enough memory for it.", subject);
    }
    catch (const std::exception &error)
    {
        announceFailure(subject, error.what());
    }
    return failure;
}

} // namespace s101
