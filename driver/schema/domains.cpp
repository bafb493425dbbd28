#include "schema/domains.h"

#include "base/text.h"
#include "messages.h"

namespace s101
{
namespace
{

/// A label, and the editions that give it to a code.
struct Meaning
{
    const std::string *label;
    std::string editions;
};

/// The latest first.
std::vector<Meaning> meaningsOf(int code, const Definitions<AttributeDefinition> &definitions)
{
    std::vector<Meaning> meanings;
    for (const AttributeDefinition *definition : definitions)
    {
        const std::string *label = definition->label(code);
        if (!label)
            continue;
        const auto [major, minor, patch] = definition->edition;
        const std::string edition =
            std::to_string(major) + "." + std::to_string(minor) + "." + std::to_string(patch);
        const auto same =
            std::find_if(meanings.begin(), meanings.end(),
                         [&](const Meaning &known) { return sameWords(*known.label, *label); });
        if (same == meanings.end())
            meanings.push_back({label, edition});
        else
            same->editions += ", " + edition;
    }
    return meanings;
}

/// A code means what it does in the editions of the features that have it. Where they disagree, any
/// one label would misname some features. Where they are silent, the others may know.
std::string labelFor(int code, const Definitions<AttributeDefinition> &users,
                     const Definitions<AttributeDefinition> &all)
{
    const std::vector<Meaning> meanings = meaningsOf(code, users);
    if (meanings.empty())
    {
        for (const AttributeDefinition *definition : all)
            if (const std::string *label = definition->label(code))
                return *label;
        return std::to_string(code);
    }
    if (meanings.size() == 1)
        return *meanings.front().label;
    std::string text;
    for (const auto &[label, editions] : meanings)
        text.append(text.empty() ? "" : "; ").append(*label).append(" in ").append(editions);
    return text;
}

// GDAL takes a domain whose codes rise, by steps of up to 100, for an Arrow dictionary with a null
// at each missing code. Neither pandas nor Parquet accepts such nulls. So a domain is listed in one
// of two ways, neither of which has any.
using Codes = std::vector<std::pair<int, std::string>>;

/// With falling codes, so that GDAL's writers keep the plain numbers.
Codes asNumbers(const std::map<int, std::string> &labels)
{
    Codes codes(labels.rbegin(), labels.rend());
    if (codes.size() == 1 && codes.front().first > 0)
        codes.emplace_back(0, "0");
    return codes;
}

/// With every code from 0, and no label twice.
Codes asDictionary(const std::string &name, const std::map<int, std::string> &labels)
{
    constexpr int highest = 9999;
    Codes codes;
    for (const auto &[code, label] : labels)
    {
        if (code < 0 || code > highest)
        {
            announce(CE_Warning, name + ": it has the code " + std::to_string(code) +
                                     ", so Arrow gets its numbers in place of labels. Give "
                                     "ENUMS=LABELS or DOMAINS=NO to have one kind in every chart.");
            return asNumbers(labels);
        }
        for (auto missing = static_cast<int>(codes.size()); missing < code; ++missing)
            codes.emplace_back(missing, std::to_string(missing));
        codes.emplace_back(code, label);
    }
    std::set<std::string> seen;
    for (auto &[code, label] : codes)
        while (!seen.insert(label).second)
            label += " (" + std::to_string(code) + ")";
    return codes;
}

} // namespace

Domains::Domains(const Portfolio &portfolio)
{
    for (const auto &[key, group] : portfolio.groups())
        m_used.insert(group.survey.codes.begin(), group.survey.codes.end());
    std::map<std::pair<std::string_view, int>, const std::string *> labels;
    for (const auto &[definition, code] : m_used)
        if (const std::string *label = definition->label(code))
        {
            const auto first = labels.try_emplace({definition->code, code}, label).first;
            if (!sameWords(*first->second, *label))
                m_disputed.insert(first->first);
        }
}

bool Domains::anyDisputed(const UsedCodes &codes) const
{
    return std::any_of(codes.begin(), codes.end(),
                       [&](const auto &used) {
                           return m_disputed.count({used.first->code, used.second}) > 0;
                       });
}

const std::string &Domains::add(const Definitions<AttributeDefinition> &definitions)
{
    auto &[name, entry] = *m_entries.try_emplace(definitions.latest()->code).first;
    entry.definitions.merge(definitions);
    return name;
}

std::vector<std::string> Domains::names() const
{
    std::vector<std::string> all;
    all.reserve(m_entries.size());
    for (const auto &[name, entry] : m_entries)
        all.push_back(name);
    return all;
}

// Every code of the editions in use, and every one in the data.
std::map<int, std::string> Domains::labelsOf(const Entry &entry) const
{
    std::map<int, Definitions<AttributeDefinition>> users;
    for (const AttributeDefinition *definition : entry.definitions)
    {
        for (const auto &[code, label] : definition->labels)
            users.try_emplace(code);
        for (auto used = m_used.lower_bound({definition, std::numeric_limits<int>::min()});
             used != m_used.end() && used->first == definition; ++used)
            users[used->second].add(definition);
    }
    std::map<int, std::string> labels;
    for (const auto &[code, definitions] : users)
        labels[code] = labelFor(code, definitions, entry.definitions);
    return labels;
}

const OGRFieldDomain *Domains::find(const std::string &name) const
{
    const auto found = m_entries.find(name);
    if (found == m_entries.end())
        return nullptr;
    const Entry &entry = found->second;
    std::unique_ptr<OGRFieldDomain> &domain = m_forArrow ? entry.forArrow : entry.plain;
    if (!domain)
    {
        std::vector<OGRCodedValue> values;
        const std::map<int, std::string> labels = labelsOf(entry);
        for (const auto &[code, label] :
             m_forArrow ? asDictionary(name, labels) : asNumbers(labels))
            values.push_back({CPLStrdup(std::to_string(code).c_str()), CPLStrdup(label.c_str())});
        domain = std::make_unique<OGRCodedFieldDomain>(name, entry.definitions.latest()->name,
                                                       OFTInteger, OFSTNone, std::move(values));
    }
    return domain.get();
}

} // namespace s101
