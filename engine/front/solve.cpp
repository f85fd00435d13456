#include "engine/front/solve.h"

#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <string>

#include "engine/core/input_error.h"
#include "engine/front/crossing/crossing.h"
#include "engine/front/fan/fan.h"
#include "engine/front/handover.h"
#include "engine/front/kindling.h"

namespace pyrodesic {
namespace {

/// One solve: rays first, then cell crossing wherever they fell short.
class Solver {
public:
    Solver(const Medium& medium, const Scenario& scenario, const Progress& progress, Solution& solution)
        : scenario_(scenario),
          progress_(progress),
          solution_(solution),
          arrivals_(solution.arrivals),
          setting_{medium, medium.grid(), Barriers(medium.grid(), scenario.barriers),
                   Epochs(medium.keyMinutes(), scenario.durationMinutes), scenario.spotter != nullptr},
          kindling_(setting_, arrivals_),
          crossing_(setting_, arrivals_) {}

    /// Returns false if cancelled.
    bool run() {
        for (std::size_t i = 0; i < scenario_.ignitions.size(); ++i) {
            if (!ignite(scenario_.ignitions[i])) solution_.unlitIgnitions.push_back(i);
            if (!goesOn(0)) return false;
        }
        // Embers must start their fires in order of time, which only cell crossing keeps.
        if (scenario_.rays && !scenario_.spotter && !traceRays()) return false;
        if (!crossCells()) return false;
        crossing_.overrun();
        surveyFire();
        return true;
    }

private:
    static constexpr double kRaysShare = 0.3;

    /// Tells the progress now and then, and whether to go on.
    bool goesOn(double share) {
        // The tiles round a fire's edge are part empty, hence the slack.
        checkFireSize(static_cast<std::int64_t>(arrivals_.tiles().size()) * kTileCells * 3 / 4);
        const auto now = std::chrono::steady_clock::now();
        if (now < nextReport_) return true;
        nextReport_ = now + std::chrono::milliseconds(20);
        return carryOn(progress_, share);
    }

    /// The share of the final area that a steady fire has burned by a time.
    [[nodiscard]] double areaShare(double minutes) const {
        const double share = std::clamp(minutes / scenario_.durationMinutes, 0.0, 1.0);
        return share * share;
    }

    bool ignite(const Ignition& ignition) {
        const std::vector<Spark> sparks = kindling_.sparksOf(ignition);
        const bool filled = kindling_.fill(ignition);
        if (ignition.minutes <= scenario_.durationMinutes) {
            for (const Spark& spark : sparks) crossing_.post(spark);
        }
        return filled || !sparks.empty();
    }

    bool traceRays() {
        SmoothGround ground(setting_, arrivals_);
        Fan fan(setting_, ground, arrivals_);
        for (const Ignition& ignition : scenario_.ignitions) {
            if (ignition.minutes < scenario_.durationMinutes) fan.ignite(ignition);
            if (!goesOn(0)) return false;
        }
        while (!fan.done()) {
            if (!goesOn(kRaysShare * areaShare(fan.nextStrand().minutes))) return false;
            fan.advance();
        }
        // Posting adds tiles, which hold nothing yet.
        const std::vector<const ArrivalTile*> tiles = arrivals_.tiles();
        for (const ArrivalTile* tile : tiles) {
            handOver(setting_, ground, arrivals_, *tile, crossing_);
            ground.forgetIdle();
            if (!goesOn(kRaysShare)) return false;
        }
        return true;
    }

    bool crossCells() {
        const auto duration = static_cast<float>(scenario_.durationMinutes);
        float listedBefore = -kNever;
        for (;;) {
            float settled = crossing_.nextMinutes();
            if (scenario_.spotter) {
                // A new fire may be as early as any cell that was not listed before.
                const float before = std::min(settled, duration);
                const std::vector<Cell> burned = crossing_.listBurned(before);
                if (!burned.empty()) {
                    for (const Ignition& spot : scenario_.spotter(arrivals_, burned)) ignite(spot);
                }
                settled = std::min(crossing_.nextMinutes(), listedBefore);
                listedBefore = before;
            }
            if (crossing_.nextMinutes() > duration) return true;
            if (!goesOn(kRaysShare + (1 - kRaysShare) * areaShare(settled))) return false;
            crossing_.advance(settled);
        }
    }

    /// Counts the fire, notes when it reached the edge, and describes the ground next to it.
    void surveyFire() {
        const std::vector<const ArrivalTile*> tiles = arrivals_.tiles();
        const auto duration = static_cast<float>(scenario_.durationMinutes);
        std::atomic<std::int64_t> burned = 0;
        tbb::parallel_for(std::size_t{0}, tiles.size(), [&](std::size_t i) {
            burned += std::count_if(tiles[i]->cells.begin(), tiles[i]->cells.end(),
                                    [&](const Arrival& cell) { return cell.minutes <= duration; });
        });
        solution_.burnedCells = burned;
        for (const ArrivalTile* tile : tiles) {
            describe({tile->window.column, tile->window.row});
            const Window around = tile->window.grown(1);
            bool surrounded = overlapOf(around, setting_.grid.window()).size() == around.size();
            for (int i = 0; i < 9 && surrounded; ++i) {
                surrounded = arrivals_.findTile({around.column + i % 3 * (kTileSide + 1) / 2,
                                                 around.row + i / 3 * (kTileSide + 1) / 2}) != nullptr;
            }
            if (!surrounded) surveyRim(*tile, duration);
        }
    }

    void surveyRim(const ArrivalTile& tile, float duration) {
        const Window inner = overlapOf(tile.window, setting_.grid.window()).grown(-1);
        for (int index = 0; index < kTileCells; ++index) {
            const double minutes = tile.cells[index].minutes;
            const Cell cell = tile.window.cellAt(index);
            if (minutes > duration || inner.contains(cell)) continue;
            for (int i = 0; i < 9; ++i) {
                const Cell next = cell + Cell{i % 3 - 1, i / 3 - 1};
                if (setting_.grid.contains(next)) {
                    describe(next);
                } else {
                    solution_.edgeMinutes = std::min(minutes, solution_.edgeMinutes.value_or(minutes));
                }
            }
        }
    }

    void describe(Cell cell) {
        ArrivalTile& tile = arrivals_.tile(cell);
        if (!tile.described) Plot(setting_, cell).describe(tile);
    }

    const Scenario& scenario_;
    const Progress& progress_;
    Solution& solution_;
    ArrivalGrid& arrivals_;
    const Setting setting_;
    Kindling kindling_;
    Crossing crossing_;
    std::chrono::steady_clock::time_point nextReport_;
};

}  // namespace

void checkFireSize(std::int64_t cells) {
    if (cells <= kMaxBurnedCells) return;
    throw InputError(
        "The fire burns more than " + std::to_string(kMaxBurnedCells / 1'000'000) +
        " million cells, which is the limit. Use a larger cell size (CELL_SIZE) or a shorter duration.");
}

Solution solve(const Medium& medium, const Scenario& scenario, const Progress& progress) {
    Solution solution{ArrivalGrid(medium.grid()), false, 0, std::nullopt, {}};
    const int cores = tbb::info::default_concurrency();
    tbb::task_arena arena(scenario.threads > 0 ? std::min(scenario.threads, cores) : cores);
    arena.execute([&] { solution.cancelled = !Solver(medium, scenario, progress, solution).run(); });
    return solution;
}

}  // namespace pyrodesic
