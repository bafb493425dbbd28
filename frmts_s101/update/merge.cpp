#include "update/merge.h"

#include "model/base_reader.h"
#include "update/updater.h"

namespace s101
{

Cell merge(Sequence &sequence, Findings &findings, const StepObserver &observer)
{
    Cell cell = readBase(sequence.base->source, findings);
    Updater updater(cell);
    for (std::size_t i = 0; i < sequence.updates.size(); ++i)
    {
        const Issue &update = *sequence.updates[i];
        const Cell before = observer ? cell : Cell();
        std::vector<RecordKey> touched;
        try
        {
            touched = updater.apply(update.source, findings);
        }
        catch (const Error &error)
        {
            reportRejected(update, error.what(), sequence.updates.size() - i - 1, findings);
            sequence.updates.resize(i);
            sequence.outdated = true;
            // Starting again is the surest undo, and only a faulty update pays for it.
            cell = {};
            Findings alreadyReported;
            return merge(sequence, alreadyReported);
        }
        cell.header.id.editionText = update.id.editionText;
        if (!update.id.referenceDate.empty())
            cell.header.id.referenceDate = update.id.referenceDate;
        if (observer)
            observer({before, cell, update, touched});
    }
    return cell;
}

} // namespace s101
