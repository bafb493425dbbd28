#include "archive/look.h"

#include "archive/reader.h"
#include "base/file_names.h"
#include "base/limits.h"

namespace s101
{

namespace
{

/// What it counts as to read a member's header.
constexpr std::uint64_t costOfHeader = 1 << 14;

/// It goes past what can be read, so that a chart which lies too deep is told of.
constexpr std::size_t deepest = 2 * limits::archiveNesting;

struct Look
{
    Telling telling;
    Allowance &allowance;
    const MemberTest &test;
    bool metDamage = false;

    bool findsIn(Stream &input, std::string_view name, std::size_t depth)
    {
        try
        {
            const Packing packing = depth > deepest
                                        ? Packing::None
                                        : presumedPacking(name, input.peek(packingHeadSize));
            metDamage |= packing == Packing::None;
            return packing != Packing::None &&
                   (isCompression(packing) ? findsInCompressed(input, packing, name, depth)
                                           : findsAmongMembers(input, packing, depth));
        }
        catch (const Allowance::Spent &)
        {
            throw;
        }
        catch (const Error &)
        {
            metDamage = true;
            return false;
        }
    }

    bool findsInCompressed(Stream &input, Packing packing, std::string_view name, std::size_t depth)
    {
        const std::unique_ptr<Stream> content = decompressing(input, packing, allowance);
        const std::string inner(stemOf(name));
        const Packing within = packingOf(content->peek(packingHeadSize));
        if (within == Packing::None)
            return test(inner, *content);
        if (within == Packing::Tar ? findsAmongMembers(*content, within, depth)
                                   : findsIn(*content, inner, depth + 1))
            return true;
        content->drain();
        return false;
    }

    bool isArchive(std::string_view name, Stream &content) const
    {
        return namedAsArchive(name) ||
               (telling == Telling::ByContent && !namedAsMereDocument(name) &&
                presumedPacking(name, content.peekPastDamage(packingHeadSize)) != Packing::None);
    }

    bool findsAmongMembers(Stream &input, Packing packing, std::size_t depth)
    {
        // Only its directory shows that a zip file is whole.
        if (packing == Packing::Zip && input.size())
        {
            input.seek(*input.size() - std::min<std::uint64_t>(*input.size(), 1 << 14));
            metDamage |= input.peek(1 << 14).find("PK\x05\x06") == std::string_view::npos;
            input.seek(0);
        }
        ArchiveReader reader(input, packing, ArchiveReader::Order::Lenient, allowance);
        while (const std::optional<MemberHeader> header = reader.next())
        {
            allowance.spend(costOfHeader);
            if (header->isFolder)
                continue;
            if (test(header->name, reader) ||
                (isArchive(header->name, reader) && findsIn(reader, header->name, depth + 1)))
                return true;
            // To get past a member, these must unpack it.
            if (packing != Packing::Tar && (packing != Packing::Zip || !header->size))
                reader.drain();
        }
        return false;
    }
};

} // namespace

Sight lookInto(Stream &archive, std::string_view name, Telling telling, Allowance &allowance,
               const MemberTest &test)
{
    Look look{telling, allowance, test};
    try
    {
        return look.findsIn(archive, name, 1) ? Sight::Found
               : look.metDamage               ? Sight::Unreadable
                                              : Sight::NotFound;
    }
    catch (const Allowance::Spent &)
    {
        return Sight::GivenUp;
    }
}

} // namespace s101
