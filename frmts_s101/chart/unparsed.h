#pragma once

#include "catalogue/attribute_path.h"
#include "chart/chart.h"
#include "chart/json.h"

/// What cannot go in a typed field goes in the field `unparsed`, as encoded.
namespace s101
{

/// One such value, with its path in its record, and the reason for a message.
struct UnparsedValue
{
    std::string path;
    std::string_view text;
    const char *why;
    bool isMisfit = false; ///< whether the text is no value of its type
};

using UnparsedValues = std::vector<UnparsedValue>;

/// The values of a record, and of its associations, that do not fit their types.
void findUnparsed(const Chart &chart, const Record &record, bool nativeLists, UnparsedValues &out);

/// Tells of one of them.
void reportUnparsed(const UnparsedValue &value, const Cell &cell, const Record &record,
                    Findings &findings);

/// As an object by path.
void writeUnparsed(const UnparsedValues &values, JsonWriter &out);

/// Adds an attribute with all that it contains.
void addWhole(const Dictionary &dictionary, const Attribute &attribute, const AttributePath &path,
              const char *why, UnparsedValues &out);

} // namespace s101
