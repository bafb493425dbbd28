#include "portfolio/delivery.h"

#include "base/limits.h"
#include "base/text.h"
#include "catalogue/catalogue_xml.h"
#include "loading/skim.h"

namespace s101
{

PortfolioOptions withCatalogue(PortfolioOptions options)
{
    const std::string &path = options.featureCatalogue;
    try
    {
        if (!path.empty())
            options.load.catalogue = parseCatalogueXml(Storage().readFile(path, limits::xmlSize));
        return options;
    }
    catch (const Error &error)
    {
        throw Error("FEATURE_CATALOG=" + path + " cannot be used: " + error.what());
    }
}

Delivery::Delivery(const std::string &path, bool everything, S57Choice s57,
                   const ProtectionOptions &protection, Findings &findings)
    : unpacker(protection, storage, findings),
      ledger(discover(path, everything, s57, unpacker, findings)), cells(groupByCell(ledger)),
      account(ledger, findings)
{
}

std::vector<const CellFiles *> Delivery::choose(const std::vector<std::string> &names,
                                                const Delivery *earlier)
{
    std::set<std::string> unmet(names.begin(), names.end());
    const auto isNamed = [&](const CellFiles &cell, const Delivery &delivery)
    {
        bool named = names.empty();
        for (const std::string &name : names)
            if (cell.answersTo(name) && delivery.offers(cell))
            {
                named = true;
                unmet.erase(name);
            }
        return named;
    };
    std::vector<const CellFiles *> chosen;
    for (const CellFiles &cell : cells)
        if (!offers(cell))
            account.leaveOut(cell, "it is of another cell than the one that was opened");
        else if (!isNamed(cell, *this))
            account.leaveOut(cell, "the option CELLS leaves it out");
        else
            chosen.push_back(&cell);
    // A cell that is gone can be asked about.
    if (earlier && ledger.isSet())
        for (const CellFiles &cell : earlier->cells)
            isNamed(cell, *earlier);
    if (!unmet.empty())
        throw Error("it holds no cell " + quote(upper(*unmet.begin())) +
                    ". In CELLS, give file names without their extension");
    return chosen;
}

// A catalogue can be wrong about where a cell lies, so it leaves one out only if the files cannot
// tell. But it keeps in any whose files are in doubt, for the sake of the warning.
std::optional<Delivery::Placed> Delivery::load(const CellFiles &cell,
                                               const PortfolioOptions &options, Findings &findings,
                                               const UpdateObserver &observer) const
{
    const std::optional<Window> &window = options.window;
    const Meets listed = window ? window->byListings(cell) : Meets::Yes;
    const Meets skimmed = window ? window->byExtent(skimExtent(cell, unpacker)) : Meets::Yes;
    if (listed != Meets::Yes && (skimmed == Meets::Unknown ? listed : skimmed) == Meets::No)
        return std::nullopt;

    Findings own(findings.validating());
    Placed placed{loadCell(cell, ledger, unpacker, options.load, own, observer)};
    placed.footprint = footprintOf(placed.loaded, cell.name);
    const Meets covered = window ? window->byCoverage(placed.footprint) : Meets::Yes;
    const bool isInDoubt = placed.footprint.status != Status::Valid;
    if ((covered == Meets::Unknown ? skimmed : covered) == Meets::No &&
        !(isInDoubt && listed == Meets::Yes))
        return std::nullopt;
    findings.merge(own);
    return placed;
}

} // namespace s101
