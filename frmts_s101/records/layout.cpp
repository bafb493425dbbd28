#include "records/layout.h"

#include "base/checks.h"
#include "base/limits.h"
#include "base/text.h"
#include "iso8211/subfields.h"

#include <algorithm>

namespace s101
{
namespace
{

/// Tags of the 2013 draft, and a misspelling that real files have.
constexpr std::pair<std::string_view, Tag> otherTags[] = {
    {"FEAS", Tag::FASC}, {"C3DI", Tag::C3IT}, {"C0CC", Tag::COCC}};

Tag tagSpelled(std::string_view spelling)
{
    for (std::size_t tag = 0; tag < tagCount; ++tag)
        if (definitionOf(static_cast<Tag>(tag)).tag == spelling)
            return static_cast<Tag>(tag);
    for (const auto &[other, tag] : otherTags)
        if (other == spelling)
            return tag;
    return Tag::Unknown;
}

/// Other labels for the same subfield, in real files and in the 2013 draft.
constexpr std::pair<std::string_view, std::string_view> synonyms[] = {
    {"FAUI", "APUI"}, {"NFTC", "OBJC"}, {"NITC", "OBJC"}, {"NATC", "ATLB"},
    {"NIAC", "IASS"}, {"NFAC", "ASCD"}, {"NFAC", "FASS"}, {"NARC", "ROLE"},
    {"NARC", "RLCD"}, {"YCOO", "YC00"}, {"YCOO", "YCO0"},
};

constexpr std::size_t notRepeating = std::string_view::npos;
constexpr std::size_t dateSubfield = 9;
constexpr std::size_t usualSubfields = 16;

/// As find_first_of(), which calls memchr() for each character.
template <char... Delimiters>
std::size_t lengthBefore(std::string_view text)
{
    const auto isDelimiter = [](char c) { return ((c == Delimiters) || ...); };
    return static_cast<std::size_t>(std::find_if(text.begin(), text.end(), isDelimiter) -
                                    text.begin());
}

struct Labels
{
    std::vector<std::string_view> names;
    std::size_t repeatFrom = notRepeating;
};

Labels parseLabels(std::string_view text)
{
    Labels labels;
    labels.names.reserve(usualSubfields);
    while (!text.empty() && labels.names.size() <= limits::subfieldsPerField)
    {
        const std::size_t length = lengthBefore<'!', '\\', '*', ' '>(text);
        if (text.front() == '*')
            labels.repeatFrom = labels.names.size();
        if (length > 0)
            labels.names.push_back(text.substr(0, length));
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return labels;
}

/// Expands format controls to one format per subfield, up to the end of the current group.
void expandFormats(std::string_view &text, std::vector<std::string_view> &out, std::size_t depth)
{
    while (!text.empty() && out.size() <= limits::subfieldsPerField)
    {
        std::size_t repeat = 0;
        for (; !text.empty() && isDigit(text.front()); text.remove_prefix(1))
            repeat = std::min(repeat * 10 + static_cast<std::size_t>(text.front() - '0'),
                              limits::subfieldsPerField);
        const char first = text.empty() ? ')' : text.front();
        const std::size_t start = out.size();
        std::size_t length = lengthBefore<',', '(', ')', '{', '}', '[', ']', ' '>(text);
        if (length == 0)
        {
            text.remove_prefix(text.empty() ? 0 : 1);
            if (first == ')' || first == '}' || first == ']')
                return;
            if (first != ',' && first != ' ' && depth < limits::subfieldsPerField)
                expandFormats(text, out, depth + 1);
        }
        else
        {
            if (length < text.size() && text[length] == '(')
                length = std::min(text.find(')'), text.size() - 1) + 1;
            out.push_back(text.substr(0, length) == "A()" ? "A" : text.substr(0, length));
            text.remove_prefix(length);
        }
        const std::size_t end = out.size();
        for (std::size_t i = 1; i < repeat && out.size() <= limits::subfieldsPerField; ++i)
            for (std::size_t at = start; at < end; ++at)
                out.push_back(out[at]);
    }
}

std::vector<std::string_view> parseFormats(std::string_view text)
{
    std::vector<std::string_view> formats;
    formats.reserve(usualSubfields);
    expandFormats(text, formats, 0);
    return formats;
}

bool isSynonym(std::string_view expected, std::string_view found)
{
    return std::find(std::begin(synonyms), std::end(synonyms), std::pair(expected, found)) !=
           std::end(synonyms);
}

} // namespace

Layouts::Layouts(const std::vector<iso8211::FieldDescription> &descriptions,
                 const std::string &file, Findings &findings)
    : m_descriptions(descriptions), m_file(file), m_findings(findings)
{
}

Tag Layouts::judge(std::string_view tag) const
{
    const Tag known = tagSpelled(tag);
    if (known == Tag::Unknown)
        return known;
    const FieldDefinition &expected = definitionOf(known);

    const iso8211::FieldDescription *description = descriptionOf(tag);
    const std::string field = "field " + std::string(tag);
    if (!description)
    {
        // Real updates leave out the control fields, whose fixed size shows any other layout.
        const bool control = known == Tag::COCC || known == Tag::SECC || known == Tag::CCOC;
        m_findings.report(
            (control ? checks::fieldSpelling : checks::fieldLabel).as("100_0067"), m_file,
            "its header does not describe " + field + ", which is read as prescribed");
        return known;
    }

    const Labels want = parseLabels(expected.labels);
    const Labels have = parseLabels(description->labels);
    std::vector<std::string_view> formats = parseFormats(expected.formats);
    if (known == Tag::DSID && !fixedWidthDate())
        formats[dateSubfield] = "A";
    // Where only one side repeats, the field's length shows whether that matters.
    bool fits = have.names.size() == want.names.size() &&
                parseFormats(description->formats) == formats &&
                (have.repeatFrom == want.repeatFrom || have.repeatFrom == notRepeating ||
                 want.repeatFrom == notRepeating);

    for (std::size_t i = 0; fits && i < want.names.size(); ++i)
    {
        if (have.names[i] == want.names[i])
            continue;
        const std::string message = field + " labels its subfield " + std::string(want.names[i]) +
                                    " as " + quote(have.names[i]);
        if (isSynonym(want.names[i], have.names[i]))
            m_findings.report(checks::fieldSpelling.as("100_0067"), m_file, message);
        else if (std::find(want.names.begin(), want.names.end(), have.names[i]) == want.names.end())
            m_findings.report(checks::fieldLabel.as("100_0067"), m_file,
                              message + "; it is read as prescribed");
        else
            fits = false;
    }
    if (!fits)
        throw Error("its header lays out " + field + " as " + quote(description->labels) + " " +
                        quote(description->formats) + " where S-101 has '" +
                        std::string(expected.labels) + "' '" + std::string(expected.formats) +
                        "', so it would be misread. Ask the chart's producer for a corrected file",
                    "100_0067");
    return known;
}

const iso8211::FieldDescription *Layouts::descriptionOf(std::string_view tag) const
{
    for (const iso8211::FieldDescription &description : m_descriptions)
        if (description.tag == tag)
            return &description;
    return nullptr;
}

bool Layouts::draft() const
{
    const iso8211::FieldDescription *feature = descriptionOf("FRID");
    return feature && contains(feature->labels, "OBJC");
}

bool Layouts::fixedWidthDate() const
{
    const iso8211::FieldDescription *identification = descriptionOf("DSID");
    return !identification || contains(identification->formats, "A(8)");
}

} // namespace s101
