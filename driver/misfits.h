#pragma once

#include "catalogue/attribute_path.h"
#include "exchange/chart.h"
#include "json.h"

/// What cannot go in a typed field goes in the field `unparsed`, as encoded.
namespace s101
{

struct Misfit
{
    std::string path;
    std::string_view text;
    const char *why;
};

using Misfits = std::vector<Misfit>;

/// The values of a record, and of its associations, that do not fit their types.
void findMisfits(const Chart &chart, const Record &record, bool nativeLists, Misfits &out);

void writeMisfits(const Misfits &misfits, JsonWriter &out);

/// Adds an attribute with all that it contains.
void addWhole(const Cell &cell, const Attribute &attribute, const AttributePath &path,
              const char *why, Misfits &out);

} // namespace s101
