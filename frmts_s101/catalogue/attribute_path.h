#pragma once

#include "catalogue/dictionary.h"

namespace s101
{

/// Where an attribute lies in its record. It lives on the stack and costs nothing until spelled.
struct AttributePath
{
    const AttributePath *parent;
    std::string_view code;
    std::size_t index; ///< among its repeats, from 0
    bool repeats;

    /// `within` is null at the top, and must outlive it.
    AttributePath(const AttributePath *within, std::string_view name, std::size_t number,
                  bool several)
        : parent(within), code(name), index(number), repeats(several)
    {
    }

    /// Of one of a run's repeats.
    AttributePath(const AttributePath *within, const Run &run, std::size_t number)
        : AttributePath(within, run.code, number, run.repeatable() || run.count > 1)
    {
    }

    /// As a JSON path goes: "featureName[0].name".
    std::string text() const
    {
        return (parent ? parent->text() + "." : "") + std::string(code) +
               (repeats ? "[" + std::to_string(index) + "]" : "");
    }
};

} // namespace s101
