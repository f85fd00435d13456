#include "engine/features/pockets.h"

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>

#include "engine/features/holes.h"
#include "engine/features/last_exits.h"
#include "engine/features/regions.h"

namespace pyrodesic {
namespace {

/// Measures the regions of cells that burn after their last exit. Threads may share it for different regions.
class PocketSurvey {
public:
    PocketSurvey(const Fire& fire, const std::vector<std::unique_ptr<ExitTile>>& tiles,
                 const Regions& regions)
        : fire_(fire), tiles_(tiles), regions_(regions), entered_(tiles.size()) {}

    /// Whether a run and the row above it hold a block of 2 × 2 cells of a pocket.
    [[nodiscard]] bool holdsBlock(const Regions::Run& run) const {
        const ExitTile& tile = *tiles_[run.tile];
        const float closed = tile.lastExit[run.row][run.column];
        const float* own = &tile.minutes[run.row][run.column];
        const float* above = own + PaddedTile::kSide;
        for (int i = 0; i < run.cells; ++i) {
            if (soonerOf(own[i + 1], soonerOf(above[i], above[i + 1])) > closed) return true;
        }
        return false;
    }

    Pocket measure(int region) {
        Tally tally;
        regions_.forEachRun(region, [&](const Regions::Run& run) { add(run, tally); });
        const std::int64_t fuelLeft = countFuelLeft(std::move(tally.entries));
        const Arrival& gate = fire_.arrivals.at(*tally.gate);
        const double cellHectares = fire_.grid().cellHectares();
        Pocket pocket;
        pocket.closedMinutes = gate.minutes;
        pocket.closedAt = fire_.grid().centre(*tally.gate);
        pocket.last = tally.last;
        pocket.lastMinutes = std::max(tally.lastMinutes, gate.minutes);
        pocket.rateMMin = (tally.rateSum + rateOf(gate)) / static_cast<double>(tally.burned + 1);
        pocket.outlasts = fuelLeft > 0;
        pocket.fuelHectares = static_cast<double>(tally.burned + fuelLeft) * cellHectares;
        pocket.noFuelHectares = static_cast<double>(tally.unburned - fuelLeft) * cellHectares;
        return pocket;
    }

private:
    struct Tally {
        std::optional<Cell> gate;
        Cell last;
        float lastMinutes = -kNever;
        std::int64_t burned = 0;
        std::int64_t unburned = 0;
        double rateSum = 0;
        /// Unburned fuel that the fire is about to enter.
        std::vector<Cell> entries;
    };

    static float rateOf(const Arrival& arrival) {
        return arrival.slowness != Vec2f{} ? 1 / length(arrival.slowness) : 0;
    }

    void add(const Regions::Run& run, Tally& tally) {
        const ExitTile& tile = *tiles_[run.tile];
        const Cell first = regions_.firstCell(run);
        const float* minutes = &tile.minutes[run.row][run.column];
        const float closed = tile.lastExit[run.row][run.column];
        for (int row = -1; row <= 1 && !tally.gate; ++row) {
            for (int column = -1; column <= run.cells; ++column) {
                if (minutes[row * PaddedTile::kSide + column] == closed)
                    tally.gate = first + Cell{column, row};
            }
        }
        const ArrivalTile& arrivals = fire_.tileAt(first);
        for (int i = 0, index = indexInTile(first); i < run.cells; ++i, ++index) {
            const Cell cell = first + Cell{i, 0};
            if (minutes[i] < kNever) {
                if (minutes[i] > tally.lastMinutes)
                    std::tie(tally.last, tally.lastMinutes) = std::pair(cell, minutes[i]);
                ++tally.burned;
                tally.rateSum += rateOf(arrivals.cells[index]);
                continue;
            }
            ++tally.unburned;
            if (tally.burned == 0) tally.last = cell;
            for (int side = 0; side < 4 && !arrivals.unburnable[index]; ++side) {
                const Cell step = kSideSteps[side];
                if (minutes[i + step.column + step.row * PaddedTile::kSide] < kNever &&
                    (arrivals.walls[index] >> side & 1) == 0) {
                    tally.entries.push_back(cell);
                }
            }
        }
    }

