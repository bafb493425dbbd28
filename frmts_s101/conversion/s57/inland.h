#pragma once

#include "conversion/draft.h"
#include "conversion/s57/rules.h"

#include <deque>

namespace s101::fromS57
{

/// The name of an inland class that S-57 has no twin for; empty for any other class.
std::string_view inlandClassName(std::string_view acronym);
/// The name of a vertical datum of the sea or, in an inland cell, of a waterway; else its number.
/// Empty for the codes that mean that none is given.
std::string datumName(std::int64_t code, const s57::Dataset &dataset);

/// Restates the objects of an Inland ENC in the terms of S-57, so that one set of rules converts
/// both. An inland class or attribute is spelled in small letters; its twin is the one in capitals.
class MaritimeTwins
{
  public:
    /// The draft keeps the texts of the copies.
    explicit MaritimeTwins(Draft &draft) : m_draft(draft) {}

    /// The object itself if nothing in it has a twin. Else a copy, which lasts as long as this
    /// does, that has the twin class, all of the attributes, and after them their twins.
    const s57::Object &of(const s57::Object &object);

  private:
    Draft &m_draft;
    std::deque<s57::Object> m_copies;
};

} // namespace s101::fromS57
