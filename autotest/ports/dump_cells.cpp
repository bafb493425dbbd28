// Prints all that cells hold after their updates. Each line of the input has the paths of a base
// and its updates, parted by tabs. Nothing here calls GDAL.

#include "base/text.h"
#include "catalogue/builtin.h"
#include "chart/chart.h"
#include "chart/json.h"
#include "geometry/packed.h"
#include "model/base_reader.h"
#include "records/sniff.h"
#include "s57/dataset.h"
#include "update/updater.h"

#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

using namespace s101;

namespace
{

Source sourceOf(std::string_view path)
{
    std::ostringstream bytes;
    bytes << std::ifstream(std::filesystem::u8path(path), std::ios::binary).rdbuf();
    return {std::string(path), std::make_shared<const std::string>(bytes.str())};
}

void dumpS101(const std::vector<Source> &files, Findings &findings)
{
    Cell merged = readBase(files.front(), findings);
    Updater updater(merged);
    for (std::size_t i = 1; i < files.size(); ++i)
        updater.apply(files[i], findings);
    const Catalogue &catalogue = builtin::nearest(merged.header.id.productVersion());
    const Chart chart(std::move(merged), catalogue, true, findings);

    JsonWriter json;
    JsonForms forms(chart.outlines, chart.dictionary, true, json);
    ByteWriter geometry;
    for (const Record &record : chart.cell.records)
    {
        if (!record.isObject())
            continue;
        json.reset().open('[');
        forms.object(chart.cell.attributesOf(record), chart.dictionary.type(record));
        forms.associations(record);
        geometry.clear();
        if (record.key.kind == Kind::Feature && chart.outlines.of(record).sound)
            packGeometry(chart.outlines, record, geometry);
        std::cout << (record.key.kind == Kind::Feature ? "feature\t" : "information\t")
                  << chart.cell.name(record.type) << '\t' << record.key.id << '\t'
                  << json.close(']').text() << '\t' << stableHash(geometry.view()) << '\n';
    }
}

void dumpS57(const std::vector<Source> &files, Findings &findings)
{
    s57::Dataset dataset = s57::readBase(files.front(), findings);
    for (std::size_t i = 1; i < files.size(); ++i)
        s57::applyUpdate(files[i], dataset, findings);
    const auto printRest = [](const auto &record)
    {
        std::cout << '\t' << record.id << '\t' << record.version;
        for (const s57::Value &value : record.attributes)
            std::cout << '\t' << value.acronym << '=' << value.text;
        for (const s57::Pointer &pointer : record.pointers)
            std::cout << '\t' << pointer.id;
        std::cout << '\n';
    };
    for (const s57::Object &object : dataset.objects)
    {
        std::cout << "object\t" << object.acronym;
        printRest(object);
    }
    for (const s57::Vector &vector : dataset.vectors)
    {
        std::cout << "vector\t";
        for (const Position &position : vector.coordinates)
            std::cout << position.at.x << ',' << position.at.y << ',' << position.z << ' ';
        printRest(vector);
    }
}

} // namespace

int main()
{
    for (std::string line; std::getline(std::cin, line);)
    {
        std::cout << "cell\t" << line << '\n';
        Findings findings(true);
        try
        {
            std::vector<Source> files;
            for (const std::string_view path : split(line, '\t'))
                files.push_back(sourceOf(path));
            (sniff(*files.front().bytes) == Content::S57 ? dumpS57 : dumpS101)(files, findings);
        }
        catch (const std::exception &error)
        {
            std::cout << "error\t" << error.what() << '\n';
        }
        for (const Finding &finding : findings.all())
            std::cout << "finding\t" << finding.check->id << '\t' << finding.record.id << '\t'
                      << finding.message << '\n';
    }
}
