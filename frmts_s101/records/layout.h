#pragma once

#include "base/findings.h"
#include "iso8211/subfields.h"
#include "records/fields.h"

#include <array>

namespace s101
{

/// Holds a file's field descriptions against the layouts that the decoder assumes, so that
/// another layout is never misread. A field is judged when first met: files describe fields that
/// they never use, and not always correctly.
class Layouts
{
  public:
    /// All three must outlive it. `file` is for messages.
    Layouts(const std::vector<iso8211::FieldDescription> &descriptions, const std::string &file,
            Findings &findings);

    /// What a field with this tag is. Throws Error if the file lays it out in another way.
    Tag resolve(std::string_view tag)
    {
        if (tag.size() != iso8211::tagSize)
            return Tag::Unknown;
        const auto bytes = loadLittleEndian<std::uint32_t>(tag.data());
        std::size_t at = (bytes * 2654435761U) >> 24;
        for (; m_judged[at].tag != Tag::Unknown; at = (at + 1) % m_judged.size())
            if (m_judged[at].bytes == bytes)
                return m_judged[at].tag;
        m_judged[at] = {bytes, judge(tag)};
        return m_judged[at].tag;
    }

    /// Whether types are numbered as in the 2013 draft (OBJC), with no code tables.
    bool draft() const;
    /// Whether DSRD is a date of eight characters, as prescribed, or ends with a terminator.
    bool fixedWidthDate() const;

  private:
    Tag judge(std::string_view tag) const;
    const iso8211::FieldDescription *descriptionOf(std::string_view tag) const;

    struct Slot
    {
        std::uint32_t bytes = 0;
        Tag tag = Tag::Unknown;
    };

    const std::vector<iso8211::FieldDescription> &m_descriptions;
    const std::string &m_file;
    Findings &m_findings;
    /// The known tags met so far, as an open-addressed hash table that cannot fill up.
    std::array<Slot, 256> m_judged{};
};

} // namespace s101
