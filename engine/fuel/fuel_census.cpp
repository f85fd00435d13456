#include "engine/fuel/fuel_census.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

constexpr std::size_t kWholeCensusCells = 3'000'000;
constexpr int kPartCensusSide = 1024;
constexpr int kCanopySampleSide = 512;
constexpr int kCensusBlockSide = 256;
constexpr std::size_t kCodesListed = 12;
/// A map with more distinct values than this holds no codes, and counting them all would be slow.
constexpr std::size_t kMostDistinctCodes = 20'000;

Window squareWithin(const Window& whole, Cell middle, int side) {
    const int columns = std::min(side, whole.columns);
    const int rows = std::min(side, whole.rows);
    return {std::clamp(middle.column - side / 2, whole.column, whole.column + whole.columns - columns),
            std::clamp(middle.row - side / 2, whole.row, whole.row + whole.rows - rows), columns, rows};
}

std::string cellsInWords(std::int64_t cells) {
    return std::to_string(cells) + (cells == 1 ? " cell" : " cells");
}

/// How often each value of a fuel map occurs.
class CodeTally {
public:
    void add(const FuelInputs& inputs, const Window& block) {
        std::vector<float> heights;
        const std::vector<float> values = inputs.codes.field->read(block, 0);
        for (std::size_t i = 0; i < values.size(); ++i) {
            const float value = values[i];
            const int small = value >= 0 && value < kSmallCodes ? static_cast<int>(value) : 0;
            if (static_cast<float>(small) == value) {
                ++small_[small];
            } else if (!isNoData(value)) {
                ++others_[value];
            } else {
                if (heights.empty()) heights = inputs.heights->read(block, 0);
                noData_ += std::isnan(heights[i]) ? 0 : 1;
            }
        }
    }

    [[nodiscard]] bool overflows() const { return others_.size() > kMostDistinctCodes; }
    [[nodiscard]] std::int64_t noData() const { return noData_; }

    /// The commonest first.
    [[nodiscard]] std::vector<std::pair<float, std::int64_t>> counts() const {
        std::vector<std::pair<float, std::int64_t>> all(others_.begin(), others_.end());
        for (int code = 0; code < kSmallCodes; ++code) {
            if (small_[code] > 0) all.emplace_back(static_cast<float>(code), small_[code]);
        }
        std::stable_sort(all.begin(), all.end(),
                         [](const auto& a, const auto& b) { return a.second > b.second; });
        return all;
    }

private:
    static constexpr int kSmallCodes = 2048;
    std::array<std::int64_t, kSmallCodes> small_{};
    std::map<float, std::int64_t> others_;
    std::int64_t noData_ = 0;
};

void sortOutCodes(const FuelInputs& inputs, const CodeTally& tally, FuelCensus& census) {
    std::vector<std::string> unknown;
    bool fractions = false;
    for (const auto& [value, cells] : tally.counts()) {
        const std::optional<int> code = asFuelCode(value);
        const FuelType* type = code ? inputs.system->find(*code) : nullptr;
        if (type == nullptr) {
            unknown.push_back(formatNumber(value, 4) + " (" + cellsInWords(cells) + ")");
            fractions = fractions || value != std::floor(value);
        } else if (type->make) {
            census.fuels.push_back({type->name, cells, *code});
        } else {
            census.unburnableCells += cells;
        }
    }
    if (unknown.empty()) return;
    const std::size_t more = unknown.size() - std::min(unknown.size(), kCodesListed);
    unknown.resize(unknown.size() - more);
    throw InputError(
        "There are unknown codes in " + inputs.codes.name + ": " + joined(unknown, ", ") +
        (more > 0 ? " and " + std::to_string(more) + " more. " : ". ") +
        (fractions ? "Codes are whole numbers: if the map was resampled, do it again by nearest neighbour. "
                   : "") +
        unknownCodeAdvice(*inputs.system));
}

