#include "output/creation_options.h"

#include "base/dates.h"
#include "base/text.h"
#include "option_reader.h"
#include "options.h"
#include "platform/native_paths.h"

namespace s101
{
namespace
{

constexpr OptionDeclaration creationOptions[] = {
    {"TITLE", "string", "", "The title of the cell; by default that of the source"},
    {"EDITION_NUMBER", "int", "", "The edition of the cell; by default that of the source, or 1"},
    {"ISSUE_DATE", "string", "", "YYYYMMDD; by default that of the source, or today"},
    {"AGENCY", "int", "",
     "The agency in the identifiers of new features; by default that of most others"},
    {"BASE", "string", "",
     "Write the update that turns this cell, with its updates, into the source"},
    {"CANCEL", "boolean", "NO|YES", "With BASE: write the cancellation of that cell"},
    {"EXCHANGE_SET", "boolean", "NO|YES",
     "Write a folder or zip file with cells, support files and a catalogue"},
    {"SUPPORT_FILES", "string", "", "A folder with support files for the exchange set"},
    {"SIGNING_KEY", "string", "",
     "File with the private key that signs the exchange set: ECDSA P-384"},
    {"CERTIFICATE", "string", "", "File with the certificate of that key, and any above it"},
    {"STRICT", "boolean", "NO|YES", "Write nothing if a Critical check fails"},
};

} // namespace

writing::WriteOptions parseCreationOptions(CSLConstList given)
{
    // OGR_S101_STRICT, for one, is about reading.
    const OptionReader read(given, {creationOptions, std::size(creationOptions)},
                            OptionReader::Configuration::Ignored);
    for (CSLConstList option = given; option && *option; ++option)
        if (const std::string_view name =
                std::string_view(*option).substr(0, std::strcspn(*option, "=:"));
            name.substr(0, 1) != "@" &&
            std::none_of(std::begin(creationOptions), std::end(creationOptions),
                         [&](const OptionDeclaration &known)
                         { return equalNoCase(known.name, name); }))
            throw Error("there is no creation option " + quote(name) +
                        ". 'ogrinfo --format S101' lists them");

    writing::WriteOptions options;
    options.title = read.text("TITLE");
    options.edition = read.number("EDITION_NUMBER", 1, "a whole number from 1", 999999);
    options.issueDate = read.text("ISSUE_DATE");
    if (std::string &date = options.issueDate;
        date.size() == 10 && date[4] == '-' && date[7] == '-')
        date.erase(7, 1).erase(4, 1);
    if (!options.issueDate.empty() && !isDay(options.issueDate))
        refuseOption("ISSUE_DATE", read.text("ISSUE_DATE"), "a day as YYYYMMDD");
    if (const std::optional<int> agency =
            read.number("AGENCY", 1, "a producer's number, up to 65534", 65534))
        options.agency = static_cast<std::uint16_t>(*agency);
    options.base = inCommonSpelling(withoutPrefix(read.text("BASE")));
    options.cancel = read.isOn("CANCEL");
    options.exchangeSet = read.isOn("EXCHANGE_SET");
    options.supportFiles = inCommonSpelling(read.text("SUPPORT_FILES"));
    options.signingKey = inCommonSpelling(read.text("SIGNING_KEY"));
    options.certificate = inCommonSpelling(read.text("CERTIFICATE"));
    options.strict = read.isOn("STRICT");

    if (options.base.empty() && (options.cancel || !read.given("BASE").empty()))
        throw Error(options.cancel ? "CANCEL=YES needs BASE, the cell to cancel"
                                   : "BASE is empty. Give it the path of a cell");
    if (options.signingKey.empty() != options.certificate.empty())
        throw Error("SIGNING_KEY and CERTIFICATE go together. Give both");
    if (!options.exchangeSet && !(options.signingKey.empty() && options.supportFiles.empty()))
        throw Error(
            "only an exchange set has signatures and support files. Give EXCHANGE_SET=YES too");
    if (!options.base.empty())
        options.protection = Options::parse(nullptr, false).protection;
    return options;
}

std::string declareCreationOptions()
{
    return "<CreationOptionList>" + declareOptions({creationOptions, std::size(creationOptions)}) +
           "</CreationOptionList>";
}

} // namespace s101
