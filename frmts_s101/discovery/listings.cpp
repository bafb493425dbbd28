#include "discovery/listings.h"

#include "base/checks.h"
#include "base/file_names.h"
#include "base/limits.h"
#include "base/text.h"
#include "discovery/file_kinds.h"
#include "discovery/s57_files.h"
#include "records/sniff.h"

#include <algorithm>
#include <map>
#include <utility>

namespace s101
{
namespace
{

/// CATALOG.SIGN for CATALOG.XML, and CATALOG (1).SIGN for CATALOG (1).XML.
FileEntry *signatureOf(const FileEntry &catalogue, Ledger &ledger)
{
    FileEntry *found = nullptr;
    for (FileEntry &file : ledger.files)
        if (file.kind == FileKind::Other && namedAsSignature(file.path) &&
            (equalNoCase(stemOf(file.path), stemOf(catalogue.path)) ||
             (!found && equalNoCase(fileNameOf(file.path), "CAT.SIG"))) &&
            isSameFile(folderOf(file.path), folderOf(catalogue.path)))
            found = &file;
    return found;
}

ExchangeCatalogue keepingOnly(const ListingFilter &wanted, ExchangeCatalogue catalogue)
{
    std::vector<Listing> &all = catalogue.listings;
    if (wanted)
        all.erase(std::remove_if(all.begin(), all.end(), std::not_fn(wanted)), all.end());
    return catalogue;
}

/// A withdrawal repeats the name of what it withdraws, unless it has a numbered file of its own.
bool isFileless(const Listing &listing)
{
    return listing.withdraws() && extensionNumber(listing.name) <= 0;
}

class Matcher
{
  public:
    explicit Matcher(Ledger &ledger) : m_ledger(ledger)
    {
        for (FileEntry &file : ledger.files)
        {
            if (file.kind == FileKind::Folder)
                continue;
            m_byName.emplace(upper(fileNameOf(file.path)), &file);
            if (!file.isChartFile())
                continue;
            const NumberedName name = splitName(file.path);
            if (file.id)
                m_byFormerName.emplace(upper(file.id->name), &file);
            if (name.number >= 0)
                for (const std::string &word : wordsOf(name.stem))
                    m_byFormerName.emplace(word + "." + threeDigits(name.number), &file);
        }
    }

    /// The surest matches go first, so that a guess cannot take another listing's file.
    void match(const ExchangeCatalogue &catalogue)
    {
        m_taken.clear();
        std::vector<const Listing *> open;
        std::set<std::tuple<std::string, int, int, bool>> seen;
        for (const Listing &listing : catalogue.listings)
        {
            const bool isCell = listing.role == Listing::Role::Cell;
            if (seen.emplace(upper(listing.name), isCell ? listing.edition : 0,
                             isCell ? listing.update : 0, listing.withdraws())
                    .second)
                open.push_back(&listing);
        }
        for (const auto &[index, exact] :
             {std::pair(&m_byName, true), {&m_byName, false}, {&m_byFormerName, false}})
        {
            std::vector<const Listing *> unmatched;
            for (const Listing *listing : open)
                if (FileEntry *file = find(*index, exact, catalogue, *listing))
                    give(*file, catalogue, *listing, exact);
                else
                    unmatched.push_back(listing);
            open = std::move(unmatched);
        }
        for (const Listing *listing : open)
        {
            FileEntry &file = m_ledger.add({joinPath(folderOf(catalogue.path), listing->name)});
            file.missing = true;
            give(file, catalogue, *listing, true);
        }
    }

  private:
    using Index = std::multimap<std::string, FileEntry *>;

    /// Catalogues misstate folders, so of the set's files with the right name, the one whose path
    /// ends most like the listed one is meant.
    FileEntry *find(const Index &index, bool exact, const ExchangeCatalogue &catalogue,
                    const Listing &listing) const
    {
        if (isFileless(listing))
            return nullptr;
        const std::string folder = folderOf(catalogue.path);
        const std::string wanted = upper(joinPath(folder, listing.name));
        FileEntry *best = nullptr;
        std::ptrdiff_t bestLikeness = -1;
        for (auto [at, end] = index.equal_range(upper(fileNameOf(listing.name))); at != end; ++at)
        {
            const std::string found =
                m_ledger.isSet() ? at->second->path : realPath(at->second->path);
            const std::string path = upper(found);
            if (m_taken.count(at->second) > 0 || (exact && path != wanted) ||
                (m_ledger.isSet() && !isWithin(found, folder) &&
                 !isWithin(realPath(found), folder)))
                continue;
            const std::ptrdiff_t likeness =
                std::mismatch(path.rbegin(), path.rend(), wanted.rbegin(), wanted.rend()).first -
                path.rbegin();
            if (likeness > bestLikeness)
            {
                best = at->second;
                bestLikeness = likeness;
            }
        }
        return best;
    }

