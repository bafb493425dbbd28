#pragma once

#include "gdal_compat.h"
#include "names.h"
#include "options.h"

namespace s101
{

/// What every layer of a dataset is made with.
struct LayerContext
{
    const Options &options;
    OGRSpatialReference *crs;
    GDALDataset *dataset;
};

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

    explicit operator bool() const { return field >= 0; }
};

/// How many Shapefile fields it takes to hold a text.
std::size_t partsFor(std::string_view text);

/// A layer's definition, shaped by the options that apply to all layers.
class Table
{
  public:
    Table(const std::string &name, OGRwkbGeometryType geometry, const LayerContext &context);

    /// Keeps a name from attributes, for a column that is added after them with `reserved`.
    void reserve(std::string_view name) { m_names.reserve(name); }
    Column add(const ColumnSpec &spec, bool reserved = false);

    OGRFeatureDefn *definition() const { return m_definition.get(); }
    std::size_t width() const { return static_cast<std::size_t>(m_definition->GetFieldCount()); }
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
    std::unique_ptr<OGRFeatureDefn, Release> m_definition;
    OGRFieldDefn m_blank{"", OFTString};
    UniqueNames m_names;
    UniqueNames m_aliases;
};

/// Fills the fields of a new feature, each at most once.
class Row
{
  public:
    /// With `complete`, ignored fields are filled too, as an attribute filter may need them.
    Row(OGRFeature &feature, bool complete)
        : m_feature(feature), m_definition(*feature.GetDefnRef()), m_complete(complete)
    {
    }

    /// Whether it is worth working out a column's value.
    bool wants(Column column) const
    {
        return column && (column.parts > 1 || wantsField(column.field));
    }

    void setNull(Column column);
    void setText(Column column, std::string_view text);
    void setInteger(Column column, std::int64_t value);
    void setReal(Column column, double value);
    /// Leaves the column unset if the text is empty.
    void setTextIfAny(Column column, std::string_view text);

    OGRFeature &feature() { return m_feature; }

  private:
    bool wantsField(int field) const
    {
        return m_complete || !m_definition.GetFieldDefnUnsafe(field)->IsIgnored();
    }

    OGRFeature &m_feature;
    const OGRFeatureDefn &m_definition;
    bool m_complete;
};

} // namespace s101
