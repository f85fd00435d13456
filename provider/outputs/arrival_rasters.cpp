#include "provider/outputs/arrival_rasters.h"

#include <algorithm>
#include <array>

#include "engine/fuel/fuel_medium.h"
#include "engine/medium/terrain.h"
#include "engine/metric/metric.h"

namespace pyrodesic {
namespace {

enum ArrivalRaster : std::uint8_t {
    kArrivalRaster,
    kRateRaster,
    kDirectionRaster,
    kIntensityRaster,
    kFlameRaster,
    kTypeRaster,
    kNotConvexRaster,
    kArrivalRasterCount
};
/// Null for a raster that is not wanted.
using TileValues = std::array<float*, kArrivalRasterCount>;

/// Calls `visit` for each cell that a front crossed: not those inside an ignition.
template <typename Visit>
void forEachCrossed(const Fire& fire, const ArrivalTile& tile, Visit visit) {
    for (int i = 0; i < kTileCells; ++i) {
        if (fire.burned(tile.cells[i]) && tile.cells[i].velocity != Vec2f{}) visit(i, tile.cells[i]);
    }
}

void fillArrivalTile(const Fire& fire, const Field& heights, const FuelMedium* fuel, const ArrivalTile& tile,
                     const TileValues& to) {
    if (to[kArrivalRaster] != nullptr) {
        for (int i = 0; i < kTileCells; ++i) {
            if (fire.burned(tile.cells[i])) to[kArrivalRaster][i] = tile.cells[i].minutes;
        }
    }
    if (to[kRateRaster] != nullptr) {
        const std::vector<Vec2f> slopes = readSlopes(heights, fire.grid(), tile.window);
        forEachCrossed(fire, tile, [&](int i, const Arrival& arrival) {
            Spread ground;
            ground.slope = slopes[i];
            to[kRateRaster][i] = static_cast<float>(groundLength(ground, widen(arrival.velocity)));
        });
    }
    if (to[kDirectionRaster] != nullptr) {
        forEachCrossed(fire, tile, [&](int i, const Arrival& arrival) {
            const auto azimuth = static_cast<float>(azimuthDeg(widen(arrival.velocity)));
            to[kDirectionRaster][i] = azimuth < 360 ? azimuth : 0;
        });
    }
    if (to[kIntensityRaster] != nullptr || to[kFlameRaster] != nullptr || to[kTypeRaster] != nullptr) {
        const auto patch = fuel->fuelPatch(tile.window);
        forEachCrossed(fire, tile, [&](int i, const Arrival& arrival) {
            const Behaviour behaviour = patch->onArrival(i, arrival);
            if (to[kIntensityRaster] != nullptr) to[kIntensityRaster][i] = behaviour.intensityKwM;
            if (to[kFlameRaster] != nullptr) to[kFlameRaster][i] = behaviour.flameLengthM;
            if (to[kTypeRaster] != nullptr) to[kTypeRaster][i] = static_cast<float>(behaviour.type);
        });
    }
    if (to[kNotConvexRaster] != nullptr) {
        const auto patch = fire.medium->patch(tile.window);
        forEachCrossed(fire, tile, [&](int i, const Arrival& arrival) {
            to[kNotConvexRaster][i] = isConvex(patch->spread(i, arrival.minutes)) ? 0 : 1;
        });
    }
}

std::array<std::pair<QString, RasterInfo>, kArrivalRasterCount> arrivalRasterKeys() {
    return {{
        {"ARRIVAL_TIME", {"Arrival time after the start", "min"}},
        {"SPREAD_RATE", {"Rate of spread along the ground", "m/min"}},
        {"SPREAD_DIRECTION", {"Direction of spread, toward, clockwise from the grid's north", "degree"}},
        {"INTENSITY", {"Fireline intensity", "kW/m"}},
        {"FLAME_LENGTH", {"Flame length", "m"}},
        {"FIRE_TYPE", {"Fire type: 0 none, 1 surface, 2 passive crown, 3 active crown", "", true}},
        {"NOT_CONVEX", {"1 where the spread shape was not convex on arrival", "", true}},
    }};
}

}  // namespace

std::pair<QString, RasterInfo> rasterKey(const QString& key) {
    const auto all = arrivalRasterKeys();
    return *std::find_if(all.begin(), all.end(), [&](const auto& one) { return one.first == key; });
}

ArrivalRasters arrivalRasters(const Fire& fire, const Field& heights, const FuelMedium* fuel,
                              const std::function<bool(const QString& key)>& wanted) {
    const auto all = arrivalRasterKeys();
    ArrivalRasters rasters;
    std::vector<std::size_t> chosen;
    for (std::size_t k = 0; k < all.size(); ++k) {
        if (!wanted(all[k].first)) continue;
        chosen.push_back(k);
        rasters.keys.push_back(all[k]);
    }
    if (chosen.empty()) return rasters;

    rasters.values.window = burnedWindow(fire);
    rasters.values.hasValues = [&fire](const Window& tile) {
        return fire.arrivals.findTile({tile.column, tile.row}) != nullptr;
    };
    rasters.values.fill = [&fire, &heights, fuel, chosen](const Window& tile,
                                                          const std::vector<float*>& values) {
        TileValues to{};
        for (std::size_t k = 0; k < chosen.size(); ++k) to[chosen[k]] = values[k];
        fillArrivalTile(fire, heights, fuel, *fire.arrivals.findTile({tile.column, tile.row}), to);
    };
    return rasters;
}

}  // namespace pyrodesic
