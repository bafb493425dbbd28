#include "validation/inspection.h"

#include "base/text.h"
#include "records/sniff.h"
#include "validation/file_inspection.h"

namespace s101
{
namespace
{

struct HeaderInspection
{
    const Header &header;
    const std::string &path;
    Findings &findings;
};

void expect(const HeaderInspection &in, const char *subfield, const std::string &found, bool right,
            const std::string &prescribed, std::string_view numbers = "100_0066")
{
    if (!right)
        in.findings.report(checks::prescribedValue.as(numbers), in.path,
                           std::string(subfield) + " is " + quote(found) +
                               " where S-101 prescribes " + prescribed);
}

void inspectIdentification(const HeaderInspection &in)
{
    const Identification &id = in.header.id;
    const std::array<int, 3> version = id.productVersion();
    const std::string edition = std::to_string(version[0]) + "." + std::to_string(version[1]);
    expect(in, "ENSP", id.encodingSpecification, id.encodingSpecification == "S-100 Part 10a",
           "'S-100 Part 10a'");
    expect(in, "ENED", id.encodingEdition,
           edition != "2.0" || startsWith(id.encodingEdition, "5.2"), "'5.2'");
    expect(in, "PRSP", id.productIdentifier,
           startsWith(id.productIdentifier, "INT.IHO.S-101." + edition),
           "'INT.IHO.S-101." + edition + "'");
    expect(in, "PRED", id.productEdition, startsWith(id.productEdition, edition),
           "'" + edition + "'");
    expect(in, "PROF", id.profile, id.profile == (id.isBase() ? "1" : "2"),
           "'1' for a base, and '2' for an update");
    expect(in, "DSRD", id.referenceDate,
           id.referenceDate.size() == 8 && allDigits(id.referenceDate), "a date as YYYYMMDD");
    expect(in, "DSLG", id.language, id.language == "EN", "'EN'");
    expect(in, "DSED", id.editionText, id.edition > 0 || id.cancels(), "an edition number from 1");
    std::string topics;
    for (const int topic : id.topicCategories)
        topics += (topics.empty() ? "" : ", ") + std::to_string(topic);
    expect(in, "DSTC", topics, topics == "14, 18", "14, 18");
}

void inspectStructure(const HeaderInspection &in)
{
    const Structure &structure = in.header.structure;
    const std::array<int, 3> version = in.header.id.productVersion();
    const std::uint32_t depthFactor = version[0] == 1 && version[1] == 0 ? 100 : 10;
    const std::uint32_t factors[] = {10000000, 10000000, depthFactor};
    const char *factorNames[] = {"CMFX", "CMFY", "CMFZ"};
    const char *originNames[] = {"DCOX", "DCOY", "DCOZ"};
    for (std::size_t axis = 0; axis < 3; ++axis)
    {
        expect(in, factorNames[axis], std::to_string(structure.factor[axis]),
               structure.factor[axis] == factors[axis], std::to_string(factors[axis]));
        std::string origin;
        appendReal(origin, structure.origin[axis]);
        expect(in, originNames[axis], origin, structure.origin[axis] == 0, "0");
    }
}

void inspectSystems(const HeaderInspection &in)
{
    const std::vector<Crs> &all = in.header.crs;
    expect(in, "the first CRSH", all.empty() ? "" : all.front().identifier,
           !all.empty() && all.front().identifier == "4326", "EPSG '4326'", "100_0252");
    for (const Crs &crs : all)
        if (crs.isVertical())
        {
            expect(in, "DTNM", crs.datum, !crs.datum.empty(), "the name of a vertical datum",
                   "100_0253");
            expect(in, "AXTY", std::to_string(crs.axisType), crs.axisType == Crs::depthAxis,
                   "12, depth", "100_0253");
            expect(in, "AXUM", std::to_string(crs.axisUnit), crs.axisUnit == Crs::metre,
                   "4, metres", "100_0254");
        }
}

void inspectName(const HeaderInspection &in)
{
    const Identification &id = in.header.id;
    const std::size_t codeLength = id.productVersion()[0] < 2 ? 2 : 4;
    const std::string_view name = stemOf(id.name), fileStem = stemOf(in.path);
    constexpr std::string_view numbers = "100_0284 100_0303";
    if (!isLawfulName(name, codeLength) || extensionNumber(id.name) < 0)
        in.findings.report(checks::datasetName.as(numbers), in.path,
                           "its name " + quote(id.name) +
                               " is not 101, a producer code, and up to 10 of A-Z, 0-9 and _, with "
                               "three digits after a dot");
    if (name != fileStem)
        in.findings.report(
            checks::datasetName.as(isLawfulName(fileStem, codeLength) ? "" : numbers), in.path,
            "it calls itself " + quote(name) + ", unlike its file");
}

} // namespace

void inspectHeader(const Header &header, const std::string &path, Findings &findings)
{
    const HeaderInspection in{header, path, findings};
    inspectIdentification(in);
    if (header.structure.present)
        inspectStructure(in);
    if (header.id.isBase())
        inspectSystems(in);
    inspectName(in);
}

void inspectEncoding(const Inspection &in)
{
    inspectHeader(in.cell.header, in.cell.path, in.findings);
    constexpr std::size_t largest = std::size_t{10} << 20;
    if (in.cell.fileSize > largest)
        in.report(checks::datasetSize.as("100_0255 101_0009"), {},
                  "it has " + std::to_string(in.cell.fileSize) +
                      " bytes, and a cell may have 10 MB");
}

} // namespace s101
