#include "engine/fuel/spotting.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "engine/core/input_error.h"

namespace pyrodesic {
namespace {

/// Embers stray from the wind by up to this angle, small angles more often.
constexpr double kEmberScatterDeg = 15;

/// The random numbers of one cell, by SplitMix64 (Steele et al. 2014). The standard library's generators are
/// slow to seed, and its distributions differ between compilers.
class CellDice {
public:
    CellDice(std::uint64_t seed, Cell cell) : state_(seed) {
        state_ = next() ^ (std::uint64_t{static_cast<std::uint32_t>(cell.row)} << 32U |
                           static_cast<std::uint32_t>(cell.column));
        state_ = next();
    }

    /// In [0, 1).
    double roll() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

private:
    std::uint64_t next() {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15ULL;
        z = (z ^ z >> 30U) * 0xBF58476D1CE4E5B9ULL;
        z = (z ^ z >> 27U) * 0x94D049BB133111EBULL;
        return z ^ z >> 31U;
    }

    std::uint64_t state_;
};

}  // namespace

Spotting::Spotting(const FuelMedium& medium, const SpottingOptions& options)
    : medium_(&medium), options_(options) {
    if (!medium.canCrown()) {
        throw InputError(
            "SPOTTING is on, but embers come from burning crowns and this run has no crown fire. Give the "
            "four canopy "
            "layers and leave CROWN_FIRE on, use FBP fuels, or turn SPOTTING off.");
    }
}

Spotter Spotting::spotter() {
    return [this](const ArrivalGrid& arrivals, const std::vector<Cell>& burned) {
        std::vector<Ignition> ignitions;
        for (const Cell cell : burned) throwFrom(cell, arrivals, ignitions);
        return ignitions;
    };
}

void Spotting::throwFrom(Cell cell, const ArrivalGrid& arrivals, std::vector<Ignition>& ignitions) {
    const Grid& grid = medium_->grid();
    CellDice dice(options_.seed, cell);
    // Few cells throw anything, so the dice come before the fire behaviour.
    const auto count = static_cast<int>(options_.embersPerHectare * grid.cellHectares() + dice.roll());
    if (count == 0) return;
    const Arrival& arrival = arrivals.at(cell);
    const std::unique_ptr<FuelPatch> patch = medium_->fuelPatch({cell.column, cell.row, 1, 1});
    const Behaviour behaviour = patch->onArrival(0, arrival);
    if (behaviour.type < FireType::PassiveCrown) return;
    const Site site = patch->site(0, arrival.minutes);
    const WindHeight height = medium_->inputs().weather.windHeight;
    const double reachM = maxSpotDistanceM(options_.stand, site, behaviour, height);
    if (!(reachM > 0)) return;

    const Vec2 source = grid.centre(cell);
    for (int ember = 0; ember < count; ++ember) {
        const double distanceM = reachM * dice.roll();
        const double left = dice.roll();
        const double strayDeg = kEmberScatterDeg * (dice.roll() - left);
        const Cell target =
            grid.cellAt(source + distanceM * towardAzimuth(azimuthDeg(widen(site.heading)) + strayDeg));
        if (target == cell || !grid.contains(target)) continue;
        const double minutes =
            arrival.minutes + distanceM / (60 * windAt20Ft(site.windMS, height)) + options_.delayMinutes;
        embers_.push_back({source, grid.centre(target), arrival.minutes, minutes});
        ignitions.push_back({{Shape::Kind::Points, {{grid.centre(target)}}}, minutes});
    }
}

std::vector<SpotFire> Spotting::spotFires(const ArrivalGrid& arrivals, double durationMinutes) const {
    std::vector<SpotFire> embers = embers_;
    std::stable_sort(embers.begin(), embers.end(),
                     [](const SpotFire& a, const SpotFire& b) { return a.minutes < b.minutes; });
    std::vector<SpotFire> fires;
    std::set<std::pair<int, int>> lit;
    for (const SpotFire& ember : embers) {
        const Cell cell = arrivals.grid().cellAt(ember.landing);
        const double burnedMinutes = arrivals.at(cell).minutes;
        // Arrival times are floats.
        const bool first = burnedMinutes >= ember.minutes - 1e-3 - 1e-6 * std::abs(ember.minutes);
        if (first && burnedMinutes <= durationMinutes && lit.emplace(cell.column, cell.row).second)
            fires.push_back(ember);
    }
    return fires;
}

}  // namespace pyrodesic
