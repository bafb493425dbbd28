#include "dataset.h"

#include "base/checks.h"
#include "base/limits.h"
#include "layers/association_layer.h"
#include "layers/portrayal_layer.h"
#include "layers/record_layer.h"
#include "messages.h"
#include "metadata.h"
#include "portfolio/sharing.h"
#include "registration.h"
#include "schema/renamed_types.h"

namespace s101
{

Dataset::Dataset(const std::string &path, Options options)
    : m_options(std::move(options)),
      m_portfolio(m_options.share ? openShared(path, m_options, m_options.settings)
                                  : std::make_shared<const Portfolio>(path, m_options)),
      m_findings(m_portfolio->findings()),
      m_dictionaries(*m_portfolio, m_options.featureCatalogue.empty()), m_domains(*m_portfolio),
      m_crs(new OGRSpatialReference), m_context{m_options, *m_portfolio, m_dictionaries,
                                                m_domains, m_crs.get(),  this,
                                                m_findings}
{
    poDriver = GetGDALDriverManager()->GetDriverByName(driverName); // by whichever route it came
    if (m_crs->importFromEPSG(4326) != OGRERR_NONE)
        m_crs->SetFromUserInput(SRS_WKT_WGS84_LAT_LONG); // where PROJ has lost its database
    m_crs->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
}

Dataset::~Dataset() = default;

std::unique_ptr<Dataset> Dataset::open(const std::string &path, Options options)
{
    std::unique_ptr<Dataset> dataset(new Dataset(path, std::move(options)));
    const Portfolio &portfolio = *dataset->m_portfolio;
    if (!dataset->hasChart())
        return nullptr;

    dataset->addLayers();
    for (const auto &[key, value] : metadataOf(portfolio))
        if (!value.empty())
            dataset->SetMetadataItem(key.c_str(), value.c_str());

    dataset->announceCaveats(path);
    const bool strict = dataset->m_options.strict;
    for (const Findings::Summary &summary : dataset->m_findings.summaries())
        announce(summary, strict);
    return strict && !dataset->m_findings.summaries().empty() ? nullptr : std::move(dataset);
}

/// The user gets all that was asked for, so these are no reason for STRICT to refuse.
void Dataset::announceCaveats(const std::string &path) const
{
    const std::vector<CellEntry> &cells = m_portfolio->cells();
    if (!cells.empty() && cells.front().provenance.openedByUpdate)
        announce(CE_Warning, path + ": it is an update, so its base " +
                                 cells.front().provenance.base->path +
                                 " is opened with its updates. Open the base to avoid this "
                                 "message, or use UPDATES=n to stop at update n.");
    if (const std::string warning = warnOfRenamedTypes(*m_portfolio); !warning.empty())
        announce(CE_Warning, path + ": " + warning);
}

/// One bad cell costs only itself, but a dataset with nothing else is a failure.
bool Dataset::hasChart()
{
    const std::vector<CellEntry> &cells = m_portfolio->cells();
    const bool onlyGoneAreAsked = cells.empty() && !m_options.cells.empty();
    if (m_portfolio->unpickedCells() > 0 || onlyGoneAreAsked ||
        std::any_of(cells.begin(), cells.end(),
                    [](const CellEntry &cell)
                    { return cell.provenance.status != Status::Unreadable; }))
        return true;
    for (const Findings::Summary &summary : m_findings.summaries())
        if (summary.first.check != &checks::cellUnreadable)
            announce(summary, false);
    if (cells.empty())
        throw Error("it holds no S-101 cell. Check that it is the right folder or file");
    for (const CellEntry &cell : cells)
        announceFailure(cell.provenance.base->path.c_str(), cell.provenance.fault.c_str());
    return false;
}

void Dataset::addStoredLayers()
{
    LayerPlans plans = planLayers(*m_portfolio, m_options);
    m_unlistedPlans = std::move(plans.unlisted);
    Homes homes;
    AssociationLayer *associations = nullptr;
    for (const LayerPlan &plan : plans.listed)
    {
        if (plan.name == "Associations")
        {
            auto layer = std::make_unique<AssociationLayer>(plan, m_context);
            associations = layer.get();
            m_layers.push_back(std::move(layer));
            continue;
        }
        if (!plan.groups.empty() && plan.groups.front()->role == Role::Drawing)
        {
            m_layers.push_back(std::make_unique<PortrayalLayer>(plan, m_context));
            continue;
        }
        auto layer = std::make_unique<RecordLayer>(plan, m_context);
        if (layer->overflows())
        {
            const std::vector<Block> &blocks =
                m_portfolio->groups().at(*plan.groups.front()).blocks;
            const std::size_t cell = blocks.empty() ? 0 : blocks.front().cell;
            m_findings.report(checks::columnLimit, m_portfolio->cells()[cell].provenance.base->path,
                              "layer " + plan.name + " would have more than the limit of " +
                                  std::to_string(limits::columnsPerLayer) + " columns");
        }
        for (const GroupKey *group : plan.groups)
            homes[*group] = layer.get();
        m_layers.push_back(std::move(layer));
    }
    if (m_options.relationships)
        return addMappingLayers(homes, m_context, m_layers, m_relationships);
    for (const auto &[from, layer] : homes)
        for (const GroupKey &to : m_portfolio->surveyOf(from).targets)
        {
            if (homes.count(to) == 0)
                continue;
            const std::string name =
                std::string(layer->GetName()) + "_to_" + homes.at(to)->GetName();
            m_relationships[name] =
                associations->relate(name, {*layer, from.role}, {*homes.at(to), to.role});
        }
}

void Dataset::addLayers()
{
    addStoredLayers();
    if (m_portfolio->ledger().isSet() && !m_options.singleLayer)
    {
        addCellsLayer(*m_portfolio, m_context, m_layers);
        addSupportFilesLayer(*m_portfolio, m_context, m_layers);
    }
    if (m_options.files)
        addFilesLayer(*m_portfolio, m_context, m_layers);
    if (m_options.changes)
        addChangesLayers(*m_portfolio, m_context, m_layers);
    if (m_options.validate)
        addValidationLayer(*m_portfolio, m_findings, m_context, m_layers);
    for (const std::unique_ptr<Layer> &layer : m_layers)
        if (m_options.tables || layer->GetGeomType() != wkbNone)
            m_listed.push_back(layer.get());
}

S101_CONST OGRLayer *Dataset::GetLayer(int index) S101_CONST
{
    return index >= 0 && index < GetLayerCount() ? m_listed[static_cast<std::size_t>(index)]
                                                 : nullptr;
}

OGRLayer *Dataset::GetLayerByName(const char *name)
{
    // The class BRIDGE, or its inland twin bridge, is not the type Bridge.
    if (name && hasClass(*m_portfolio, name))
        return guarded<OGRLayer *>(name, nullptr, [&] { return classLayer(name); });
    if (OGRLayer *listed = GDALDataset::GetLayerByName(name); listed || !name)
        return listed;
    return guarded<OGRLayer *>(name, nullptr, [&] { return unlistedLayer(name); });
}

/// Made when first asked for.
Layer *Dataset::classLayer(const char *acronym)
{
    const std::optional<LayerPlan> plan = planByAcronym(acronym, *m_portfolio, m_options);
    if (!plan)
        return nullptr;
    std::unique_ptr<Layer> &layer = m_classLayers[plan->name];
    if (!layer)
        layer = std::make_unique<RecordLayer>(*plan, m_context);
    return layer.get();
}

/// Made when first asked for: a whole type, an S-57 class, or a table that this dataset omits.
Layer *Dataset::unlistedLayer(const char *name)
{
    for (const std::unique_ptr<Layer> &layer : m_layers)
        if (EQUAL(layer->GetName(), name))
            return layer.get();
    const auto type = std::find_if(m_unlistedPlans.begin(), m_unlistedPlans.end(),
                                   [&](const LayerPlan &p) { return EQUAL(p.name.c_str(), name); });
    if (EQUAL(name, "Cells"))
        addCellsLayer(*m_portfolio, m_context, m_layers);
    else if (EQUAL(name, "SupportFiles") && m_portfolio->ledger().isSet())
        addSupportFilesLayer(*m_portfolio, m_context, m_layers);
    else if (type != m_unlistedPlans.end())
        m_layers.push_back(
            std::make_unique<RecordLayer>(completed(*type, *m_portfolio, m_options), m_context));
    else
        return classLayer(name);
    return m_layers.back().get();
}

int Dataset::TestCapability(const char *capability) S101_CONST
{
    // Not ODsCRandomLayerRead: it would send ogr2ogr down a path that many of its options fail on.
    return EQUAL(capability, ODsCZGeometries);
}

char **Dataset::GetFileList()
{
    const auto list = [&]
    {
        CPLStringList files;
        for (const std::string &path : m_portfolio->fileList())
            files.AddString(path.c_str());
        return files.StealList();
    };
    return guarded<char **>(GetDescription(), nullptr, list);
}

void Dataset::ResetReading()
{
    m_cell = 0;
    m_layer.reset();
}

OGRFeature *Dataset::GetNextFeature(OGRLayer **layer, double *progress, GDALProgressFunc onProgress,
                                    void *progressData)
{
    const std::size_t cells = std::max<std::size_t>(m_portfolio->cells().size(), 1);
    OGRFeatureUniquePtr feature(guarded<OGRFeature *>(GetDescription(), nullptr,
                                                      [&] { return nextInterleaved().release(); }));
    const double done = feature ? (static_cast<double>(m_cell) +
                                   static_cast<double>(m_layer.value_or(0)) / GetLayerCount()) /
                                      static_cast<double>(cells)
                                : 1;
    if (onProgress && !onProgress(done, "", progressData))
        feature.reset();
    if (layer)
        *layer = feature ? m_listed[m_layer.value_or(0)] : nullptr;
    if (progress)
        *progress = done;
    return feature.release();
}

// Cell by cell.
OGRFeatureUniquePtr Dataset::nextInterleaved()
{
    for (; m_cell < m_portfolio->cells().size(); ++m_cell, m_layer.reset())
    {
        if (!m_layer && m_cell == 0)
            for (Layer *layer : m_listed)
                layer->ResetReading();
        for (std::size_t &layer = m_layer.emplace(m_layer.value_or(0)); layer < m_listed.size();
             ++layer)
            if (OGRFeatureUniquePtr feature = m_listed[layer]->next(m_cell))
                return feature;
    }
    return nullptr;
}

const OGRFieldDomain *Dataset::GetFieldDomain(const std::string &name) const
{
    return guarded<const OGRFieldDomain *>(name.c_str(), nullptr,
                                           [&] { return m_domains.find(name); });
}

std::vector<std::string> Dataset::GetRelationshipNames(CSLConstList) const
{
    std::vector<std::string> names;
    names.reserve(m_relationships.size());
    for (const auto &[name, relationship] : m_relationships)
        names.push_back(name);
    return names;
}

const GDALRelationship *Dataset::GetRelationship(const std::string &name) const
{
    const auto found = m_relationships.find(name);
    return found == m_relationships.end() ? nullptr : found->second.get();
}

} // namespace s101
