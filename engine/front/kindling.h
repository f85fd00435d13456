#pragma once

#include <bitset>
#include <vector>

#include "engine/front/crossing/crossing_tile.h"

namespace pyrodesic {

/// Lays ignitions on the grid.
class Kindling {
public:
    /// Both must outlive this.
    Kindling(const Setting& setting, ArrivalGrid& arrivals);

    /// The cells that an ignition's points and outlines light.
    std::vector<Spark> sparksOf(const Ignition& ignition);

    /// Burns the cells whose centre is inside a polygon, and tells whether there were any.
    bool fill(const Ignition& ignition);

private:
    /// The covers of a tile, with `kUnburnable` inside barriers, and where its walls are.
    struct Site {
        std::vector<Cover> covers;
        std::bitset<kTileCells> walled;
        /// Only where there are sparks.
        std::unique_ptr<Patch> patch;
    };

    Site& siteAt(Cell cell);
    Cover coverAt(Cell cell);
    /// How many rings of cells round this one, up to a limit, are of its cover and without walls.
    int clearRings(Cell cell, double minutes, int most);
    /// The minutes for a metre along each axis, both ways.
    std::array<float, 4> pacesAt(Cell cell, double minutes);
    void addSparks(const Spark& spark, bool isPoint, std::vector<Spark>& sparks);

    const Setting& setting_;
    ArrivalGrid& arrivals_;
    Tiles<Site> sites_;
};

}  // namespace pyrodesic
