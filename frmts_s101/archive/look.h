#pragma once

#include "archive/stream.h"

namespace s101
{

/// How a look into an archive ended.
enum class Sight
{
    Found,
    NotFound,   ///< in the whole of it
    GivenUp,    ///< the allowance is spent
    Unreadable, ///< it is cut or damaged, or is no archive
};

/// How the members that are archives themselves are told.
enum class Telling
{
    ByName,
    ByContent, ///< which must unpack the start of each
};

/// Whether a member is the one sought. It may peek at the content, and change the allowance.
using MemberTest = std::function<bool(const std::string &name, Stream &content)>;

/// Goes through the members of an archive and of those within it until one passes the test. It
/// keeps nothing, and takes what it can of a damaged archive. Each member counts against the
/// allowance, as do the bytes that must be unpacked to get past it.
Sight lookInto(Stream &archive, std::string_view name, Telling telling, Allowance &allowance,
               const MemberTest &test);

} // namespace s101
