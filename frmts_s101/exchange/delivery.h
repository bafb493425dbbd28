#pragma once

#include "catalogue/catalogue.h"
#include "exchange/vault.h"

#include <deque>

namespace s101
{

/// The files that share a cell's name: bases, updates and cancellations, of any edition.
struct CellFiles
{
    std::string name;
    std::vector<DeliveredFile> files;
    /// Whether the user named the first of them.
    bool firstIsGiven = false;
};

/// A feature catalogue that came with the charts.
struct DeliveredCatalogue
{
    std::string scope; ///< the folder whose cells it came with
    std::shared_ptr<const Catalogue> catalogue;
};

/// What a path leads to: one cell, or any number of cells and exchange sets. Finding that out
/// reads catalogues but no cell.
struct Delivery
{
    /// Of a folder, zip file or exchange catalogue; empty for a single cell.
    std::string root;
    std::deque<ExchangeCatalogue> catalogues;
    std::vector<CellFiles> cells; ///< by name; some may prove to be of other products
    /// Those listed as support files, and all that are not listed and are no cells.
    std::vector<DeliveredFile> otherFiles;
    std::vector<DeliveredCatalogue> featureCatalogues;

    Delivery() = default;
    Delivery(Delivery &&) = default;
    Delivery(const Delivery &) = delete; // files point into the catalogues

    bool isSet() const { return !root.empty(); }
};

/// The folder that a path stands for, if it is a folder, a zip file or an exchange catalogue.
std::optional<std::string> rootOf(const std::string &path);

Delivery discover(const std::string &path, Vault &vault, Findings &findings);

} // namespace s101
