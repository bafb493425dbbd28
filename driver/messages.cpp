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

bool Announcer::tell(const Findings &findings)
{
    const std::lock_guard lock(m_mutex);
    for (const Findings::Summary &summary : findings.summaries())
    {
        const bool isNew = m_known.emplace(summary.first.check, summary.first.file).second;
        if (isNew)
            m_told.push_back(repairUtf8(describe(summary)));
        if (isNew || m_strict) // as each failure needs its error
            announce(summary, m_strict);
    }
    return !m_strict || findings.summaries().empty();
}

std::vector<std::string> Announcer::told() const
{
    const std::lock_guard lock(m_mutex);
    return m_told;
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
