#include "messages.h"

#include "base/text.h"

namespace s101
{

void announce(CPLErr level, const std::string &message)
{
    CPLError(level, CPLE_AppDefined, "%s", repairUtf8(message).c_str());
}

void announce(const Findings::Summary &summary, bool strict)
{
    announce(strict ? CE_Failure : CE_Warning,
             describe(summary) + (strict ? " (An error because of STRICT=YES.)" : ""));
}

void announceFailure(const char *subject, const char *cause)
{
    try
    {
        announce(CE_Failure, std::string(subject) + ": " + cause + ".");
    }
    catch (const std::bad_alloc &)
    {
        CPLError(CE_Failure, CPLE_AppDefined, "%s: %s.", subject, cause);
    }
}

} // namespace s101
