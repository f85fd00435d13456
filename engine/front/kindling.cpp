#include "engine/front/kindling.h"

#include <algorithm>

#include "engine/front/shape_cells.h"
#include "engine/metric/coefficients.h"

namespace pyrodesic {

Kindling::Kindling(const Setting& setting, ArrivalGrid& arrivals)
    : setting_(setting), arrivals_(arrivals), sites_(setting.grid) {}

Kindling::Site& Kindling::siteAt(Cell cell) {
    std::unique_ptr<Site>& site = sites_.slot(cell);
    if (!site) {
        const Plot plot(setting_, cell);
        plot.describe(arrivals_.tile(cell));
        site = std::make_unique<Site>(Site{plot.patch->covers(), {}, nullptr});
        for (int i = 0; i < kTileCells; ++i)
            site->covers[i] = plot.unburnable[i] ? kUnburnable : site->covers[i];
        for (const Wall& wall : plot.walls) site->walled.set(wall.index);
    }
    return *site;
}

Cover Kindling::coverAt(Cell cell) {
    return setting_.grid.contains(cell) ? siteAt(cell).covers[indexInTile(cell)] : kUnburnable;
}

std::array<float, 4> Kindling::pacesAt(Cell cell, double minutes) {
    Site& site = siteAt(cell);
    if (!site.patch) site.patch = setting_.medium.patch(tileWindow(cell));
    const Coefficients<float> metric = coefficientsOf<float>(site.patch->spread(indexInTile(cell), minutes));
    return {travelMinutes<float>(metric, {1, 0}), travelMinutes<float>(metric, {0, 1}),
            travelMinutes<float>(metric, {-1, 0}), travelMinutes<float>(metric, {0, -1})};
}

int Kindling::clearRings(Cell cell, double minutes, int most) {
    constexpr float kAlikeRatio = 1.08F;
    if (minutes >= setting_.epochs.durationMinutes()) return 0;
    const Cover cover = coverAt(cell);
    const std::array<float, 4> own = pacesAt(cell, minutes);
    for (int rings = 1; rings <= most; ++rings) {
        const Window block = Window{cell.column, cell.row, 1, 1}.grown(rings);
        for (int i = 0; i < static_cast<int>(block.size()); ++i) {
            const Cell other = block.cellAt(i);
            if (coverAt(other) != cover || siteAt(other).walled[indexInTile(other)]) return rings - 1;
            const std::array<float, 4> paces = pacesAt(other, minutes);
            for (std::size_t k = 0; k < own.size(); ++k) {
                if (std::max(own[k], paces[k]) > kAlikeRatio * std::min(own[k], paces[k])) return rings - 1;
            }
        }
    }
    return most;
}

void Kindling::addSparks(const Spark& spark, bool isPoint, std::vector<Spark>& sparks) {
    const Vec2 middle = (spark.from + spark.to) / 2.0;
    const Window own{spark.cell.column, spark.cell.row, 1, 1};
    if (setting_.barriers.hides(spark.cell, middle, spark.minutes)) {
        // Walls follow cell sides, so this cell is on the far side of the barrier. The fire starts in the
        // nearest one on its own side.
        const Window block = overlapOf(own.grown(1), setting_.grid.window());
        std::vector<Cell> seen;
        for (int i = 0; i < static_cast<int>(block.size()); ++i) {
            if (!setting_.barriers.hides(block.cellAt(i), middle, spark.minutes))
                seen.push_back(block.cellAt(i));
        }
        const auto nearest = std::min_element(seen.begin(), seen.end(), [&](Cell a, Cell b) {
            return length(setting_.grid.centre(a) - middle) < length(setting_.grid.centre(b) - middle);
        });
        if (nearest != seen.end() && coverAt(*nearest) != kUnburnable) {
            sparks.push_back({*nearest, spark.from, spark.to, spark.minutes});
        }
        return;
    }
    if (coverAt(spark.cell) == kUnburnable) return;
    // Close to a source, time bends too sharply to be interpolated along a side. Where the ground is alike,
    // the cells there are reached in a straight line instead.
    const Window block = own.grown(clearRings(spark.cell, spark.minutes, isPoint ? 2 : 1));
    for (int i = 0; i < static_cast<int>(block.size()); ++i) {
        sparks.push_back({block.cellAt(i), spark.from, spark.to, spark.minutes});
    }
}

std::vector<Spark> Kindling::sparksOf(const Ignition& ignition) {
    const Grid& grid = setting_.grid;
    std::vector<Spark> sparks;
    forEachSegment(ignition.shape, [&](Vec2 start, Vec2 end) {
        forEachPiece(grid, start, end, [&](Cell cell, Vec2 from, Vec2 to) {
            const std::size_t before = sparks.size();
            addSparks({cell, from, to, ignition.minutes}, start == end, sparks);
            // What lies on a cell's west or south side lights the cell beyond too.
            const Vec2 inset =
                (from + to) / 2.0 - Vec2{cell.column * grid.cellWidthM, cell.row * grid.cellHeightM};
            if (sparks.size() > before + 1) return;
            for (const Cell step : {Cell{-1, 0}, Cell{0, -1}, Cell{-1, -1}}) {
                const bool touches =
                    (step.column == 0 || inset.x < 1e-6) && (step.row == 0 || inset.y < 1e-6);
                if (touches && grid.contains(cell + step))
                    addSparks({cell + step, from, to, ignition.minutes}, false, sparks);
            }
        });
    });
    return sparks;
}

bool Kindling::fill(const Ignition& ignition) {
    if (ignition.shape.kind != Shape::Kind::Polygon) return false;
    const Window window = windowAround(setting_.grid, ignition.shape);
    if (window.size() > kMaxBurnedCells) {
        std::int64_t cells = 0;
        forEachCellInside(setting_.grid, window, ignition.shape, [&](Cell) { checkFireSize(++cells); });
    }
    const auto minutes = static_cast<float>(ignition.minutes);
    bool any = false;
    forEachCellInside(setting_.grid, window, ignition.shape, [&](Cell cell) {
        if (coverAt(cell) == kUnburnable) return;
        any = true;
        Arrival& arrival = arrivals_.tile(cell).cells[indexInTile(cell)];
        if (minutes <= arrival.minutes && ignition.minutes <= setting_.epochs.durationMinutes()) {
            arrival = {minutes, {}, {}};
        }
    });
    return any;
}

}  // namespace pyrodesic
