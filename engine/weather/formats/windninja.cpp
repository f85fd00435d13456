#include "engine/weather/formats/windninja.h"

#include <algorithm>

#include "engine/text/strings.h"

namespace pyrodesic {

std::optional<WeatherFile> parseStationList(const TextFile& file, const std::string& /*extension*/,
                                            const WeatherReading& /*reading*/) {
    const std::string_view text = trimmed(file.text);
    if (!isOneOf(nameKey(text.substr(0, text.find('\n'))), "stationfilelist recentstationfilelist"))
        return std::nullopt;
    checkValueCount(file.name, std::count(text.begin(), text.end(), '\n'));
    WeatherFile list;
    list.name = file.name;
    list.format = "a WindNinja station list";
    const std::vector<std::string_view> lines = split(text, '\n');
    for (auto line = lines.begin() + 1; line != lines.end(); ++line) {
        constexpr std::string_view kAround = " \t,;\"`";
        const std::size_t first = line->find_first_not_of(kAround);
        if (first != std::string_view::npos)
            list.links.emplace_back(line->substr(first, line->find_last_not_of(kAround) - first + 1));
    }
    if (list.links.empty()) failIn(file.name, 0, "the list names no station file.");
    return list;
}

std::optional<WindGridPair> windNinjaPairOf(const std::string& path) {
    const std::size_t dot = path.rfind('.');
    if (dot == std::string::npos || dot < 4) return std::nullopt;
    const std::string stem = path.substr(0, dot - 4);
    const std::string ending = path.substr(dot - 4, 4);
    if (!isOneOf(ending, "_vel _ang _VEL _ANG") || !isOneOf(lowerCase(path.substr(dot + 1)), "asc tif tiff"))
        return std::nullopt;
    const bool capitals = ending != lowerCase(ending);
    WindGridPair pair{elapsedStamp(0), stem + (capitals ? "_VEL" : "_vel") + path.substr(dot),
                      stem + (capitals ? "_ANG" : "_ang") + path.substr(dot)};
    const std::vector<std::string_view> words = split(fileNameOf(stem), '_');
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        if (words[i].size() != 10 || words[i + 1].size() != 4) continue;
        const std::optional<Stamp> time =
            parseStamp(std::string(words[i]) + " " + std::string(words[i + 1]), DateOrder::MonthFirst);
        if (time && time->kind == Stamp::Kind::Local) pair.time = *time;
    }
    return pair;
}

}  // namespace pyrodesic
