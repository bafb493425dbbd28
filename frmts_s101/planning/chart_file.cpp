#include "planning/chart_file.h"

#include "base/text.h"

namespace s101
{

bool ChartFile::predatesItsListing() const
{
    const Listing *listing = entry->listing;
    if (!listing || !identified || !listing->signatures.empty() || id.cancels())
        return false;
    // With no date to go by, it takes a wrong folder as well as a wrong edition.
    if (listing->issueDate.empty() ? entry->isWhereListed
                                   : listing->issueDate <= compactDate(id.referenceDate))
        return false;
    return listing->edition > id.edition ||
           (listing->purpose == "REISSUE" && id.update >= 0 && listing->update > id.update);
}

bool ChartFile::isPartOf(const ChartFile &other) const
{
    const auto starts = [](const Bytes &whole, const Bytes &part)
    { return whole && part && !part->empty() && startsWith(*whole, *part); };
    return starts(other.stored, stored) || starts(other.content.bytes, content.bytes);
}

} // namespace s101
