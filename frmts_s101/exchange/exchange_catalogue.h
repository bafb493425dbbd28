#pragma once

#include "base/coordinates.h"
#include "chart/scales.h"
#include "protection/lazy_trust.h"

#include <optional>

namespace s101
{

/// A dataCoverage element.
struct ListedCoverage : ScaleRange
{
    std::vector<Vertex> ring;
};

/// What an exchange catalogue says of one file (S-100 17-4).
struct Listing
{
    /// Which of the catalogue's lists it is in.
    enum class Role
    {
        Cell,
        SupportFile,
        Catalogue,
    };

    Role role = Role::Cell;
    /// Relative to the catalogue, with forward slashes. It may try to lead out of the set.
    std::string name;
    std::string purpose; ///< or a support file's revision status; in upper case
    int edition = -1;
    int update = -1;
    std::string issueDate; ///< YYYYMMDD
    std::string producer;
    bool compressed = false;
    bool encrypted = false;
    std::vector<Signature> signatures;
    std::string algorithm;    ///< of those, as it is declared
    std::string_view lacking; ///< the first element that S-100's schema demands, and it has not
    Box box;                  ///< empty if it has none
    std::optional<std::uint32_t> checksum; ///< in S-57
    std::vector<ListedCoverage> coverages;
    /// The cells that take the place of a cancelled one, without their extension.
    std::vector<std::string> replacements;

    /// Whether it cancels a cell, or deletes a support file.
    bool withdraws() const { return purpose == "CANCELLATION" || purpose == "DELETION"; }
};

/// The facts of a CATALOG.XML, or of S-57's CATALOG.031.
struct ExchangeCatalogue
{
    std::string path;
    std::string date; ///< YYYYMMDD
    bool isS57 = false;
    /// The S-101 cells, and all support files and catalogues.
    std::vector<Listing> listings;
    std::vector<Certificate> certificates;
    /// Of the catalogue itself; nothing if it was not checked.
    LazyTrust trust;
};

/// By the name alone, in any letter case.
bool namedAsExchangeCatalogue(std::string_view path);

/// Picks listings by their role and name, which is all that they have by then. Null picks all.
using ListingFilter = std::function<bool(const Listing &)>;

/// Throws Error if the bytes are no exchange catalogue.
ExchangeCatalogue parseExchangeCatalogue(std::string_view bytes, const ListingFilter &wanted = {});

} // namespace s101
