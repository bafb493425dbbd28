#pragma once

#include "gdal_compat.h"
#include "options.h"
#include "schema/names.h"

namespace s101
{

class Dictionaries;
class Domains;
class Portfolio;

/// What every layer of a dataset is made with.
struct LayerContext
{
    const Options &options;
    const Portfolio &portfolio;
    Dictionaries &dictionaries;
    Domains &domains;
    OGRSpatialReference *crs;
    GDALDataset *dataset;
    Findings &findings; ///< for what a layer cannot hold
};

/// The type and subtype of a field.
enum class FieldKind
{
    Text,
    Json,
    Integer,
    Integer64,
    Boolean,
    Real,
    TextList,
    IntegerList,
    BooleanList,
    RealList,
};

/// A dataset has thousands of columns, so their texts are lent, not copied.
struct ColumnSpec
{
    const char *name;
    FieldKind kind = FieldKind::Text;
    /// For NAMES=SHORT; if null, the name is abbreviated.
    const char *shortName = nullptr;
    /// Fields that its longest text takes under the Shapefile profile; see partsFor().
    std::size_t parts = 1;
    const char *readableName = nullptr;
    const std::string *comment = nullptr;
    const std::string *domain = nullptr;
};

/// A column is a field, or under the Shapefile profile a run of fields for long text.
struct Column
{
    int field = -1;
    int parts = 0;
    FieldKind kind = FieldKind::Text;

    /// False for a column that the layer does not have.
    explicit operator bool() const { return field >= 0; }
};

/// A layer's definition, shaped by the options that apply to all layers.
class Table
{
  public:
    /// With no columns yet.
    Table(const std::string &name, OGRwkbGeometryType geometry, const LayerContext &context);

    /// Keeps a name from attributes, for a column that is added after them with `reserved`.
    void reserve(std::string_view name) { m_names.reserve(name); }
    /// Changes the name as the options ask, and as is needed to keep it unique.
    Column add(const ColumnSpec &spec, bool reserved = false);

    /// It is counted by reference, so features may outlive the table.
    OGRFeatureDefn *definition() const { return m_definition.get(); }
    /// How many fields there are so far.
    std::size_t width() const
    {
        return static_cast<std::size_t>(m_definition->GetFieldCountUnsafe());
    }
    /// The name of a column's field.
    std::string nameOf(Column column) const
    {
        return m_definition->GetFieldDefn(column.field)->GetNameRef();
    }

  private:
    struct Release
    {
        void operator()(OGRFeatureDefn *definition) const { definition->Release(); }
    };

    void addField(const ColumnSpec &spec, const char *name, const char *fullName, bool reserved);

    const Options &m_options;
    std::unique_ptr<compat::FeatureDefinition, Release> m_definition;
    UniqueNames m_names;
    UniqueNames m_aliases;
};

} // namespace s101
