#include "domains.h"

namespace s101
{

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
        // The values of all editions in use, with the latest one's labels.
        std::map<int, const std::string *> labels;
        for (const AttributeDefinition *definition : entry.definitions)
            for (const auto &[code, label] : definition->labels)
                labels.emplace(code, &label);
        std::vector<OGRCodedValue> values;
        values.reserve(labels.size());
        for (const auto &[code, label] : labels)
            values.push_back({CPLStrdup(std::to_string(code).c_str()), CPLStrdup(label->c_str())});
        entry.built = std::make_unique<OGRCodedFieldDomain>(
            name, entry.definitions.latest()->name, OFTInteger, OFSTNone, std::move(values));
    }
    return entry.built.get();
}

} // namespace s101
