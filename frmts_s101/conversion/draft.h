#pragma once

#include "conversion/attribute_tree.h"
#include "s57/dataset.h"

#include <deque>

/// The features and information records of a cell in a form that is easy to change. A conversion
/// edits these, and leaves the spatial records in their Cell.
namespace s101
{

struct DraftObject;

/// A link from one object of a draft to another.
struct DraftAssociation
{
    DraftObject *target = nullptr;
    std::string_view name;
    std::string_view role; ///< of the target
    Tree attributes;
};

/// A feature or information record. Its texts are views, which must last as long as the cell.
struct DraftObject
{
    Kind kind = Kind::Feature; ///< or Kind::Information; Kind::None once it is merged into another
    /// Its id if that is free. Else it gets one that is derived from this, so that it stays the
    /// same from one update to the next.
    std::uint32_t id = 0;
    std::uint16_t version = 1;
    std::optional<Foid> foid;
    std::string_view type; ///< wellKnown::unconverted if it has none in Edition 2.0
    Tree attributes;
    std::vector<DraftAssociation> associations;
    std::vector<Link> geometry;
    std::vector<Link> masks;

    /// The S-57 objects that went into it, the main one first.
    std::vector<const s57::Object *> sources;
    /// What has no place in Edition 2.0: each name as in the source, with its value as encoded.
    std::vector<std::pair<std::string_view, std::string_view>> unconverted;
    std::string_view reason; ///< why it has no type
    Origin::Facts facts;
    std::uint32_t place = 0; ///< of its record, once it has one
};

/// A cell while it is converted. Adding objects leaves pointers to the others valid.
struct Draft
{
    /// The header and the spatial records.
    Cell cell;
    std::deque<DraftObject> objects;
    /// The associations of spatial records.
    std::vector<std::pair<RecordKey, DraftAssociation>> spatialAssociations;

    /// A text that lives as long as the cell.
    std::string_view keep(std::string text) { return cell.vocabulary.keep(std::move(text)); }
};

/// Puts the objects into the cell.
Cell finish(Draft draft);

} // namespace s101
