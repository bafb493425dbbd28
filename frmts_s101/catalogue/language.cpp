#include "catalogue/language.h"

#include "base/text.h"

#include <algorithm>

namespace s101
{

std::optional<std::string> languageCode(std::string_view text)
{
    constexpr std::string_view pairs =
        "ar:ara bg:bul bn:ben ca:cat cs:ces cy:cym da:dan de:deu el:ell en:eng es:spa et:est "
        "fa:fas fi:fin fo:fao fr:fra ga:gle he:heb hi:hin hr:hrv hu:hun id:ind is:isl it:ita "
        "ja:jpn ka:kat kl:kal ko:kor lt:lit lv:lav mi:mri ms:msa mt:mlt nb:nob nl:nld nn:nno "
        "no:nor pl:pol pt:por ro:ron ru:rus sk:slk sl:slv sq:sqi sr:srp sv:swe sw:swa th:tha "
        "tl:tgl tr:tur uk:ukr ur:urd vi:vie zh:zho";
    std::string code(text);
    for (char &c : code)
        c = isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
    if (!std::all_of(code.begin(), code.end(), isLower))
        return std::nullopt;
    if (const std::size_t at = code.size() == 2 ? pairs.find(code + ':') : std::string_view::npos;
        at != std::string_view::npos)
        code = pairs.substr(at + 3, 3);
    return code.size() == 3 ? std::optional(code) : std::nullopt;
}

} // namespace s101
