#include "engine/fuel/data_lines.h"

#include <algorithm>
#include <utility>

#include "engine/text/strings.h"

namespace pyrodesic {

std::vector<WordLine> dataLines(const TextFile& file, std::size_t numbers, const std::string& form,
                                const FuelSystem* system) {
    const auto isNumber = [](const std::string& word) { return parseNumber(word).has_value(); };
    std::vector<WordLine> lines;
    for (WordLine& line : wordLines(file)) {
        const std::vector<std::string>& words = line.words;
        const auto found = static_cast<std::size_t>(std::count_if(words.begin(), words.end(), isNumber));
        const bool named = system != nullptr && words.size() > 1 &&
                           (words[1].empty() || isDigit(words[1][0])) && system->named(words[0]);
        if (named || isNumber(words[0]) || (found >= numbers && 2 * found >= words.size()))
            lines.push_back(std::move(line));
    }
    if (lines.empty()) failIn(file.name, 0, "there is no line of data. " + form);
    return lines;
}

TextFile blockOfInputs(const TextFile& file, const std::string& keyword) {
    TextFile block{file.name, {}};
    bool found = false;
    bool inside = false;
    for (const std::string_view line : split(file.text, '\n')) {
        const std::size_t colon = line.find(':');
        const std::string_view name = trimmed(line.substr(0, colon));
        const bool setting =
            colon != std::string_view::npos && !name.empty() && isLetter(name[0]) && !contains(name, " ");
        if (setting) inside = nameKey(name) == nameKey(keyword);
        found = found || inside;
        if (inside && !setting) block.text += line;
        block.text += '\n';
    }
    return found ? block : file;
}

int fuelCodeAt(const TextFile& file, const WordLine& line, std::size_t index, const std::string& what) {
    const std::optional<int> code = asFuelCode(numberAt(file, line, index, what));
    if (!code || *code < 0)
        failIn(file.name, line.line,
               what + " is " + inQuotes(line.words[index]) + ", but must be a whole number.");
    return *code;
}

}  // namespace pyrodesic
