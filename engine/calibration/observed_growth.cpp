#include "engine/calibration/observed_growth.h"

#include <algorithm>
#include <bitset>
#include <cmath>
#include <string>

#include "engine/core/input_error.h"
#include "engine/front/shape_cells.h"

namespace pyrodesic {
namespace {

constexpr int kSamplesAcross = 4;
constexpr int kSamplesInCell = kSamplesAcross * kSamplesAcross;

/// A fit takes some hundred fires of this size: an hour's work.
constexpr std::size_t kMostObservedCells = 10'000'000;

double sampledShare(unsigned bits) {
    return static_cast<double>(std::bitset<kSamplesInCell>(bits).count()) / kSamplesInCell;
}

/// The share of a cell behind a straight front.
double burnedShare(const Arrival& arrival, const Grid& grid, double minutes) {
    if (arrival.minutes == kNever) return 0;
    const double crossingMinutes =
        std::hypot(arrival.slowness.x * grid.cellWidthM, arrival.slowness.y * grid.cellHeightM);
    if (!(crossingMinutes > 0)) return arrival.minutes <= minutes ? 1 : 0;
    return std::clamp(0.5 + (minutes - arrival.minutes) / crossingMinutes, 0.0, 1.0);
}

}  // namespace

double ObservedGrowth::Samples::gain(int index) const {
    return sampledShare(seen[index] & ~unsigned{lit[index]});
}

ObservedGrowth::ObservedGrowth(const Grid& grid, const std::vector<Sighting>& sightings,
                               const std::vector<Ignition>& ignitions, double minutes)
    : grid_(grid), minutes_(minutes), samples_(grid) {
    for (const Sighting& sighting : sightings) {
        if (sighting.minutes <= minutes) mark(sighting.shape, &Samples::seen);
    }
    for (const Ignition& ignition : ignitions) {
        if (ignition.minutes <= minutes && ignition.shape.kind == Shape::Kind::Polygon)
            mark(ignition.shape, &Samples::lit);
    }
    for (const Window& tile : tiles_) {
        const Samples& samples = *samples_.find({tile.column, tile.row});
        for (int i = 0; i < kTileCells; ++i) cells_ += samples.gain(i);
    }
}

void ObservedGrowth::mark(const Shape& polygon, Layer layer) {
    const Grid fine{grid_.columns * kSamplesAcross, grid_.rows * kSamplesAcross,
                    grid_.cellWidthM / kSamplesAcross, grid_.cellHeightM / kSamplesAcross};
    forEachCellInside(fine, windowAround(fine, polygon), polygon, [&](Cell point) {
        const Cell cell{point.column / kSamplesAcross, point.row / kSamplesAcross};
        std::unique_ptr<Samples>& samples = samples_.slot(cell);
        if (!samples) {
            if (tiles_.size() * kTileCells > kMostObservedCells) {
                throw InputError("OBSERVED and IGNITION cover more than " +
                                 std::to_string(kMostObservedCells / 1'000'000) +
                                 " million cells, which is the limit for a fit. Give a larger CELL_SIZE.");
            }
            samples = std::make_unique<Samples>();
            tiles_.push_back(tileWindow(cell));
        }
        const int bit = point.row % kSamplesAcross * kSamplesAcross + point.column % kSamplesAcross;
        ((*samples).*layer)[indexInTile(cell)] |= 1U << bit;
    });
}

double ObservedGrowth::overlapWith(const ArrivalGrid& arrivals) const {
    static const Samples kNothingSeen;
    double simulated = 0;
    double both = 0;
    for (const ArrivalTile* tile : arrivals.tiles()) {
        const Samples* found = samples_.find({tile->window.column, tile->window.row});
        const Samples& samples = found != nullptr ? *found : kNothingSeen;
        for (int i = 0; i < kTileCells; ++i) {
            const double burned = burnedShare(tile->cells[i], grid_, minutes_);
            if (burned == 0) continue;
            const double gain = std::max(burned - sampledShare(samples.lit[i]), 0.0);
            simulated += gain;
            both += std::min(gain, samples.gain(i));
        }
    }
    return simulated + cells_ > 0 ? 2 * both / (simulated + cells_) : 1;
}

std::map<int, double> ObservedGrowth::cellsByFuel(const FuelMedium& medium) const {
    std::map<int, double> cells;
    for (const Window& tile : tiles_) {
        const Samples& samples = *samples_.find({tile.column, tile.row});
        const std::unique_ptr<FuelPatch> patch = medium.fuelPatch(tile);
        for (int i = 0; i < kTileCells; ++i) {
            if (samples.gain(i) > 0 && patch->covers()[i] != kUnburnable && patch->fuelType(i) != nullptr)
                cells[patch->fuelType(i)->number] += samples.gain(i);
        }
    }
    return cells;
}

}  // namespace pyrodesic
