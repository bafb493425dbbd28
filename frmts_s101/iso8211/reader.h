#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

/// ISO/IEC 8211 framing: a file as records, and a record as tagged byte ranges. Nothing here
/// knows S-101. Every view points into the bytes that the reader was given.
namespace s101::iso8211
{

constexpr char unitTerminator = '\x1F';
constexpr char fieldTerminator = '\x1E';
constexpr std::size_t leaderSize = 24;
constexpr std::size_t tagSize = 4;

/// What the data descriptive record says of one field.
struct FieldDescription
{
    std::string tag;
    std::string labels;   ///< the array descriptor, "*YCOO!XCOO"
    std::string formats;  ///< the format controls, "(2b24)"
    std::string controls; ///< "2600;&%/G"; empty where GDAL has read it
};

/// One field of a data record.
struct Field
{
    std::string_view tag;
    std::string_view data; ///< without the field terminator
};

/// A data record, with its place in the file.
struct Record
{
    std::size_t offset = 0;
    std::vector<Field> fields;
};

/// Gives a file's data records one after another.
class Reader
{
  public:
    virtual ~Reader() = default;

    /// In the order of the descriptive record.
    virtual const std::vector<FieldDescription> &descriptions() const = 0;
    /// Reads the next data record; false at the end. Throws Error, with the place, on damage.
    virtual bool next(Record &record) = 0;
    /// Which implementation has done the work so far: "GDAL" or "OWN".
    virtual const char *name() const = 0;
};

/// Whose code does the framing.
enum class Implementation
{
    Own,
    Gdal,
};

/// Whether this build can use GDAL's reader, DDFModule.
bool hasGdalReader();

/// Whether the bytes start with the leader of a data descriptive record.
bool hasDescriptiveLeader(std::string_view bytes);

/// GDAL's reader hands over to the project's own for whatever it refuses.
std::unique_ptr<Reader> open(std::string_view bytes, Implementation implementation);

} // namespace s101::iso8211
