#pragma once

#include "s57/dataset.h"

#include <functional>

namespace s101::s57
{

/// FFPC, FSPC, VRPC or SGCC.
struct ListEdit
{
    std::uint8_t instruction;
    std::size_t index; ///< from 1
    std::size_t count;
};

/// The fields of a record that change one of its lists.
template <class T>
struct ListChange
{
    std::optional<ListEdit> edit;
    std::vector<T> items;

    void clear()
    {
        edit.reset();
        items.clear();
    }
};

/// What one feature or vector record of a file says.
struct RecordChange
{
    static constexpr std::uint8_t objectName = 100;

    bool isInBase = false;
    std::uint8_t name = 0; ///< RCNM: `objectName` or a VectorKind
    std::uint32_t id = 0;
    std::uint16_t version = 0;
    std::uint8_t instruction = 0;
    std::vector<Value> attributes;
    ListChange<Pointer> pointers;
    ListChange<Position> coordinates;

    /// Of an Object.
    std::uint8_t primitive = 0;
    std::uint8_t group = 0;
    std::string_view acronym;
    std::optional<Foid> foid;
    ListChange<Relation> relations;
};

/// Decodes a file, and calls `apply` with each feature or vector record. The dataset keeps their
/// text, and takes the identification and parameters of a base. If a record cannot be decoded or
/// `apply` throws Error, a base reports it and goes on, and an update throws.
void readChanges(const Source &source, Dataset &dataset, Findings &findings,
                 const std::function<void(const RecordChange &)> &apply);

} // namespace s101::s57
