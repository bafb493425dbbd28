#include "iso8211/own_reader.h"

#include "base/findings.h"
#include "base/text.h"
#include "iso8211/subfields.h"

#include <limits>

namespace s101::iso8211
{

constexpr int slotBits = 9;

OwnReader::OwnReader(std::string_view bytes) : m_bytes(bytes), m_heads(1 << slotBits)
{
    Record descriptive;
    readRecord(descriptive, 'L');
    for (const Field &field : descriptive.fields)
    {
        // Field controls and name, array descriptor, format controls. Field 0000 has only tag
        // pairs, which real files get wrong and nothing needs.
        const std::vector<std::string_view> parts = split(field.data, unitTerminator);
        if (field.tag != "0000" && parts.size() >= 3)
            m_descriptions.push_back({std::string(field.tag), std::string(parts[1]),
                                      std::string(parts[2]), std::string(parts[0].substr(0, 9))});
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
    if (Head &head = slotFor(rest); !readAlike(head, record))
    {
        readRecord(record, 'D');
        remember(record, head);
    }
    return true;
}

// By the record's length, its directory's length and its first tag.
OwnReader::Head &OwnReader::slotFor(std::string_view record)
{
    if (record.size() < leaderSize + tagSize)
        return m_heads.front();
    constexpr std::uint64_t spread = 0x9E3779B97F4A7C15;
    std::uint64_t hash = loadLittleEndian<std::uint32_t>(&record[leaderSize]);
    for (const std::size_t at : {0, 12})
        hash = (hash ^ loadLittleEndian<std::uint64_t>(&record[at])) * spread;
    return m_heads[hash >> (64 - slotBits)];
}

// Whatever is in the least different is left to readRecord(), which can say what is wrong.
bool OwnReader::readAlike(const Head &known, Record &record)
{
    const char *start = m_bytes.data() + m_offset;
    if (known.bytes.empty() || known.recordLength > m_bytes.size() - m_offset ||
        std::memcmp(start, known.bytes.data(), known.bytes.size()) != 0)
        return false;
    record.fields.resize(known.fieldCount);
    const char *tag = start + leaderSize, *data = start + known.bytes.size();
    const std::uint32_t *length = known.fieldLengths.data();
    for (Field &field : record.fields)
    {
        if (data[*length] != fieldTerminator)
            return false;
        field.tag = {tag, tagSize};
        field.data = {data, *length};
        tag += known.entrySize;
        data += *length++ + 1;
    }
    record.offset = m_offset;
    m_offset += known.recordLength;
    return true;
}

// For the record that has just been read.
void OwnReader::remember(const Record &record, Head &head) const
{
    const std::size_t count = record.fields.size(), length = m_offset - record.offset;
    if (count > head.fieldLengths.size() || length > std::numeric_limits<std::uint32_t>::max())
        return;
    const char *start = m_bytes.data() + record.offset;
    head.bytes = {start, static_cast<std::size_t>(record.fields.front().data.data() - start)};
    head.recordLength = static_cast<std::uint32_t>(length);
    head.entrySize = static_cast<std::uint16_t>((head.bytes.size() - leaderSize - 1) / count);
    head.fieldCount = static_cast<std::uint16_t>(count);
    for (std::size_t i = 0; i < count; ++i)
        head.fieldLengths[i] = static_cast<std::uint32_t>(record.fields[i].data.size());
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
