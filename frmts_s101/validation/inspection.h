#pragma once

#include "chart/chart.h"
#include "chart/ties.h"
#include "validation/checks.h"
#include "validation/terrain.h"

namespace s101
{

/// A chart under validation, what is known of it, and the way to report on it.
struct Inspection
{
    const Chart &chart;
    const Cell &cell;
    const Ties &ties;
    Terrain &terrain;
    Findings &findings;

    /// On a record of this cell.
    void report(Breach breach, RecordKey record, std::string message,
                std::optional<Vertex> place = {}) const
    {
        findings.report(breach, cell.path, record, std::move(message), place);
    }

    /// The cell's edition of S-101.
    builtin::Version edition() const
    {
        return cell.isConverted ? builtin::Version{2, 0, 0} : cell.header.id.productVersion();
    }

    /// The types of the skin of the earth in that edition.
    std::vector<std::string_view> skinTypes() const;
    /// The features of these types, in their order.
    std::vector<const Record *> featuresOf(const std::vector<std::string_view> &types) const;
    /// The attributes that a path such as `orientation.orientationValue` leads to.
    std::vector<const Attribute *> attributesAt(Span<Attribute> siblings,
                                                std::string_view path) const;
    /// The first of them as a number, if it is known.
    std::optional<double> numberAt(const Record &record, std::string_view path) const;
};

/// The header of the base.
void inspectEncoding(const Inspection &inspection);
/// Types, attributes, values and associations, against the catalogue.
void inspectObjects(const Inspection &inspection);
/// Each object, against data/validation/rules.tsv.
void inspectByRules(const Inspection &inspection);
/// Curves, rings and surfaces, each by itself.
void inspectPrimitives(const Inspection &inspection);
/// The coverage, its scales, and the skin of the earth within it.
void inspectCoverage(const Inspection &inspection);
/// Equipment and its structures, and leading lines.
void inspectAids(const Inspection &inspection);
/// Soundings, contours, hazards and their quality.
void inspectDepths(const Inspection &inspection);

/// Whether a file's name, without its extension, is 101, a producer code, and a few characters.
bool isLawfulName(std::string_view stem, std::size_t codeLength = 4);
/// The smallest angle between two bearings, in degrees; with `orOpposite`, also that to the
/// reciprocal.
double angleBetween(double one, double other, bool orOpposite);

} // namespace s101
