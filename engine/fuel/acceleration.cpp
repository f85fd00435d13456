#include "engine/fuel/acceleration.h"

#include <algorithm>
#include <bitset>
#include <cmath>

#include "engine/fuel/fbp.h"

namespace pyrodesic {
namespace {

/// After so many times 1/α the correction is below 10⁻⁴ of 1/α.
constexpr double kSettledAfter = 10;

/// Solves x − 1 + e^−x = y, that is αt from ατ. Newton's steps fall steadily from this start.
double acceleratedTime(double y) {
    if (y <= 0) return 0;
    double x = y + std::sqrt(2 * y);
    for (int step = 0; step < 6; ++step) x += (x + std::expm1(-x) - y) / std::expm1(-x);
    return x;
}

bool liesOn(const Grid& grid, Vec2 point) {
    return point.x >= 0 && point.y >= 0 && point.x < grid.columns * grid.cellWidthM &&
           point.y < grid.rows * grid.cellHeightM;
}

/// α for the first of the points that has fuel.
double accelerationOf(const FuelMedium& medium, const Ignition& ignition) {
    const Grid& grid = medium.grid();
    for (const Path& path : ignition.shape.paths) {
        for (const Vec2 point : path) {
            if (!liesOn(grid, point)) continue;
            const Cell cell = grid.cellAt(point);
            const std::unique_ptr<FuelPatch> patch = medium.fuelPatch({cell.column, cell.row, 1, 1});
            if (patch->covers()[0] == kUnburnable) continue;
            const FuelType* type = patch->fuelType(0);
            const bool closed = type != nullptr && type->closedCanopy;
            return fbpAcceleration(closed ? patch->head(0, ignition.minutes).behaviour.crownFraction : 0);
        }
    }
    return fbpAcceleration(0);
}

void recount(Solution& solution, double durationMinutes) {
    const Window inner = solution.arrivals.grid().window().grown(-1);
    solution.burnedCells = 0;
    solution.edgeMinutes.reset();
    for (const ArrivalTile* tile : solution.arrivals.tiles()) {
        for (int index = 0; index < kTileCells; ++index) {
            const double minutes = tile->cells[index].minutes;
            if (minutes > durationMinutes) continue;
            ++solution.burnedCells;
            if (!inner.contains(tile->window.cellAt(index)))
                solution.edgeMinutes = std::min(minutes, solution.edgeMinutes.value_or(minutes));
        }
    }
}

/// Remembers the cells that were corrected, since the fires of two points may meet.
class CorrectedCells {
public:
    explicit CorrectedCells(const Grid& grid) : tiles_(grid) {}

    /// False if the cell was there already.
    bool add(Cell cell) {
        auto& tile = tiles_.slot(cell);
        if (!tile) tile = std::make_unique<std::bitset<kTileCells>>();
        const bool fresh = !tile->test(indexInTile(cell));
        tile->set(indexInTile(cell));
        return fresh;
    }

private:
    Tiles<std::bitset<kTileCells>> tiles_;
};

}  // namespace

Acceleration::Acceleration(const FuelMedium& medium, const Scenario& scenario)
    : delayed_(scenario), durationMinutes_(scenario.durationMinutes) {
    for (Ignition& ignition : delayed_.ignitions) {
        if (ignition.shape.kind != Shape::Kind::Points || ignition.minutes > durationMinutes_) continue;
        const double rate = accelerationOf(medium, ignition);
        for (const Path& path : ignition.shape.paths) {
            for (const Vec2 point : path) {
                if (liesOn(medium.grid(), point)) starts_.push_back({point, ignition.minutes, rate});
            }
        }
        const double lead = std::exp(-rate * (durationMinutes_ - ignition.minutes)) / rate;
        delayed_.durationMinutes = std::max(delayed_.durationMinutes, durationMinutes_ + lead);
        ignition.minutes += 1 / rate;
    }
}

void Acceleration::correct(Solution& solution) const {
    if (starts_.empty() || solution.cancelled) return;
    ArrivalGrid& arrivals = solution.arrivals;
    const Grid& grid = arrivals.grid();
    CorrectedCells corrected(grid);
    for (const Start& start : starts_) {
        const Cell origin = grid.cellAt(start.point);
        std::vector<Cell> open{origin};
        while (!open.empty()) {
            const Cell from = open.back();
            open.pop_back();
            const Window around = Window{from.column, from.row, 1, 1}.grown(1);
            for (int index = 0; index < 9; ++index) {
                const Cell cell = around.cellAt(index);
                const Arrival found = arrivals.at(cell);
                const double steady = start.rate * (found.minutes - start.minutes) - 1;
                // Fire that runs toward the point is another fire's.
                const bool own =
                    steady > -1e-3 && dot(widen(found.velocity), grid.centre(cell) - start.point) >= 0;
                if (!own || steady > kSettledAfter || !corrected.add(cell)) continue;
                const double elapsed = acceleratedTime(steady);
                const auto share = static_cast<float>(std::max(-std::expm1(-elapsed), 0.01));
                arrivals.tile(cell).cells[indexInTile(cell)] = {
                    static_cast<float>(start.minutes + elapsed / start.rate), found.slowness / share,
                    share * found.velocity};
                open.push_back(cell);
            }
        }
    }
    recount(solution, durationMinutes_);
}

}  // namespace pyrodesic
