#include "messages.h"

namespace s101
{

void announce(const Findings::Summary &summary, bool strict)
{
    CPLError(strict ? CE_Failure : CE_Warning, CPLE_AppDefined, "%s%s", describe(summary).c_str(),
             strict ? " (An error because of STRICT=YES.)" : "");
}

void announceFailure(const char *subject, const char *cause)
{
    CPLError(CE_Failure, CPLE_AppDefined, "%s: %s.", subject, cause);
}

} // namespace s101
