#include "discovery/s57_files.h"

#include "base/file_names.h"
#include "base/text.h"
#include "discovery/file_kinds.h"
#include "records/sniff.h"
#include "s57/dataset.h"

#include <algorithm>

namespace s101
{

// A producer's code, a digit for the purpose, and five more characters.
bool namedAsS57Cell(std::string_view path)
{
    const NumberedName name = splitName(path);
    const std::vector<std::string> words = wordsOf(name.stem);
    return name.number >= 0 && !startsWith(name.stem, ".") &&
           (name.rest.find_first_of("._") == std::string::npos || namedAsUnfinished(path)) &&
           std::any_of(words.begin(), words.end(),
                       [](const std::string &word) {
                           return word.size() == 8 && !allDigits(word) && word[2] >= '1' &&
                                  word[2] <= '6';
                       });
}

bool seemsToBeS57(const FileEntry &file)
{
    return file.foreign == Foreign::S57Cell ||
           (file.kind != FileKind::Folder && file.kind != FileKind::Archive &&
            file.foreign == Foreign::No && !namedAsS57Catalogue(file.path) && !file.id &&
            namedAsS57Cell(file.path));
}

void takeS57Files(Ledger &ledger)
{
    for (FileEntry &file : ledger.files)
    {
        const bool isRenamedCatalogue = file.foreign == Foreign::S57Catalogue &&
                                        startsWith(upper(fileNameOf(file.path)), "CATALOG");
        if ((namedAsS57Catalogue(file.path) || isRenamedCatalogue) &&
            file.kind != FileKind::Folder && file.use.empty() && &file != ledger.given)
        {
            file.kind = FileKind::Catalogue;
            file.nature.clear();
        }
        else if (!file.isS57 && seemsToBeS57(file))
        {
            try
            {
                file.id = std::make_shared<const Identification>(
                    s57::identify({file.path, std::make_shared<const std::string>(
                                                  ledger.storage.readHead(file.path, sniffSize))}));
            }
            catch (const Error &)
            {
                // Reading it in earnest will say what is wrong.
            }
            file.isS57 = true;
            takeAsChartFile(file);
        }
    }
}

} // namespace s101
