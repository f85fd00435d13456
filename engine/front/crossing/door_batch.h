#pragma once

#include <array>

#include "engine/front/crossing/tile_sides.h"

namespace pyrodesic {

/// Cells of steady spread that are crossed together, each from one door and in one SIMD lane. It finds what
/// `findRuns` would.
struct DoorBatch {
    static constexpr int kMost = 16;
    using Quads = std::array<std::array<float, 4>, kMost>;

    void add(Door door, const SegmentTimes& from, const Coefficients<float>& metric, unsigned metricTraits) {
        doors[count] = door;
        times[count] = from;
        ground[count] = {metric.slopeX, metric.slopeY, metric.h, metric.hSlope};
        wind[count] = {metric.floorShare, metric.wind.latus, metric.wind.eccentricity, metric.wind.squeeze};
        headings[count] = {metric.wind.alongX, metric.wind.alongY, metric.crown.alongX, metric.crown.alongY};
        crown[count] = {metric.crown.latus, metric.crown.eccentricity, metric.crown.squeeze,
                        static_cast<float>(door.side())};
        traits |= metricTraits;
        ++count;
    }

    /// Lowers the times on the cells' sides, queues the doors beyond those that fell, and fills in the
    /// centres.
    void cross(const Grid& grid, TileSides& sides);

    [[nodiscard]] Arrival centre(int lane) const {
        return {
            centreMinutes[lane], {vectors[lane][0], vectors[lane][1]}, {vectors[lane][2], vectors[lane][3]}};
    }

    // Lanes beyond the count hold zeros or earlier cells, and their results are not used.
    Quads times{};
    Quads ground{};
    Quads wind{};
    Quads headings{};
    Quads crown{};
    Quads vectors{};
    std::array<float, kMost> centreMinutes{};
    std::array<float, kMost> tolerances{};
    std::array<Door, kMost> doors;
    int count = 0;
    unsigned traits = 0;
};

}  // namespace pyrodesic
