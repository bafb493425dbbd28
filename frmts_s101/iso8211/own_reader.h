#pragma once

#include "iso8211/reader.h"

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
    void readRecord(Record &record, char leaderIdentifier);
    std::size_t number(std::string_view digits) const;
    [[noreturn]] void failNumber(std::string_view digits) const;
    [[noreturn]] void failCut() const;
    [[noreturn]] void failCorrupt(const std::string &what) const;

    std::string_view m_bytes;
    std::size_t m_offset = 0;
    std::vector<FieldDescription> m_descriptions;
};

} // namespace s101::iso8211
