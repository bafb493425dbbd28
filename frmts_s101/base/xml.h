#pragma once

#include "cpl_minixml.h"

#include <string>
#include <string_view>
#include <vector>

namespace s101
{

/// A view of an XML element, or of none. Names are matched without their namespace prefix and
/// letter case, since both vary among producers. Asking an absent element gives absent answers.
class XmlElement
{
  public:
    XmlElement() = default;
    /// The node's document must outlive it, and the texts that it gives.
    explicit XmlElement(const CPLXMLNode *node) : m_node(node) {}

    /// Whether there is an element.
    explicit operator bool() const { return m_node != nullptr; }
    /// Without its prefix.
    std::string_view name() const;
    /// Whether it has that name.
    bool is(std::string_view name) const;
    /// Empty if it is absent.
    std::string_view attribute(std::string_view name) const;
    /// The first text within the element, at any depth, trimmed.
    std::string_view text() const;

    /// The first child of that name.
    XmlElement operator[](std::string_view name) const;
    /// The children of that name, or all of them.
    std::vector<XmlElement> children(std::string_view name = {}) const;
    /// The outermost descendants whose names end as given.
    std::vector<XmlElement> findAll(std::string_view nameEnding) const;
    /// The first that findAll() would give.
    XmlElement find(std::string_view nameEnding) const;

  private:
    const CPLXMLNode *m_node = nullptr;
};

/// A parsed XML file, which owns its elements.
class XmlDocument
{
  public:
    /// Takes UTF-8, UTF-16, the encoding declared, or else Latin-1. Throws Error unless it is
    /// well-formed.
    explicit XmlDocument(std::string_view bytes);

    /// The outermost element.
    XmlElement root() const { return m_root; }

  private:
    CPLXMLTreeCloser m_tree;
    XmlElement m_root;
};

} // namespace s101
