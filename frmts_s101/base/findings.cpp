#include "base/findings.h"

#include "base/text.h"

#include <algorithm>

namespace s101
{

void Findings::report(Breach breach, const std::string &file, RecordKey record, std::string message,
                      std::optional<Vertex> place)
{
    const Check &check = *breach.check;
    if (!check.advice && !m_validating)
        return;
    Finding finding{&check, file, record, std::move(message), place, std::string(breach.s158)};
    if (check.advice)
        summarise(finding, 1);
    if (m_validating)
        m_all.push_back(std::move(finding));
}

void Findings::report(Breach breach, const std::string &file, std::string message)
{
    report(breach, file, {}, std::move(message));
}

void Findings::merge(const Findings &other)
{
    mergeSummaries(other);
    m_all.insert(m_all.end(), other.m_all.begin(), other.m_all.end());
}

void Findings::mergeSummaries(const Findings &other)
{
    for (const Summary &summary : other.m_summaries)
        summarise(summary.first, summary.count);
}

void Findings::summarise(const Finding &finding, std::size_t count)
{
    const auto known =
        std::find_if(m_summaries.rbegin(), m_summaries.rend(),
                     [&](const Summary &s)
                     { return s.first.check == finding.check && s.first.file == finding.file; });
    if (known == m_summaries.rend())
        m_summaries.push_back({finding, count});
    else
        known->count += count;
}

std::string describe(const Findings::Summary &summary)
{
    const Finding &finding = summary.first;
    std::string text = finding.file + ": ";
    if (finding.record.kind != Kind::None)
        text += describe(finding.record) + ": ";
    text += finding.message;
    if (summary.count > 1)
        text += " (" + std::to_string(summary.count) + " such cases in all)";
    const bool advised =
        finding.check->passesOnCause && firstSentence(finding.message) != finding.message;
    return text + "." + (advised ? "" : std::string(" ") + finding.check->advice);
}

} // namespace s101
