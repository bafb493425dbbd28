#pragma once

#include "chart/chart.h"
#include "validation/checks.h"

namespace s101
{

/// A chart under validation, and the way to report on it.
struct Inspection
{
    const Chart &chart;
    const Cell &cell;
    Findings &findings;

    /// On a record of this cell.
    void report(const Check &check, RecordKey record, std::string message,
                std::optional<Vertex> place = {}) const
    {
        findings.report(check, cell.path, record, std::move(message), place);
    }

    /// The major number of the cell's edition of S-101.
    int edition() const { return cell.isConverted ? 2 : cell.header.id.productVersion()[0]; }
};

/// The header, the order of the records, and how values are spelled.
void inspectEncoding(const Inspection &inspection);
/// Types, attributes, values and associations, against the catalogue.
void inspectObjects(const Inspection &inspection);
/// Curves, rings and surfaces, each by itself.
void inspectPrimitives(const Inspection &inspection);
/// The coverage, its scales, and the skin of the earth within it.
void inspectCoverage(const Inspection &inspection);

} // namespace s101
