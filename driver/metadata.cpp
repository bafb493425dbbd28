#include "metadata.h"

#include "portrayal/parameters.h"
#include "registration.h"

namespace s101
{
namespace
{

std::map<std::string, std::string> metadataOf(const Provenance &provenance, bool withSignature)
{
    const Identification &id = provenance.id;
    return {
        {"DATASET_IDENTIFIER", id.name},
        {"DATASET_TITLE", id.title},
        {"DATASET_ABSTRACT", id.abstract},
        {"DATASET_EDITION", id.editionText},
        {"DATASET_REFERENCE_DATE", id.referenceDate},
        {"DATASET_LANGUAGE", id.language},
        {"PRODUCT_IDENTIFIER", id.productIdentifier},
        {"PRODUCT_EDITION", id.productEdition},
        {"ENCODING_SPECIFICATION", id.encodingSpecification},
        {"ENCODING_SPECIFICATION_EDITION", id.encodingEdition},
        {"APPLICATION_PROFILE", id.profile},
        {"CATALOGUE_VERSION", provenance.catalogue ? provenance.catalogue->version : ""},
        {"HEADER_DEPTH_DATUM", provenance.depthDatum},
        {"UPDATE_NUMBER", std::to_string(provenance.updateNumber)},
        {"ISO8211_READER", provenance.framing},
        {"SIGNATURE", withSignature && provenance.signature ? nameOf(*provenance.signature) : ""},
    };
}

/// Empties the items that differ.
void keepCommon(const std::map<std::string, std::string> &own,
                std::map<std::string, std::string> &common)
{
    for (const auto &[key, value] : own)
        if (std::string &held = common.emplace(key, value).first->second; held != value)
            held.clear();
}

} // namespace

std::map<std::string, std::string> metadataOf(const Atlas &atlas)
{
    const Delivery &delivery = atlas.delivery();
    std::map<std::string, std::string> common;
    const std::size_t count = atlas.cells().size();
    for (std::size_t cell = 0; cell < count; ++cell)
        if (const Atlas::Known *known = atlas.ifKnown(cell))
            keepCommon(metadataOf(known->provenance,
                                  delivery.ledger.isSet() || delivery.unpacker.needsCatalogue()),
                       common);
        else
        {
            common.clear();
            break;
        }
    common["STATUS"] = atlas.status();
    common[versionItem] = S101_VERSION;
    if (delivery.ledger.isSet())
        common["CELL_COUNT"] = std::to_string(count);
    return common;
}

std::map<std::string, std::string> metadataOf(const Portfolio &portfolio)
{
    const std::vector<CellEntry> &cells = portfolio.cells();
    const bool isSet = portfolio.ledger().isSet();
    std::map<std::string, std::string> common;
    std::size_t cancelled = 0, valid = 0;
    for (const CellEntry &cell : cells)
    {
        cancelled += cell.provenance.status == Status::Cancelled ? 1 : 0;
        valid += cell.provenance.status == Status::Valid ? 1 : 0;
        auto own = metadataOf(cell.provenance, isSet || portfolio.unpacker().needsCatalogue());
        own["DATASET_ATTRIBUTES"] = cell.datasetAttributes;
        keepCommon(own, common);
    }
    // Catalogues have different parameters, and share the values of those that they have in common.
    const PortrayalCatalogue *latest = nullptr;
    for (const CellEntry &cell : cells)
        if (cell.portrayal && (!latest || latest->edition < cell.portrayal->edition))
            latest = cell.portrayal;
    if (latest)
        common["PORTRAYAL_PARAMETERS"] = spellParameters(*latest);
    common["STATUS"] = nameOf(!portfolio.account().isCurrent() ? Status::Outdated
                              : cancelled > 0 && valid == 0    ? Status::Cancelled
                                                               : Status::Valid);
    common[versionItem] = S101_VERSION;
    if (isSet)
        common["CELL_COUNT"] = std::to_string(cells.size());
    return common;
}

} // namespace s101
