#include "loading/skim.h"

#include "base/limits.h"
#include "records/sniff.h"
#include "s57/header.h"

#include <cmath>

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

    /// Of tuples that start with a latitude and a longitude.
    void add(std::string_view tuples, std::size_t tupleSize)
    {
        for (std::size_t at = 0; at + tupleSize <= tuples.size(); at += tupleSize)
            box.add(Vertex{iso8211::b24(&tuples[at]), iso8211::b24(&tuples[at + 4])});
    }
};

using iso8211::pairSize;
using iso8211::tripleSize;

Skimmed skimS101(iso8211::Reader &reader, const std::string &path)
{
    Skimmed file;
    Findings unwanted;
    Layouts layouts(reader.descriptions(), path, unwanted);
    for (iso8211::Record record; reader.next(record);)
        for (const iso8211::Field &field : record.fields)
        {
            const Tag tag = layouts.resolve(field.tag);
            if (tag == Tag::C2IT || tag == Tag::C2IL)
                file.add(field.data, pairSize);
            else if ((tag == Tag::C3IT || tag == Tag::C3IL) && !field.data.empty())
                file.add(field.data.substr(1), tripleSize);
            else if (tag == Tag::DSSI)
                file.structure = decodeStructure(iso8211::Subfields(field));
            else if (tag == Tag::FRID)
            {
                file.hasFeatures = true;
                break;
            }
        }
    return file;
}

Skimmed skimS57(iso8211::Reader &reader, const std::string &path)
{
    Skimmed file;
    Findings unwanted;
    s57::readHeader(reader);
    for (iso8211::Record record; reader.next(record);)
        for (const iso8211::Field &field : record.fields)
        {
            file.hasFeatures |= field.tag == "FRID";
            if (field.tag == "SG2D" || field.tag == "SG3D")
                file.add(field.data, field.tag == "SG2D" ? pairSize : tripleSize);
            else if (field.tag == "DSPM")
            {
                const std::uint32_t factor =
                    s57::readParameters(iso8211::Subfields(field), path, unwanted).coordinateFactor;
                file.structure = {true, {}, {factor, factor, 0}};
            }
        }
    return file;
}

/// A signature is checked only for those who have asked for trust.
Skimmed skim(const FileEntry &entry, const Unpacker &unpacker)
{
    Bytes bytes = unpacker.fetch(entry, limits::fileSize);
    if (unpacker.needsCatalogue() || !iso8211::hasDescriptiveLeader(*bytes))
    {
        const Unpacker::Content content = unpacker.unpack(entry, bytes, limits::fileSize);
        if (content.trust == Trust::Invalid)
            throw Error("its signature is invalid");
        bytes = content.bytes;
    }
    const auto reader = iso8211::open(*bytes, iso8211::Implementation::Own);
    return (sniff(*bytes) == Content::S57 ? skimS57 : skimS101)(*reader, entry.path);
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

} // namespace

std::optional<OGREnvelope> skimExtent(const CellFiles &cell, const Unpacker &unpacker)
{
    std::vector<Structure> ofBases;
    std::vector<Box> withoutUnits;
    OGREnvelope extent;
    try
    {
        for (const auto *entries : {&cell.files, &cell.borrowed})
            for (const FileEntry *entry : *entries)
            {
                const Skimmed file = skim(*entry, unpacker);
                // Features come last, so a base without any may have lost coordinates too.
                if (entry->kind == FileKind::Base && (!file.hasFeatures || file.box.empty()))
                    return std::nullopt;
                if (entry->kind == FileKind::Base)
                    ofBases.push_back(file.structure);
                if (file.box.empty())
                    continue;
                if (file.structure.present)
                    addInDegrees(file.box, file.structure, extent);
                else
                    withoutUnits.push_back(file.box);
            }
        for (const Structure &units : ofBases)
            for (const Box &box : withoutUnits)
                addInDegrees(box, units, extent);
    }
    catch (const Error &)
    {
        return std::nullopt;
    }
    return ofBases.empty() ? std::nullopt : std::optional(extent);
}

} // namespace s101
