#include "iso8211/own_reader.h"

#include "base/findings.h"
#include "base/text.h"

namespace s101::iso8211
{

OwnReader::OwnReader(std::string_view bytes) : m_bytes(bytes)
{
    Record descriptive;
    readRecord(descriptive, 'L');
    for (const Field &field : descriptive.fields)
    {
        // Field controls and name, array descriptor, format controls. Field 0000 has only tag
        // pairs, which real files get wrong and nothing needs.
        const std::vector<std::string_view> parts = split(field.data, unitTerminator);
        if (field.tag != "0000" && parts.size() >= 3)
            m_descriptions.push_back(
                {std::string(field.tag), std::string(parts[1]), std::string(parts[2])});
    }
}

/// Text of two bytes to a character has a terminator of two, as in S-57's lexical level 2.
static bool endsInWideTerminator(std::string_view field)
{
    return field.size() % 2 == 0 && field[field.size() - 2] == fieldTerminator &&
           field.back() == '\0';
}

bool OwnReader::next(Record &record)
{
    // A transfer in text mode can leave a line end or an end-of-file mark after the last record.
    const std::string_view rest = m_bytes.substr(m_offset);
    if (rest.size() < leaderSize && rest.find_first_not_of("\r\n\x1A") == std::string_view::npos)
        return false;
    readRecord(record, 'D');
    return true;
}

// The leader and the directory are as in S-57 Part 3, Annex A.
void OwnReader::readRecord(Record &record, char leaderIdentifier)
{
    const std::string_view rest = m_bytes.substr(m_offset);
    if (rest.size() < leaderSize)
        failCut();
    if (rest[6] != leaderIdentifier)
        failCorrupt("no record starts there");

    const std::size_t declaredLength = number(rest.substr(0, 5));
    const std::size_t fieldArea = number(rest.substr(12, 5));
    const std::size_t lengthSize = number(rest.substr(20, 1));
    const std::size_t positionSize = number(rest.substr(21, 1));
    const std::size_t entrySize = tagSize + lengthSize + positionSize;
    if (declaredLength > rest.size() || (declaredLength == 0 && fieldArea > rest.size()))
        failCut();
    if (number(rest.substr(23, 1)) != tagSize || lengthSize == 0 || positionSize == 0 ||
        fieldArea <= leaderSize + entrySize || fieldArea > rest.size() ||
        rest[fieldArea - 1] != fieldTerminator)
        failCorrupt("the record's leader does not match its directory");

    record.offset = m_offset;
    record.fields.clear();
    std::size_t at = leaderSize;
    std::size_t end = fieldArea;
    for (; at + entrySize < fieldArea; at += entrySize)
    {
        const std::string_view tag(&rest[at], tagSize);
        const std::size_t length = number({&rest[at + tagSize], lengthSize});
        const std::size_t start =
            fieldArea + number({&rest[at + tagSize + lengthSize], positionSize});
        if (start + length > rest.size() && declaredLength == 0)
            failCut();
        // Fields that overlapped would let a small file stand for a huge one.
        if (length == 0 || start != end || start + length > rest.size() ||
            (rest[start + length - 1] != fieldTerminator &&
             !endsInWideTerminator({&rest[start], length})))
            failCorrupt("field " + quote(tag) + " is not where the record's directory says");
        record.fields.push_back({tag, {&rest[start], length - 1}});
        end = start + length;
    }
    // The leader of a record over 99,999 bytes says 00000, and the directory alone tells.
    if (at + 1 != fieldArea || (declaredLength != 0 && declaredLength != end))
        failCorrupt("the record's length does not match its directory");
    m_offset += end;
}

// Some writers pad with spaces, which are zeros but for one bit.
inline std::size_t OwnReader::number(std::string_view digits) const
{
    std::size_t value = 0;
    for (const char c : digits)
    {
        if (!isDigit(c) && (c != ' ' || value != 0))
            failNumber(digits);
        value = value * 10 + static_cast<std::size_t>(c & 0x0F);
    }
    return value;
}

void OwnReader::failNumber(std::string_view digits) const
{
    failCorrupt("the record has " + quote(digits) + " where a number belongs");
}

void OwnReader::failCut() const
{
    throw Error("it is cut short: it ends at byte " + std::to_string(m_bytes.size()) +
                ", inside the record that starts at byte " + std::to_string(m_offset) +
                ". Get a complete copy");
}

void OwnReader::failCorrupt(const std::string &what) const
{
    throw Error("it is corrupt at byte " + std::to_string(m_offset) + ": " + what +
                ". Get a fresh copy");
}

} // namespace s101::iso8211
