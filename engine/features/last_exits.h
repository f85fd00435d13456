#pragma once

#include <array>
#include <memory>
#include <optional>
#include <vector>

#include "engine/features/padded_tile.h"
#include "engine/features/workers.h"

namespace pyrodesic {

/// A pocket goes unreported if the fire stays so far from its middle that the tiles it lacks there span a
/// rectangle of more cells than this.
constexpr std::size_t kMaxPocketCells = 25'000'000;

struct ExitTile {
    Window window;
    /// T, and kNever in cells that do not burn within the run.
    PaddedTile minutes;
    /// The last minute at which an unburned way leads from the cell to the outside. It is T except in a
    /// pocket.
    PaddedTile lastExit;
    /// By row and column from the south-west; null where all is outside.
    std::array<ExitTile*, 9> around{};
    /// Its place in the list of tiles.
    int number = 0;
};

/// What `ExitTile::minutes` holds, for any tile.
void readBurnMinutes(const Fire& fire, const Window& tile, PaddedTile& minutes);

/// The last exits E of every tile of the fire and of the areas that it encloses; all beyond them is outside.
/// Nothing if it was cancelled.
///
/// E is the least solution of E = min(T, the greatest E of the eight neighbours), which is what fills the
/// depressions of a terrain −T. Rows are swept until nothing rises, the tile with the latest news first.
std::optional<std::vector<std::unique_ptr<ExitTile>>> findLastExits(const Fire& fire, const Workers& workers);

}  // namespace pyrodesic
