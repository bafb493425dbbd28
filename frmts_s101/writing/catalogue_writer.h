#pragma once

#include "chart/chart.h"
#include "protection/signer.h"
#include "writing/figures.h"

namespace s101::writing
{

/// A file of an exchange set, with what its catalogue is to say of it.
struct SetFile
{
    struct Coverage : ScaleRange
    {
        std::vector<Path> rings; ///< of one polygon
    };

    std::string name;
    Bytes bytes;
    bool isCell = false;
    std::string purpose; ///< or a support file's revision status
    int edition = 1;
    int update = 0;
    std::string date; ///< YYYYMMDD
    std::string title;
    std::string producer;
    std::vector<Coverage> coverages;

    /// Within S100_ROOT.
    std::string path() const
    {
        return std::string("S-101/") + (isCell ? "DATASET_FILES/" : "SUPPORT_FILES/") + name;
    }
};

/// One for each polygon of a chart's coverage.
std::vector<SetFile::Coverage> coveragesOf(const Chart &chart);

/// CATALOG.XML, by clause 12.1. There must be a file; without a signer, none is signed.
std::string writeCatalogue(std::string_view identifier, const std::vector<SetFile> &files,
                           const Signer *signer);
/// CATALOG.SIGN.
std::string writeCatalogueSignature(std::string_view catalogue, const Signer &signer);

} // namespace s101::writing
