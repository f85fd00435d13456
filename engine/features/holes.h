#pragma once

#include <algorithm>
#include <optional>
#include <tuple>

#include "engine/front/arrival_grid.h"

namespace pyrodesic {

/// The bounds of a hole in a set of cells, if `first` is the hole's first cell by row and column. That cell
/// must be `empty`, and those west of it and in the three places south of it must not.
///
/// It walks round the hole with the set on its right, and gives up at the map's edge or at an earlier cell.
template <typename Empty>
std::optional<Window> holeFrom(Cell first, const Window& map, Empty empty) {
    Cell cell = first;
    Cell low = first;
    Cell high = first;
    int heading = kEast;
    do {
        const int right = (heading + 3) % 4;
        const Cell ahead = cell + kSideSteps[heading];
        if (empty(ahead + kSideSteps[right])) {
            cell = ahead + kSideSteps[right];
            heading = right;
        } else if (empty(ahead)) {
            cell = ahead;
        } else {
            heading = (heading + 1) % 4;
        }
        if (!map.contains(cell) || std::tie(cell.row, cell.column) < std::tie(first.row, first.column)) {
            return std::nullopt;
        }
        low.column = std::min(low.column, cell.column);
        high = {std::max(high.column, cell.column), std::max(high.row, cell.row)};
    } while (cell != first || heading != kEast);
    return Window{low.column, low.row, high.column - low.column + 1, high.row - low.row + 1};
}

}  // namespace pyrodesic