    /// The unburned cells that the fire has a way into.
    std::int64_t countFuelLeft(std::vector<Cell> waiting) {
        const ArrivalGrid& arrivals = fire_.arrivals;
        std::int64_t count = 0;
        while (!waiting.empty()) {
            const Cell cell = waiting.back();
            waiting.pop_back();
            if (std::exchange(entered_[regions_.tileAt(cell)][indexInTile(cell)], true)) continue;
            ++count;
            for (const Side side : {kSouth, kEast, kNorth, kWest}) {
                const Cell next = cell + kSideSteps[side];
                if (!fire_.burned(arrivals.at(next)) && !arrivals.unburnable(next) &&
                    !arrivals.hasWall(cell, side)) {
                    waiting.push_back(next);
                }
            }
        }
        return count;
    }

    const Fire& fire_;
    const std::vector<std::unique_ptr<ExitTile>>& tiles_;
    const Regions& regions_;
    std::vector<std::array<bool, kTileCells>> entered_;
};

}  // namespace

bool mayHoldPocket(const Fire& fire, const ArrivalTile& tile) {
    PaddedTile minutes;
    readBurnMinutes(fire, tile.window, minutes);
    const auto unburned = [&](Cell cell) { return !fire.burned(fire.arrivals.at(cell)); };
    for (int row = 0; row < kTileSide; ++row) {
        const float* below = minutes[row - 1];
        const float* own = minutes[row];
        const float* above = minutes[row + 1];
        // Of cells with equal times, only the first in the order of rows and columns counts.
        std::uint32_t peaks = columnBits([&](int i) {
            const float before = laterOf(laterOf(below[i - 1], below[i]), laterOf(below[i + 1], own[i - 1]));
            const float after = laterOf(laterOf(above[i - 1], above[i]), laterOf(above[i + 1], own[i + 1]));
            return static_cast<int>(before < own[i]) & static_cast<int>(after <= own[i]);
        });
        for (; peaks != 0; peaks &= peaks - 1) {
            const int column = lowestBit(peaks);
            const Cell cell{tile.window.column + column, tile.window.row + row};
            if (own[column] < kNever || holeFrom(cell, fire.grid().window(), unburned)) return true;
        }
    }
    return false;
}

std::optional<std::vector<Pocket>> findPockets(const Fire& fire, const Workers& workers) {
    const auto tiles = findLastExits(fire, workers.part(0, 0.7));
    if (!tiles) return std::nullopt;
    std::vector<MaskedTile> masks;
    for (const auto& tile : *tiles) {
        MaskedTile& masked = masks.emplace_back(MaskedTile{{tile->window.column, tile->window.row}});
        for (int row = 0; row < kTileSide; ++row) {
            const float* minutes = tile->minutes[row];
            const float* lastExit = tile->lastExit[row];
            masked.mask[row] = columnBits([&](int i) { return minutes[i] > lastExit[i]; });
        }
    }
    const Regions regions(fire.grid(), std::move(masks));
    PocketSurvey survey(fire, *tiles, regions);
    std::vector<int> thick;
    std::vector<bool> isThick(regions.count());
    for (const Regions::Run& run : regions.runs()) {
        if (isThick[run.region] || !survey.holdsBlock(run)) continue;
        isThick[run.region] = true;
        thick.push_back(run.region);
    }
    std::vector<Pocket> pockets(thick.size());
    const auto measure = [&](std::size_t i) { pockets[i] = survey.measure(thick[i]); };
    if (!workers.part(0.7, 1).forEach(thick.size(), kTileBatch, measure)) return std::nullopt;
    return pockets;
}

}  // namespace pyrodesic
