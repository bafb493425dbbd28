#pragma once

#include "iso8211/reader.h"

#include <array>
#include <cstdint>

namespace s101::iso8211
{

/// The project's own framing, for every GDAL that does not export its reader.
class OwnReader final : public Reader
{
  public:
    /// Reads the descriptive record. Throws Error if that is damaged.
    explicit OwnReader(std::string_view bytes);

    const std::vector<FieldDescription> &descriptions() const override { return m_descriptions; }
    bool next(Record &record) override;
    const char *name() const override { return "OWN"; }

    /// Goes on from the record that starts at `offset`.
    void seek(std::size_t offset) { m_offset = offset; }

  private:
    /// The leader and directory of a record that proved sound, with the numbers in them.
    struct Head
    {
        std::string_view bytes;
        std::uint32_t recordLength = 0;
        std::uint16_t entrySize = 0;
        std::uint16_t fieldCount = 0;
        std::array<std::uint32_t, 10> fieldLengths{};
    };

    Head &slotFor(std::string_view record);
    bool readAlike(const Head &known, Record &record);
    void remember(const Record &record, Head &head) const;
    void readRecord(Record &record, char leaderIdentifier);
    std::size_t number(std::string_view digits) const;
    [[noreturn]] void failNumber(std::string_view digits) const;
    [[noreturn]] void failCut() const;
    [[noreturn]] void failCorrupt(const std::string &what) const;

    std::string_view m_bytes;
    std::size_t m_offset = 0;
    std::vector<FieldDescription> m_descriptions;
    /// Records of one kind and length mostly start with the very same bytes, and to compare those
    /// takes a fraction of the time that it takes to read their digits.
    std::vector<Head> m_heads;
};

} // namespace s101::iso8211
