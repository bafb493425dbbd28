#include "update/merge.h"

#include "model/base_reader.h"
#include "update/updater.h"

namespace s101
{

Cell merge(const Source &base, const std::vector<Update> &updates, Findings &findings,
           const StepObserver &observer)
{
    Cell cell = readBase(base, findings);
    Updater updater(cell);
    for (std::size_t i = 0; i < updates.size(); ++i)
    {
        const Update &update = updates[i];
        const Cell before = observer ? cell : Cell();
        std::vector<RecordKey> touched;
        try
        {
            touched = updater.apply(update.source, findings);
        }
        catch (const Error &error)
        {
            throw UpdateError(error, i);
        }
        cell.header.id.editionText = update.id.editionText;
        if (!update.id.referenceDate.empty())
            cell.header.id.referenceDate = update.id.referenceDate;
        if (observer)
            observer({before, cell, update, &touched});
    }
    return cell;
}

} // namespace s101
