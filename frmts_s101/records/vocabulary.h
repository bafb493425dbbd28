#pragma once

#include "base/file.h"

#include <cstdint>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace s101
{

/// A type, attribute, association or role. Each file numbers these in its own way; a NameId holds
/// across a base and all its updates.
using NameId = std::uint32_t;

/// How a file's third coordinate becomes a depth.
struct DepthFrame
{
    double factor = 1;
    double origin = 0;
    std::string datum; ///< empty if the file does not declare it

    /// In metres.
    double depth(std::int32_t z) const { return origin + z / factor; }
};

/// What a base and its updates share: their names, depth frames, and the bytes that views of
/// their text point into.
class Vocabulary
{
  public:
    /// `name` must live as long as this: it is part of something given to keep().
    NameId intern(std::string_view name)
    {
        const auto [known, added] = m_ids.try_emplace(name, static_cast<NameId>(m_names.size()));
        if (added)
            m_names.push_back(name);
        return known->second;
    }

    /// Nothing if no file has that name.
    std::optional<NameId> find(std::string_view name) const
    {
        const auto found = m_ids.find(name);
        return found == m_ids.end() ? std::nullopt : std::optional(found->second);
    }

    /// The id must be one that intern() gave.
    std::string_view name(NameId id) const { return m_names[id]; }
    /// Ids are less than this.
    std::size_t size() const { return m_names.size(); }

    /// Frames are numbered from 1; 0 stands for a position without depth.
    std::uint32_t add(DepthFrame frame)
    {
        m_frames.push_back(std::move(frame));
        return static_cast<std::uint32_t>(m_frames.size());
    }

    /// The number must be from 1 to frameCount().
    const DepthFrame &frame(std::uint32_t number) const { return m_frames[number - 1]; }

    std::size_t frameCount() const { return m_frames.size(); }

    /// Gives a view that lasts as long as this, or any copy of it.
    std::string_view keep(Bytes bytes)
    {
        m_keptSize += bytes->size();
        m_kept.push_back(std::move(bytes));
        return *m_kept.back();
    }

    std::string_view keep(std::string text)
    {
        return keep(std::make_shared<const std::string>(std::move(text)));
    }

    /// The bytes that keep() has taken.
    std::size_t keptSize() const { return m_keptSize; }

  private:
    std::vector<std::string_view> m_names;
    std::unordered_map<std::string_view, NameId> m_ids;
    std::vector<DepthFrame> m_frames;
    std::vector<Bytes> m_kept;
    std::size_t m_keptSize = 0;
};

} // namespace s101
