#include "engine/fuel/by_fuel_files.h"

#include <set>

#include "engine/fuel/data_lines.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

/// Reads lines of a fuel and from `least` to `most` numbers. Those for fuels that do not burn are passed
/// over: files often list all 256 models.
template <typename Value, typename Read>
std::map<int, Value> parseByFuel(const TextFile& file, const FuelSystem& system, std::size_t least,
                                 std::size_t most, const std::string& form, const Read& read) {
    std::set<int> burning;
    for (const auto& [code, type] : system.types) {
        if (type.make) burning.insert(type.number);
    }
    std::map<int, Value> values;
    for (const WordLine& line : dataLines(file, least, form)) {
        const std::optional<FuelType> named =
            parseNumber(line.words[0]) ? std::nullopt : system.named(line.words[0]);
        const int number = named ? named->number : fuelCodeAt(file, line, 0, "the fuel");
        if (burning.count(number) == 0 && (named || number != 0)) continue;
        if (line.words.size() > most + 1 && parseNumber(line.words[most + 1]))
            failIn(file.name, line.line, "there are too many numbers. " + form);
        const Value value = read(line);
        const auto [entry, added] = values.emplace(number, value);
        if (!added && entry->second != value)
            failIn(file.name, line.line,
                   "fuel " + std::to_string(number) + " comes again with other values. Remove one.");
    }
    if (values.empty()) failIn(file.name, 0, "no line is for a fuel of " + system.name + ". " + form);
    return values;
}

}  // namespace

std::map<int, SurfaceMoisture> parseMoistureFile(const TextFile& file, const FuelSystem& system) {
    constexpr std::size_t kCount = std::tuple_size_v<SurfaceMoisture>;
    const auto read = [&](const WordLine& line) {
        SurfaceMoisture moisture{};
        for (std::size_t i = 0; i < kCount; ++i) {
            const auto condition = static_cast<Condition>(i);
            const double value = numberAt(file, line, i + 1, infoOf(condition).name);
            if (!isPlausible(condition, value))
                failIn(file.name, line.line,
                       "there is " + inQuotes(line.words[i + 1]) + ", " + rangeAdvice(condition));
            moisture[i] = static_cast<float>(value);
        }
        return moisture;
    };
    return parseByFuel<SurfaceMoisture>(
        file, system, kCount, kCount + 1,
        "Each line has a fuel and its 1 h, 10 h, 100 h, herb and woody moisture.", read);
}

std::map<int, float> parseAdjustmentFile(const TextFile& file, const FuelSystem& system) {
    constexpr double kMostFactor = 20;
    const auto read = [&](const WordLine& line) {
        const double factor = numberAt(file, line, 1, "the factor");
        if (factor < 0 || factor > kMostFactor) {
            failIn(file.name, line.line,
                   "the factor is " + inQuotes(line.words[1]) + ", but must lie from 0 to " +
                       formatNumber(kMostFactor) + "; 1 leaves the rate as it is.");
        }
        return static_cast<float>(factor);
    };
    std::map<int, float> factors =
        parseByFuel<float>(file, system, 1, 1, "Each line has a fuel and the factor on its rate.", read);
    if (const auto others = factors.extract(0)) {
        for (const auto& [code, type] : system.types) factors.emplace(type.number, others.mapped());
    }
    return factors;
}

}  // namespace pyrodesic