    void give(FileEntry &file, const ExchangeCatalogue &catalogue, const Listing &listing,
              bool isWhereListed)
    {
        m_taken.insert(&file);
        // Of nested sets, the inner is the one that the file came with.
        if (file.catalogue &&
            folderOf(file.catalogue->path).size() >= folderOf(catalogue.path).size())
            return;
        file.catalogue = &catalogue;
        file.listing = &listing;
        file.isWhereListed = isWhereListed;
        file.isS57 |= catalogue.isS57 && listing.role == Listing::Role::Cell;
        if (file.isChartFile() || listing.role == Listing::Role::Cell ||
            (file.missing && namedAsCell(listing.name) && !listing.withdraws()))
            takeAsChartFile(file);
        else if (file.kind == FileKind::Other)
            file.kind = listing.role == Listing::Role::SupportFile ? FileKind::Support
                                                                   : FileKind::Catalogue;
    }

    Ledger &m_ledger;
    Index m_byName;
    Index m_byFormerName; ///< of chart files, before they were renamed
    std::set<const FileEntry *> m_taken;
};

/// A link that the user made to a whole set is followed; one within a set must not leave it.
bool leavesItsSet(const FileEntry &file)
{
    if (!file.catalogue || file.missing || !file.fault.empty() || isVirtual(file.path))
        return false;
    const std::string real = realPath(file.path);
    return !isWithin(real, realPath(folderOf(file.catalogue->path))) &&
           !isWithin(real, folderOf(realPath(file.catalogue->path)));
}

} // namespace

ExchangeCatalogue *readCatalogue(FileEntry &file, Ledger &ledger, Unpacker &unpacker,
                                 Findings *findings, const ListingFilter &wanted)
{
    try
    {
        const Bytes bytes = unpacker.fetch(file, limits::xmlSize);
        ExchangeCatalogue &catalogue = ledger.catalogues.emplace_back(
            namedAsS57Catalogue(file.path) || file.foreign == Foreign::S57Catalogue
                ? keepingOnly(wanted, parseS57Catalogue(*bytes))
                : parseExchangeCatalogue(*bytes, wanted));
        catalogue.path = file.path;
        file.use = "it lists the files of an exchange set";
        FileEntry *signature = catalogue.isS57 ? nullptr : signatureOf(file, ledger);
        if (signature)
            signature->use = "it is the signature of an exchange catalogue";
        unpacker.admit(catalogue, bytes, signature ? signature->path : "", findings);
        return &catalogue;
    }
    catch (const Error &error)
    {
        file.fail(checks::catalogueUnreadable,
                  std::string("its cells are read without this catalogue, and so without "
                              "signatures and a list of their files, because ") +
                      error.what());
        return nullptr;
    }
}

bool askByName(const ExchangeCatalogue &catalogue, const Listing &listing, Walker &walker)
{
    const std::string &name = listing.name;
    if (isFileless(listing) || contains("/" + name + "/", "/../") ||
        name.find_first_of("?#%:") != std::string::npos)
        return isFileless(listing);
    const char *usual = listing.role == Listing::Role::Cell          ? "S-101/DATASET_FILES/"
                        : listing.role == Listing::Role::SupportFile ? "S-101/SUPPORT_FILES/"
                                                                     : "S-101/CATALOGUES/";
    constexpr std::string_view root = "S100_ROOT/";
    std::string previous;
    for (const std::string &relative : {name, name.substr(startsWith(name, root) ? root.size() : 0),
                                        usual + std::string(fileNameOf(name))})
    {
        const std::string path = joinPath(folderOf(catalogue.path), relative);
        if (std::exchange(previous, path) != path && (walker.has(path) || walker.probe(path)))
            return true;
    }
    return false;
}

void matchListings(Ledger &ledger)
{
    if (ledger.catalogues.empty())
        return;
    Matcher matcher(ledger);
    for (const ExchangeCatalogue &catalogue : ledger.catalogues)
        matcher.match(catalogue);
    for (FileEntry &file : ledger.files)
        if (ledger.isSet() && leavesItsSet(file))
        {
            file.id.reset();
            file.fail(checks::fileOutside,
                      "it is a link that leads outside its exchange set, and is not read", false);
        }
}

} // namespace s101