/// A wrong unit makes all of a layer's values too large, which is refused, or all too small.
void sampleCanopy(const CanopyLayers& layers, const Window& sample, FuelCensus& census) {
    constexpr std::array<float, 4> kSuspiciousTops{0.0501F, 5, 0, 0.0099F};
    constexpr std::array<const char*, 4> kUnits{" of the ground", " m", " m", " kg/m³"};
    for (std::size_t part = 0; part < layers.size(); ++part) {
        const MapLayer& layer = layers[part];
        if (!layer) continue;
        float top = -1;
        for (const float raw : layer.field->read(sample, 0)) {
            if (isNoData(raw)) continue;
            const float value = raw * layer.scale;
            if (value < 0 || value > kCanopyLimits[part]) refuseCanopy(layers, part, value);
            top = std::max(top, value);
        }
        if (top < 0) {
            census.warnings.push_back("There are no values in " + layer.name +
                                      " where it was sampled. Ground that it does not cover has no canopy.");
        } else if (layer.scale < 1 && top > 0 && top < kSuspiciousTops[part]) {
            census.warnings.push_back("The largest value sampled in " + layer.name + ", " +
                                      formatNumber(top / layer.scale, 4) + ", is read as only " +
                                      formatNumber(top, 4) + kUnits[part] +
                                      ". Check CANOPY_UNITS; cover is in percent.");
        }
    }
}

}  // namespace

std::string FuelCensus::describe() const {
    constexpr std::size_t kNamed = 8;
    std::vector<Share> shares(fuels.begin(),
                              fuels.begin() + static_cast<int>(std::min(kNamed, fuels.size())));
    Share others{std::to_string(fuels.size() - shares.size()) + " more"};
    for (std::size_t i = shares.size(); i < fuels.size(); ++i) others.cells += fuels[i].cells;
    shares.insert(shares.end(), {others, {"not burnable", unburnableCells}, {"no data", noDataCells}});
    double total = 0;
    for (const Share& share : shares) total += static_cast<double>(share.cells);
    std::vector<std::string> pieces;
    for (const Share& share : shares) {
        if (share.cells == 0) continue;
        const double percent = 100 * static_cast<double>(share.cells) / total;
        pieces.push_back(share.name + (percent < 0.5 ? " <1" : " " + formatNumber(percent, 0)) + "%");
    }
    return joined(pieces, ", ");
}

bool FuelCensus::looksLikeFbpOrKitral() const {
    const auto countWithin = [&](int least, int most) {
        return static_cast<std::size_t>(std::count_if(fuels.begin(), fuels.end(), [&](const Share& fuel) {
            return fuel.code >= least && fuel.code <= most;
        }));
    };
    const std::size_t low = countWithin(1, 13);
    const std::size_t high = countWithin(100, 105);
    return low > 0 && high > 0 && low + high == fuels.size();
}

Window censusWindow(const Grid& grid, Vec2 around) {
    if (grid.window().size() <= kWholeCensusCells) return grid.window();
    const Vec2 inside{std::clamp(around.x, 0.0, grid.columns * grid.cellWidthM),
                      std::clamp(around.y, 0.0, grid.rows * grid.cellHeightM)};
    return squareWithin(grid.window(), grid.cellAt(inside), kPartCensusSide);
}

FuelCensus takeCensus(const FuelInputs& inputs, const Window& window, const Progress& progress) {
    CodeTally tally;
    const Window scanned = inputs.codes.field->constant(0) ? Window{window.column, window.row, 1, 1} : window;
    for (int row = 0; row < scanned.rows; row += kCensusBlockSide) {
        for (int column = 0; column < scanned.columns && !tally.overflows(); column += kCensusBlockSide) {
            if (!carryOn(progress, static_cast<double>(row) / scanned.rows)) return {};
            tally.add(inputs, {scanned.column + column, scanned.row + row,
                               std::min(kCensusBlockSide, scanned.columns - column),
                               std::min(kCensusBlockSide, scanned.rows - row)});
        }
    }
    FuelCensus census;
    census.noDataCells = tally.noData();
    sortOutCodes(inputs, tally, census);
    if (census.noDataCells > 0) {
        census.warnings.push_back("There is no value in " + inputs.codes.name + " for " +
                                  cellsInWords(census.noDataCells) + " of the DEM. They do not burn.");
    }
    const Cell middle{window.column + window.columns / 2, window.row + window.rows / 2};
    sampleCanopy(inputs.canopy, squareWithin(window, middle, kCanopySampleSide), census);
    return census;
}

std::string unknownCodeAdvice(const FuelSystem& system) {
    return "No such fuel is defined in " + system.name +
           ". Choose the map's own FUEL_SYSTEM, or give a FUEL_TABLE that says what each code means.";
}

void refuseCanopy(const CanopyLayers& layers, std::size_t part, float value) {
    const MapLayer& layer = layers[part];
    throw InputError("There is the value " + formatNumber(value / layer.scale) + " in " + layer.name +
                     ", but in its unit it must lie from 0 to " +
                     formatNumber(kCanopyLimits[part] / layer.scale, 0) +
                     ". Check CANOPY_UNITS and the layer's NoData value.");
}

}  // namespace pyrodesic
