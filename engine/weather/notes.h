#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

namespace pyrodesic {

/// What was understood of the weather, for the log.
struct WeatherNotes {
    std::vector<std::string> facts;
    std::vector<std::string> warnings;

    void tell(std::string fact) { addOnce(facts, std::move(fact)); }
    void warn(std::string warning) { addOnce(warnings, std::move(warning)); }

private:
    static void addOnce(std::vector<std::string>& lines, std::string line) {
        if (std::find(lines.begin(), lines.end(), line) == lines.end()) lines.push_back(std::move(line));
    }
};

}  // namespace pyrodesic
