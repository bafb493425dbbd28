#include "schema/domains.h"

#include "base/text.h"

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

const OGRFieldDomain *Domains::find(const std::string &name) const
{
    const auto found = m_entries.find(name);
    if (found == m_entries.end())
        return nullptr;
    const Entry &entry = found->second;
    if (!entry.built)
    {
        // Every code of the editions in use, and every one in the data: Arrow takes a value for an
        // index into the domain.
        std::map<int, Definitions<AttributeDefinition>> users;
        for (const AttributeDefinition *definition : entry.definitions)
        {
            for (const auto &[code, label] : definition->labels)
                users.try_emplace(code);
            for (auto used = m_used.lower_bound({definition, std::numeric_limits<int>::min()});
                 used != m_used.end() && used->first == definition; ++used)
                users[used->second].add(definition);
        }
        std::vector<OGRCodedValue> values;
        values.reserve(users.size());
        for (const auto &[code, definitions] : users)
            values.push_back({CPLStrdup(std::to_string(code).c_str()),
                              CPLStrdup(labelFor(code, definitions, entry.definitions).c_str())});
        entry.built = std::make_unique<OGRCodedFieldDomain>(
            name, entry.definitions.latest()->name, OFTInteger, OFSTNone, std::move(values));
    }
    return entry.built.get();
}

} // namespace s101
