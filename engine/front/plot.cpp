#include "engine/front/plot.h"

#include <algorithm>

namespace pyrodesic {

Plot::Plot(const Setting& setting, Cell anyCell)
    : window(tileWindow(anyCell)),
      patch(setting.medium.patch(window)),
      unburnable(setting.barriers.closedIn(window)),
      walls(setting.barriers.wallsIn(window)) {
    const std::vector<Cover>& covers = patch->covers();
    if (std::count(covers.begin(), covers.end(), kUnburnable) == 0) return;
    for (int i = 0; i < kTileCells; ++i) {
        if (covers[i] == kUnburnable) unburnable.set(i);
    }
}

void Plot::describe(ArrivalTile& tile) const {
    if (tile.described) return;
    tile.described = true;
    tile.unburnable = unburnable;
    for (const Wall& wall : walls) tile.walls[wall.index] |= 1 << wall.side;
}

}  // namespace pyrodesic
