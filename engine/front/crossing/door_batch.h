#pragma once

#include <algorithm>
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
        metrics[0][count] = {metric.slopeX, metric.slopeY, metric.h, metric.hSlope};
        metrics[1][count] = {metric.floorShare, metric.wind.latus, metric.wind.eccentricity,
                             metric.wind.squeeze};
        metrics[2][count] = {metric.wind.alongX, metric.wind.alongY, metric.crown.latus,
                             metric.crown.eccentricity};
        metrics[3][count] = {metric.crown.squeeze, metric.crown.alongX, metric.crown.alongY, 0};
        doorSides[count] = door.side();
        traits[count] = static_cast<std::uint8_t>(metricTraits);
        ++count;
    }

    /// Lowers the times on the cells' sides, queues the doors beyond those that fell, and fills in the
    /// centres.
    void cross(const Grid& grid, TileSides& sides);

    [[nodiscard]] bool loweredAnySide(int lane) const {
        const float* exits = &exitMinutes[std::size_t{4} * lane];
        return std::min({exits[0], exits[1], exits[2], exits[3]}) < kNever;
    }

    [[nodiscard]] Arrival centre(int lane) const {
        return {
            centreMinutes[lane], {vectors[lane][0], vectors[lane][1]}, {vectors[lane][2], vectors[lane][3]}};
    }

    // Lanes beyond the count hold zeros or earlier cells, and their results are not used.
    Quads times{};
    std::array<Quads, 4> metrics{};
    std::array<float, kMost> doorSides{};
    Quads vectors{};
    std::array<float, kMost> centreMinutes{};
    std::array<float, kMost> tolerances{};
    /// The earliest time that fell on each side of each cell; `kNever` where none did.
    std::array<float, std::size_t{4} * kMost> exitMinutes{};
    std::array<std::uint8_t, kMost> traits{};
    std::array<Door, kMost> doors;
    int count = 0;
};

}  // namespace pyrodesic
