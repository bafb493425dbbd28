#pragma once

#include "layers/report_layers.h"

namespace s101
{

/// A ListLayer whose columns are given as functions of a row's item.
template <class Item>
class Listed
{
  public:
    /// Adds the layer to `layers`, which owns it. `geometry(item)` may give null.
    template <class Geometry>
    Listed(const std::string &name, std::vector<Item> items, OGRwkbGeometryType type,
           Geometry geometry, const LayerContext &context, LayerList &layers)
        : m_items(std::make_shared<const std::vector<Item>>(std::move(items)))
    {
        auto layer =
            std::make_unique<ListLayer>(name, m_items->size(), type, byRow(geometry), context);
        m_layer = layer.get();
        layers.push_back(std::move(layer));
    }

    /// A column whose value is `value(item)`; see ListLayer::addText().
    template <class Value>
    void text(const char *name, Value value, FieldKind kind = FieldKind::Text)
    {
        m_layer->addText(name, byRow(value), kind);
    }

    /// The same for ListLayer::addNumber().
    template <class Value>
    void number(const char *name, Value value, FieldKind kind = FieldKind::Integer)
    {
        m_layer->addNumber(name, byRow(value), kind);
    }

  private:
    template <class Value>
    auto byRow(Value value) const
    {
        return [items = m_items, value](std::size_t row) { return value((*items)[row]); };
    }

    std::shared_ptr<const std::vector<Item>> m_items;
    ListLayer *m_layer;
};

/// For a number in which the low values stand for "not known".
inline std::optional<std::int64_t> ifAtLeast(std::int64_t value, std::int64_t lowest)
{
    return value >= lowest ? std::optional(value) : std::nullopt;
}

/// Empty if no signature was checked.
inline std::string textOf(std::optional<Trust> trust)
{
    return trust ? nameOf(*trust) : "";
}

} // namespace s101
