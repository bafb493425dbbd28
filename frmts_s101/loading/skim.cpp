#include "loading/skim.h"

#include "base/limits.h"
#include "base/text.h"
#include "catalogue/value.h"
#include "catalogue/well_known.h"
#include "loading/chart_files.h"
#include "records/sniff.h"
#include "s57/codes.h"
#include "s57/header.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace s101
{
namespace
{

/// What a file holds, in its own units.
struct Skimmed
{
    Box box;
    bool hasFeatures = false;
    Structure structure; ///< of which an update need not have its own
    bool isBase = false;
    bool hasSkin = false;
    int compilationScale = 0;
    /// Of each feature that states the scale of an area.
    std::vector<ScaleRange> scales;

    /// Of tuples that start with a latitude and a longitude.
    void add(std::string_view tuples, std::size_t tupleSize)
    {
        for (std::size_t at = 0; at + tupleSize <= tuples.size(); at += tupleSize)
            box.add(Vertex{iso8211::b24(&tuples[at]), iso8211::b24(&tuples[at + 4])});
    }
};

using iso8211::pairSize;
using iso8211::tripleSize;

using Codes = std::map<std::uint16_t, std::string_view>;

void addCodes(iso8211::Subfields table, Codes &codes)
{
    while (table.more())
    {
        const std::string_view name = trim(table.text());
        codes.emplace(table.b12(), name);
    }
}

int scaleIn(std::string_view text)
{
    return std::max(parseValue(text, ValueType::Integer).integer, 0);
}

void readScales(iso8211::Subfields attributes, Codes &names, ScaleRange &scales)
{
    constexpr std::size_t placeInTree = 5;
    while (attributes.more())
    {
        const std::string_view name = names[attributes.b12()];
        attributes.bytes(placeInTree);
        const int value = scaleIn(attributes.text());
        if (name == wellKnown::minimumDisplayScale)
            scales.minimumScale = value;
        else if (name == wellKnown::maximumDisplayScale)
            scales.maximumScale = value;
        else if (name == wellKnown::optimumDisplayScale)
            scales.optimumScale = value;
    }
}

/// The code in an FRID field that lies so far from its start.
std::uint16_t typeIn(iso8211::Subfields identifier, std::size_t offset)
{
    identifier.bytes(offset);
    return identifier.b12();
}

Skimmed skimS101(iso8211::Reader &reader, const std::string &path)
{
    Skimmed file;
    Findings unwanted;
    Layouts layouts(reader.descriptions(), path, unwanted);
    Codes types, attributes;
    for (iso8211::Record record; reader.next(record);)
        for (const iso8211::Field &field : record.fields)
        {
            const Tag tag = layouts.resolve(field.tag);
            const iso8211::Subfields subfields(field);
            if (tag == Tag::C2IT || tag == Tag::C2IL)
                file.add(field.data, pairSize);
            else if ((tag == Tag::C3IT || tag == Tag::C3IL) && !field.data.empty())
                file.add(field.data.substr(1), tripleSize);
            else if (tag == Tag::DSSI)
                file.structure = decodeStructure(subfields);
            else if (tag == Tag::ATCS || tag == Tag::FTCS)
                addCodes(subfields, tag == Tag::ATCS ? attributes : types);
            else if (tag == Tag::IRID)
                break;
            else if (tag == Tag::ATTR && !file.scales.empty())
                readScales(subfields, attributes, file.scales.back());
            else if (tag == Tag::FRID)
            {
                const std::string_view type = types[typeIn(subfields, 5)];
                file.hasFeatures = true;
                file.hasSkin = file.hasSkin || wellKnown::isAmong(wellKnown::skinOfTheEarth, type);
                if (type != wellKnown::dataCoverage)
                    break;
                file.scales.emplace_back();
            }
        }
    return file;
}

Skimmed skimS57(iso8211::Reader &reader, const std::string &path)
{
    constexpr std::string_view skin[] = {"DEPARE", "DRGARE", "LNDARE", "UNSARE"};
    Skimmed file;
    Findings unwanted;
    s57::readHeader(reader);
    for (iso8211::Record record; reader.next(record);)
        for (const iso8211::Field &field : record.fields)
        {
            iso8211::Subfields subfields(field);
            if (field.tag == "SG2D" || field.tag == "SG3D")
                file.add(field.data, field.tag == "SG2D" ? pairSize : tripleSize);
            else if (field.tag == "DSPM")
            {
                const s57::Parameters parameters = s57::readParameters(subfields, path, unwanted);
                const std::uint32_t factor = parameters.coordinateFactor;
                file.structure = {true, {}, {factor, factor, 0}};
                file.compilationScale = scaleIn(std::to_string(parameters.compilationScale));
            }
            else if (field.tag == "FRID")
            {
                const std::string_view type = s57::objectAcronym(typeIn(subfields, 7));
                file.hasFeatures = true;
                file.hasSkin = file.hasSkin || wellKnown::isAmong(skin, type);
                if (type != "M_CSCL")
                    break;
                file.scales.emplace_back();
            }
            else if (field.tag == "ATTF" && !file.scales.empty())
                while (subfields.more())
                {
                    const bool isScale = s57::attributeAcronym(subfields.b12()) == "CSCALE";
                    if (const int value = scaleIn(subfields.text()); isScale)
                        file.scales.back().optimumScale = value;
                }
        }
    return file;
}

Skimmed skim(const FileEntry &entry, const Bytes &bytes)
{
    const auto reader = iso8211::open(*bytes, iso8211::Implementation::Own);
    Skimmed file = (sniff(*bytes) == Content::S57 ? skimS57 : skimS101)(*reader, entry.path);
    file.isBase = entry.kind == FileKind::Base;
    return file;
}

/// A signature is checked only for those who have asked for trust.
Bytes contentOf(const FileEntry &entry, const Unpacker &unpacker)
{
    Bytes bytes = unpacker.fetch(entry, limits::fileSize);
    if (!unpacker.needsCatalogue() && iso8211::hasDescriptiveLeader(*bytes))
        return bytes;
    const Unpacker::Content content = unpacker.unpack(entry, bytes, limits::fileSize);
    if (content.trust == Trust::Invalid)
        throw Error("its signature is invalid");
    return content.bytes;
}

void addInDegrees(const Box &box, const Structure &units, OGREnvelope &extent)
{
    for (const Vertex corner : {box.min, box.max})
    {
        const double x = units.origin[0] + corner.x / static_cast<double>(units.factor[0]),
                     y = units.origin[1] + corner.y / static_cast<double>(units.factor[1]);
        if (!std::isfinite(x) || !std::isfinite(y))
            throw Error("its coordinates have no usable factor and origin");
        extent.Merge(x, y);
    }
}

/// Throws Error if it is in doubt.
OGREnvelope extentOf(const std::vector<Skimmed> &files)
{
    OGREnvelope extent;
    for (const Skimmed &base : files)
    {
        if (!base.isBase)
            continue;
        // Features come last, so a base without any may have lost coordinates too.
        if (!base.hasFeatures || base.box.empty())
            throw Error("it may be cut short");
        for (const Skimmed &file : files)
            if (!file.box.empty())
                addInDegrees(file.box, (file.structure.present ? file : base).structure, extent);
    }
    if (!extent.IsInit())
        throw Error("it has no base");
    return extent;
}

bool isPlain(const Plan &plan, const std::vector<ChartFile> &files)
{
    return plan.base && !plan.cancellation &&
           std::none_of(plan.verdicts.begin(), plan.verdicts.end(),
                        [](const Verdict &verdict) { return verdict.check || verdict.outdates; }) &&
           std::none_of(files.begin(), files.end(),
                        [](const ChartFile &file) { return file.content.trust == Trust::Invalid; });
}

} // namespace

std::optional<OGREnvelope> skimExtent(const CellFiles &cell, const Unpacker &unpacker)
try
{
    std::vector<Skimmed> files;
    for (const auto *entries : {&cell.files, &cell.borrowed})
        for (const FileEntry *entry : *entries)
            files.push_back(skim(*entry, contentOf(*entry, unpacker)));
    return extentOf(files);
}
catch (const Error &)
{
    return std::nullopt;
}

std::optional<Glance> glanceAt(const CellFiles &cell, const Unpacker &unpacker,
                               const UpdateChoice &choice)
try
{
    const std::vector<ChartFile> files = readChartFiles(cell, unpacker);
    const Plan plan = planChart(cell, files, choice);
    if (!isPlain(plan, files))
        return std::nullopt;
    Glance glance{plan.base->entry, plan.base->id};
    std::vector<Skimmed> skimmed{skim(*plan.base->entry, plan.base->content.bytes)};
    for (const ChartFile *update : plan.updates)
    {
        if (!skimmed.emplace_back(skim(*update->entry, update->content.bytes)).scales.empty())
            return std::nullopt;
        glance.id.referenceDate = update->id.referenceDate;
    }
    const Skimmed &base = skimmed.front();
    glance.extent = extentOf(skimmed);
    glance.scales = base.scales;
    if ((glance.id.compilationScale = base.compilationScale) != 0)
        glance.scales.push_back({0, 0, base.compilationScale});
    return base.hasSkin && !glance.scales.empty() ? std::optional(glance) : std::nullopt;
}
catch (const Error &)
{
    return std::nullopt;
}

} // namespace s101
