#pragma once

#include "archive/packing.h"
#include "archive/stream.h"
#include "platform/locale.h"

#include <exception>

struct archive;

namespace s101
{

/// What an archive says of one of its entries.
struct MemberHeader
{
    std::string name; ///< as it is stored, in UTF-8 where the format says how to get that
    std::optional<std::uint64_t> size;
    bool isFolder = false;
    std::string link;        ///< the name that it is a link to, if it is one
    bool isSymbolic = false; ///< then `link` starts from its own folder
    /// For ArchiveReader::Order::Resumed, in a zip or tar file.
    std::uint64_t position = 0;
};

/// libarchive, over a Stream. It goes through the members in their order, and is itself the stream
/// of the one at hand, whose checksum is checked at its end.
class ArchiveReader final : public Stream
{
  public:
    /// How the members of a zip file are found.
    enum class Order
    {
        Directory, ///< by the list at its end, which proves that it is whole
        Lenient,   ///< by that if it can be had, else as they come
        Resumed,   ///< as they come, from a member's header on
    };

    /// `packing` is not Gzip or None; for other compression, there is one member. `input` and
    /// `allowance` must outlive the reader. Throws Error if it is no such archive.
    ArchiveReader(Stream &input, Packing packing, Order order, Allowance &allowance);

    /// A reader of the one member that had this `position`. `input` must be able to seek.
    static std::unique_ptr<ArchiveReader> resume(Stream &input, Packing packing,
                                                 std::uint64_t position, Allowance &allowance);

    /// Goes on to the next member; nothing at the end. Throws Error if the archive is cut or
    /// damaged.
    std::optional<MemberHeader> next();

  private:
    struct Callbacks;
    struct Free
    {
        void operator()(::archive *reader) const;
    };

    void chooseFormat(Order order);
    std::size_t produce(char *bytes, std::size_t size) override;
    /// Throws what a callback met, if any did, and else an Error with this text.
    [[noreturn]] void fail(const std::string &why) const;
    [[noreturn]] void failAsDamaged() const;

    PlainLocale m_locale;
    Stream &m_input;
    Packing m_packing;
    Allowance &m_allowance;
    std::uint64_t m_offset = 0; ///< in the input
    std::string m_block;
    std::size_t m_blockSize = 0;
    std::exception_ptr m_failure;
    bool m_isOpen = false;
    std::optional<std::uint64_t> m_firstPosition; ///< that a zip file's first member must have
    std::unique_ptr<::archive, Free> m_reader;
};

/// What a compressed stream unpacks to. It requires isCompression(packing). The arguments must
/// outlive the result.
std::unique_ptr<Stream> decompressing(Stream &packed, Packing packing, Allowance &allowance);

} // namespace s101
