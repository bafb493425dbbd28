#pragma once

#include "catalogue/catalogue.h"
#include "records/header.h"
#include "records/source.h"
#include "validation/checks.h"

namespace s101
{

/// A base, update or cancellation under validation, by itself.
struct FileInspection
{
    const Source &file;
    Identification id;
    const Catalogue &catalogue;
    Findings &findings;

    void report(Breach breach, RecordKey record, std::string message) const
    {
        findings.report(breach, file.path, record, std::move(message));
    }
};

/// Which fields its records have, and what decoding passes over. Both throw Error where the file
/// cannot be read any further.
void inspectFields(const FileInspection &inspection);
/// Whether each record says what its instruction needs, and no more.
void inspectEntries(const FileInspection &inspection);
/// The values that Annex B prescribes for the header of a file, and its name.
void inspectHeader(const Header &header, const std::string &path, Findings &findings);

/// Whether any type of a catalogue may have such an association, or one with such a role.
bool definesAssociation(const Catalogue &catalogue, std::string_view name);
bool definesRole(const Catalogue &catalogue, std::string_view name);

} // namespace s101
