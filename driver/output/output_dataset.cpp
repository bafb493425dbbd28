#include "output/output_dataset.h"

#include "messages.h"
#include "output/creation_options.h"
#include "output/output_layer.h"

#include <utility>

namespace s101
{

OutputDataset::OutputDataset(const std::string &path, CSLConstList options)
    : m_path(path),
      m_publication(std::make_unique<writing::Publication>(path, parseCreationOptions(options)))
{
    eAccess = GA_Update;
}

OutputDataset::~OutputDataset() // NOLINT(bugprone-exception-escape): guarded() lets none pass
{
    OutputDataset::finish();
}

S101_CONST OGRLayer *OutputDataset::GetLayer(int index) S101_CONST
{
    return index >= 0 && index < GetLayerCount() ? m_layers[static_cast<std::size_t>(index)].get()
                                                 : nullptr;
}

int OutputDataset::TestCapability(const char *capability) S101_CONST
{
    return EQUAL(capability, ODsCCreateLayer) || EQUAL(capability, ODsCTransactions) ||
           EQUAL(capability, ODsCRandomLayerWrite) || EQUAL(capability, ODsCZGeometries);
}

OGRLayer *OutputDataset::createLayer(const char *name, const OGRSpatialReference *system,
                                     OGRwkbGeometryType type)
{
    return guarded<OGRLayer *>(
        m_path.c_str(), nullptr,
        [&] {
            return m_layers.emplace_back(std::make_unique<OutputLayer>(*this, name, system, type))
                .get();
        });
}

OGRErr OutputDataset::StartTransaction(int)
{
    if (m_rowsBefore || !m_publication)
        return OGRERR_FAILURE;
    m_rowsBefore = m_publication->sketch().rows.size();
    m_hadRefused = m_hasRefused;
    m_endsWithRollback = false;
    return OGRERR_NONE;
}

OGRErr OutputDataset::CommitTransaction()
{
    return std::exchange(m_rowsBefore, std::nullopt) ? OGRERR_NONE : OGRERR_FAILURE;
}

OGRErr OutputDataset::RollbackTransaction()
{
    m_endsWithRollback = true;
    if (!m_rowsBefore || !m_publication)
        return OGRERR_FAILURE;
    m_publication->sketch().rows.resize(*m_rowsBefore);
    m_rowsBefore.reset();
    m_hasRefused = m_hadRefused;
    return OGRERR_NONE;
}

void OutputDataset::describeSource()
{
    m_publication->describeSource(
        [this](const char *item)
        {
            const char *value = GetMetadataItem(item);
            return std::string(value ? value : "");
        });
}

OGRErr OutputDataset::take(const std::function<void(writing::Sketch &)> &add)
{
    const auto run = [&]
    {
        if (!m_publication)
            throw Error("it is closed");
        if (m_publication->sketch().layers.empty())
            describeSource();
        add(m_publication->sketch());
        return true;
    };
    const bool isTaken = guarded(m_path.c_str(), false, run);
    m_hasRefused |= !isTaken;
    m_endsWithRollback = false;
    return isTaken ? OGRERR_NONE : OGRERR_FAILURE;
}

bool OutputDataset::finish()
{
    if (!m_publication || bSuppressOnClose)
        return true;
    const auto announceAll = [&]
    {
        for (const Findings::Summary &summary : m_publication->sketch().findings.summaries())
            announce(summary, false);
    };
    const auto write = [&]
    {
        if (m_hasRefused || m_rowsBefore || m_endsWithRollback)
            throw Error(std::string("nothing is written, as ") +
                        (m_hasRefused ? "a feature was refused"
                                      : "the last transaction was not committed"));
        try
        {
            describeSource();
            for (const std::unique_ptr<OutputLayer> &layer : m_layers)
                m_publication->sketch().layerNames.emplace_back(layer->GetDescription());
            m_publication->write();
        }
        catch (const Error &)
        {
            announceAll(); // first, as programs look only at the last message
            throw;
        }
        announceAll();
        return true;
    };
    const bool isWritten = guarded(m_path.c_str(), false, write);
    m_publication.reset();
    return isWritten;
}

} // namespace s101
