#pragma once

#include <memory>
#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/front/barriers.h"
#include "engine/front/epochs.h"
#include "engine/medium/medium.h"

namespace pyrodesic {

/// What stays the same throughout one solve.
struct Setting {
    const Medium& medium;
    Grid grid;
    Barriers barriers;
    Epochs epochs;
    /// Burned cells are to be listed as the fire goes, for spotting.
    bool listsBurned = false;
};

/// One tile of ground: the medium there, with the barriers laid on it.
struct Plot {
    Plot(const Setting& setting, Cell anyCell);

    /// Tells a tile of the result, which covers the same cells, where fire cannot go.
    void describe(ArrivalTile& tile) const;

    Window window;
    std::unique_ptr<Patch> patch;
    std::bitset<kTileCells> unburnable;
    std::vector<Wall> walls;
};

}  // namespace pyrodesic
