#pragma once

#include "base/findings.h"

#include "cpl_error.h"

#include <new>

namespace s101
{

/// Gives GDAL a message in UTF-8, which a path need not be: Python would lose any other.
void announce(CPLErr level, const std::string &message);

/// Gives findings to GDAL as a warning, or with `strict` as an error.
void announce(const Findings::Summary &summary, bool strict);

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
        CPLError(CE_Failure, CPLE_OutOfMemory, "%s: there is not enough memory to read it.",
                 subject);
    }
    catch (const std::exception &error)
    {
        announceFailure(subject, error.what());
    }
    return failure;
}

} // namespace s101
