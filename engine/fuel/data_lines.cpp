#include "engine/fuel/data_lines.h"

#include <algorithm>
#include <utility>

#include "engine/fuel/fuel_system.h"
#include "engine/text/strings.h"

namespace pyrodesic {

std::vector<WordLine> dataLines(const TextFile& file, std::size_t numbers, const std::string& form) {
    const auto isNumber = [](const std::string& word) { return parseNumber(word).has_value(); };
    std::vector<WordLine> lines;
    for (WordLine& line : wordLines(file)) {
        const std::vector<std::string>& words = line.words;
        const auto found = static_cast<std::size_t>(std::count_if(words.begin(), words.end(), isNumber));
        if (isNumber(words[0]) || (found >= numbers && 2 * found >= words.size()))
            lines.push_back(std::move(line));
    }
    if (lines.empty()) failIn(file.name, 0, "there is no line of data. " + form);
    return lines;
}

int fuelCodeAt(const TextFile& file, const WordLine& line, std::size_t index, const std::string& what) {
    const std::optional<int> code = asFuelCode(numberAt(file, line, index, what));
    if (!code || *code < 0)
        failIn(file.name, line.line,
               what + " is " + inQuotes(line.words[index]) + ", but must be a whole number.");
    return *code;
}

}  // namespace pyrodesic
