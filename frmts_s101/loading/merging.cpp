#include "loading/merging.h"

#include "conversion/edition1/from_edition1.h"
#include "conversion/s57/from_s57.h"

namespace s101
{
namespace
{

Cell readS57(const Reading &reading, Findings &findings, const StepObserver &observer)
{
    s57::Dataset dataset = s57::readBase(reading.base, findings);
    Findings unwanted;
    Cell before = observer ? convertS57(dataset, reading.language, unwanted) : Cell();
    for (std::size_t i = 0; i < reading.updates.size(); ++i)
    {
        const Update &update = reading.updates[i];
        try
        {
            s57::applyUpdate(update.source, dataset, findings);
        }
        catch (const Error &error)
        {
            throw UpdateError(error, i);
        }
        dataset.id.editionText = update.id.editionText;
        if (!update.id.referenceDate.empty())
            dataset.id.referenceDate = update.id.referenceDate;
        if (!observer)
            continue;
        Cell after = convertS57(dataset, reading.language, unwanted);
        observer({before, after, update, nullptr});
        before = std::move(after);
    }
    return convertS57(dataset, reading.language, findings);
}

} // namespace

Cell Reading::read(Findings &findings, const StepObserver &observer) const
{
    if (isS57)
        return readS57(*this, findings, observer);
    if (!upgradeFrom)
        return merge(base, updates, findings, observer);
    const auto converted = [&](const Step &step)
    {
        Findings unwanted;
        observer({convertEdition1(step.before, *upgradeFrom, unwanted),
                  convertEdition1(step.after, *upgradeFrom, unwanted), step.update, nullptr});
    };
    return convertEdition1(merge(base, updates, findings, observer ? converted : StepObserver()),
                           *upgradeFrom, findings);
}

} // namespace s101
