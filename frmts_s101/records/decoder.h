#pragma once

#include "records/code_tables.h"
#include "records/coordinate_decoder.h"
#include "records/source.h"

namespace s101
{

/// Reads only the identification of a file. Throws Error if it is not S-101.
Identification identify(const Source &source);

/// Turns the records of one file, base or update, into entries. It does not judge whether they
/// make sense together. Throws Error where the file cannot be read any further.
class Decoder
{
  public:
    /// `inherited` serves an update where it has no DSSI or CRS record of its own.
    Decoder(const Source &source, Vocabulary &vocabulary, Findings &findings,
            const Header &inherited = {});

    /// Decodes the next data record; false at the end of the file.
    bool next(Entry &entry);

    /// With what it has inherited.
    const Header &header() const { return m_header; }
    /// The file's own numbering of names.
    const CodeTables &codes() const { return m_codes; }
    /// The records met so far, by kind.
    const RecordCounts &counts() const { return m_counts; }
    /// The counts that this very file declares, if it does.
    const std::optional<RecordCounts> &declaredCounts() const { return m_declaredCounts; }
    /// The attributes of the dataset as a whole, which only the 2013 draft has.
    const std::vector<AttributeRow> &datasetAttributes() const { return m_datasetAttributes; }
    /// The fields of the record that next() gave last.
    const std::vector<Tag> &tags() const { return m_tags; }
    /// Which ISO 8211 reader has done the work: "GDAL" or "OWN".
    const char *framingName() const { return m_reader->name(); }

  private:
    bool nextRecord();
    void readGeneralInformation();
    void readCrs();
    void readData(Entry &entry);
    void readIdentifier(Tag tag, const iso8211::Field &field, Entry &entry);
    void readField(Tag tag, const iso8211::Field &field, Entry &entry);
    void readAttributes(iso8211::Subfields &subfields, RecordKey owner, std::size_t rowsBefore,
                        const char *ifUndefined, std::vector<AttributeRow> &rows);
    void readAssociation(Tag tag, const iso8211::Field &field, Entry &entry);
    void readThemes(const iso8211::Field &field, Entry &entry);
    void reportUnknown(const iso8211::Field &field, RecordKey owner);

    const std::string &m_file;
    Vocabulary &m_vocabulary;
    Findings &m_findings;
    std::unique_ptr<iso8211::Reader> m_reader;
    Layouts m_layouts;
    Header m_header;
    CodeTables m_codes;
    CoordinateDecoder m_coordinates;
    iso8211::Record m_record;
    std::vector<Tag> m_tags; ///< of the fields of m_record
    RecordCounts m_counts{};
    std::optional<RecordCounts> m_declaredCounts;
    std::vector<AttributeRow> m_datasetAttributes;
};

} // namespace s101
