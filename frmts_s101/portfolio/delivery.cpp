#include "portfolio/delivery.h"

#include "loading/skim.h"

namespace s101
{

Delivery::Delivery(const std::string &path, bool everything, S57Choice s57,
                   const ProtectionOptions &protection, Findings &findings)
    : unpacker(protection, storage, findings),
      ledger(discover(path, everything, s57, unpacker, findings)), cells(groupByCell(ledger)),
      account(ledger, findings)
{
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
