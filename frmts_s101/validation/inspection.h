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

    void report(const Check &check, RecordKey record, std::string message,
                std::optional<Vertex> place = {}) const
    {
        findings.report(check, cell.path, record, std::move(message), place);
    }

    /// The major number of the cell's edition of S-101.
    int edition() const { return cell.isConverted ? 2 : cell.header.id.productVersion()[0]; }
};

// A file each.
void inspectEncoding(const Inspection &inspection);
void inspectObjects(const Inspection &inspection);
void inspectPrimitives(const Inspection &inspection);
void inspectCoverage(const Inspection &inspection);

} // namespace s101
