#include "engine/fuel/fuel_table.h"

#include <algorithm>
#include <utility>

#include "engine/fuel/data_lines.h"
#include "engine/fuel/model_file.h"
#include "engine/fuel/rothermel_system.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

const std::initializer_list<std::string_view> kLookupCodeTitles{"code",        "grid_value",   "value",
                                                                "raster_code", "raster_value", "fuel_code"};

/// Gathers the rows of a lookup table.
class CodeLookup {
public:
    CodeLookup(const FuelSystem& system, std::string fileName)
        : standard_(system), result_(system), fileName_(std::move(fileName)) {
        result_.types.clear();
        result_.name = fileName_;
        result_.otherName = [system](const std::string& key) { return system.named(key); };
    }

    void add(int line, int code, const std::string& fuel) {
        auto known = named_.find(fuel);
        if (known == named_.end()) {
            const std::optional<FuelType> type = standard_.named(fuel);
            if (!type) {
                failIn(fileName_, line,
                       inQuotes(fuel) + " is no fuel of " + standard_.name +
                           ". Correct it, write 'Non-fuel', or choose the table's own FUEL_SYSTEM.");
            }
            known = named_.emplace(fuel, *type).first;
        }
        const auto [entry, added] = result_.types.emplace(code, known->second);
        if (!added && entry->second.name != known->second.name) {
            failIn(fileName_, line,
                   "the code " + std::to_string(code) + " is both " + entry->second.name + " and " +
                       known->second.name + ". Remove one.");
        }
    }

    FuelSystem take() {
        if (result_.types.empty()) failIn(fileName_, 0, "there is no code under the header.");
        return std::move(result_);
    }

private:
    const FuelSystem& standard_;
    FuelSystem result_;
    std::string fileName_;
    std::map<std::string, FuelType> named_;
};

FuelSystem withLookupTable(const FuelSystem& system, const Table& table) {
    // Prometheus's "grid_value" is the code even if another column is called "code".
    const std::optional<std::size_t> gridValue = table.find({"grid_value"});
    const std::size_t codes = gridValue ? *gridValue : table.require(kLookupCodeTitles);
    const std::size_t fuels = table.require({"fuel", "fuel_type", "fuel_model", "model", "fbfm40", "fbfm13"});
    CodeLookup lookup(system, table.name());
    for (const Row& row : table.rows()) {
        const std::optional<int> code = asFuelCode(table.number(row, codes));
        if (!code) table.fail(row, codes, "but must be a whole number.");
        if (!isNoData(static_cast<float>(*code))) lookup.add(row.line, *code, row.cells[fuels]);
    }
    return lookup.take();
}

/// FARSITE's conversion file has a code and a fuel on each line.
std::optional<FuelSystem> withConversionFile(const FuelSystem& system, const TextFile& file) {
    const std::vector<WordLine> lines = wordLines(file);
    const auto isData = [](const WordLine& line) { return parseNumber(line.words[0]).has_value(); };
    const auto first = std::find_if(lines.begin(), lines.end(), isData);
    if (first == lines.end() || first->words.size() != 2) return std::nullopt;
    CodeLookup lookup(system, file.name);
    for (const WordLine& line : dataLines(file, 1, "")) {
        if (line.words.size() != 2) failIn(file.name, line.line, "there must be one code and one fuel.");
        lookup.add(line.line, fuelCodeAt(file, line, 0, "the code"), line.words[1]);
    }
    return lookup.take();
}

}  // namespace

FuelSystem withFuelTable(const FuelSystem& system, const TextFile& file) {
    const bool takesModels = system.crowning == FuelSystem::Crowning::ByCanopy;
    if (takesModels) {
        if (const std::optional<Table> table = Table::parse(file, isModelHeader()))
            return rothermelSystem(parseModelTable(*table));
    }
    const auto isLookupHeader = [hasCodes =
                                     hasColumn(kLookupCodeTitles)](const std::vector<Column>& columns) {
        // Some .fmd files have a row of titles, one of which is "code".
        const auto isDepth = [](const Column& column) { return contains(column.key, "depth"); };
        return hasCodes(columns) && std::none_of(columns.begin(), columns.end(), isDepth);
    };
    if (const std::optional<Table> table = Table::parse(file, isLookupHeader))
        return withLookupTable(system, *table);
    if (std::optional<FuelSystem> converted = withConversionFile(system, file)) return std::move(*converted);
    if (!takesModels) {
        failIn(
            file.name, 0,
            "there is no header with the columns 'code' and 'fuel' (or 'grid_value' and 'fuel_type'), and " +
                system.name + " takes only such a lookup table.");
    }
    return rothermelSystem(parseModelLines(file));
}

}  // namespace pyrodesic
