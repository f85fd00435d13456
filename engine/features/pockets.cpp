#include "engine/features/pockets.h"

#include <algorithm>
#include <array>
#include <queue>
#include <tuple>
#include <utility>

#include "engine/features/contour.h"
#include "engine/features/disjoint_sets.h"

namespace pyrodesic {
namespace {

/// Anticlockwise from the west. The first four come before the middle in the order of rows and columns.
constexpr std::array<Cell, 8> kAround{{{-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}}};

/// Whether the neighbour `kAround[k]` burns after a cell. Ties go by position.
bool burnsAfter(float neighbourMinutes, std::size_t k, float minutes) {
    return k < 4 ? neighbourMinutes > minutes : neighbourMinutes >= minutes;
}

/// Whether a cell and those of its neighbours whose bits are set hold a block of 2 × 2.
bool holdsBlock(unsigned neighbours) {
    const unsigned ring = neighbours | neighbours << 8U;
    return (ring & ring >> 1U & ring >> 2U & 0x55U) != 0;
}

/// A number for each cell of the grid, 0 until it is set.
class CellMarks {
public:
    explicit CellMarks(const Grid& grid) : tiles_(grid) {}

    int& operator[](Cell cell) {
        auto& tile = tiles_.slot(cell);
        if (!tile) tile = std::make_unique<std::array<int, kTileCells>>();
        return (*tile)[indexInTile(cell)];
    }
    [[nodiscard]] int at(Cell cell) const {
        const auto* tile = tiles_.find(cell);
        return tile != nullptr ? (*tile)[indexInTile(cell)] : 0;
    }

private:
    Tiles<std::array<int, kTileCells>> tiles_;
};

/// Whether an unburned cell is the first of an area that burned ground surrounds. It walks round the area
/// with the burned ground on its right, and gives up at the map's edge or at an earlier cell.
bool beginsEnclosedArea(const Fire& fire, Cell first) {
    const auto unburned = [&](Cell cell) { return !fire.burned(fire.arrivals.at(cell)); };
    Cell cell = first;
    int heading = kEast;
    std::int64_t cells = 0;
    do {
        const int right = (heading + 3) % 4;
        if (heading == kNorth) cells += cell.column + 1;
        if (heading == kSouth) cells -= cell.column;
        const Cell ahead = cell + kSideSteps[heading];
        if (unburned(ahead + kSideSteps[right])) {
            cell = ahead + kSideSteps[right];
            heading = right;
        } else if (unburned(ahead)) {
            cell = ahead;
        } else {
            heading = (heading + 1) % 4;
        }
        if (!fire.grid().contains(cell) ||
            std::tie(cell.row, cell.column) < std::tie(first.row, first.column)) {
            return false;
        }
    } while (cell != first || heading != kEast);
    return cells <= kMaxPocketCells;
}

class PocketFlood {
public:
    explicit PocketFlood(const Fire& fire) : fire_(fire), marks_(fire.grid()) { addBasin({}); }

    void seed(Cell cell) {
        if (fire_.burned(fire_.arrivals.at(cell))) {
            enqueue(cell, marks_[cell], fire_.arrivals.at(cell).minutes);
        } else if (beginsEnclosedArea(fire_, cell)) {
            addUnburnedArea(cell);
        }
    }

    [[nodiscard]] bool done() const { return queue_.empty(); }

    /// Takes in the latest cell beside any pocket.
    void step() {
        const Entry entry = queue_.top();
        queue_.pop();
        const Cell cell{entry.column, entry.row};
        const Arrival& arrival = fire_.arrivals.at(cell);
        int& mark = marks_[cell];
        const bool interior = tileWindow(cell).grown(-1).contains(cell);

        std::array<float, 8> minutes{};
        std::array<int, 8> roots{};
        unsigned later = 0;
        bool open = false;
        for (std::size_t k = 0; k < 8; ++k) {
            const int offset = kAround[k].row * kTileSide + kAround[k].column;
            minutes[k] = (interior ? (&arrival)[offset] : fire_.arrivals.at(cell + kAround[k])).minutes;
            if (!burnsAfter(minutes[k], k, entry.minutes)) continue;
            later |= 1U << k;
            const int other = interior ? (&mark)[offset] : marks_.at(cell + kAround[k]);
            const int root = other > 0 ? sets_.find(other) : 0;
            if (root > 0 && !basins_[root].closed) roots[k] = root;
            open = open || roots[k] == 0;
        }
        if (open) {
            for (const int root : roots) close(root, cell);
            return;
        }
        int root = 0;
        for (const int other : roots) root = other == 0 ? root : root == 0 ? other : merge(root, other);
        mark = root > 0 ? root : addBasin(cell);
        Basin& basin = basins_[mark];
        basin.addBurned(cell, arrival);
        basin.thick = basin.thick || holdsBlock(later);
        for (std::size_t k = 0; k < 8; ++k) {
            if ((later >> k & 1U) != 0) continue;
            const int offset = kAround[k].row * kTileSide + kAround[k].column;
            enqueue(cell + kAround[k], interior ? (&mark)[offset] : marks_[cell + kAround[k]], minutes[k]);
        }
    }

    std::vector<Pocket> take() { return std::move(pockets_); }

private:
    static constexpr int kQueued = -1;

    struct Entry {
        float minutes;
        int row;
        int column;
        bool operator<(const Entry& other) const {
            return std::tie(minutes, row, column) < std::tie(other.minutes, other.row, other.column);
        }
    };

    struct Basin {
        Cell last;
        float lastMinutes = -kNever;
        std::int64_t burnedCells = 0;
        std::int64_t fuelLeftCells = 0;
        std::int64_t noFuelCells = 0;
        double rateSum = 0;
        bool thick = false;
        bool closed = false;

        void addBurned(Cell cell, const Arrival& arrival) {
            if (arrival.minutes > lastMinutes) std::tie(last, lastMinutes) = std::pair(cell, arrival.minutes);
            ++burnedCells;
            if (arrival.slowness != Vec2f{}) rateSum += 1 / length(arrival.slowness);
        }
    };

    int addBasin(Cell cell) {
        basins_.push_back({cell});
        return sets_.add();
    }

    void enqueue(Cell cell, int& mark, float minutes) {
        if (mark != 0) return;
        mark = kQueued;
        queue_.push({minutes, cell.row, cell.column});
    }

    int merge(int a, int b) {
        b = sets_.find(b);
        if (!sets_.join(a, b)) return a;
        Basin& kept = basins_[a];
        const Basin& other = basins_[b];
        if (other.lastMinutes > kept.lastMinutes) {
            kept.last = other.last;
            kept.lastMinutes = other.lastMinutes;
        }
        kept.burnedCells += other.burnedCells;
        kept.fuelLeftCells += other.fuelLeftCells;
        kept.noFuelCells += other.noFuelCells;
        kept.rateSum += other.rateSum;
        kept.thick = kept.thick || other.thick;
        return a;
    }

    void close(int root, Cell gate) {
        Basin& basin = basins_[root];
        if (root == 0 || basin.closed) return;
        basin.closed = true;
        if (!basin.thick) return;
        const Arrival& arrival = fire_.arrivals.at(gate);
        const double cellHectares = fire_.grid().cellHectares();
        Pocket pocket;
        pocket.closedMinutes = arrival.minutes;
        pocket.closedAt = fire_.grid().centre(gate);
        pocket.last = basin.last;
        pocket.lastMinutes = std::max(basin.lastMinutes, arrival.minutes);
        basin.addBurned(gate, arrival);
        pocket.rateMMin = basin.rateSum / static_cast<double>(basin.burnedCells);
        pocket.outlasts = basin.fuelLeftCells > 0;
        pocket.fuelHectares = static_cast<double>(basin.burnedCells - 1 + basin.fuelLeftCells) * cellHectares;
        pocket.noFuelHectares = static_cast<double>(basin.noFuelCells) * cellHectares;
        pockets_.push_back(pocket);
    }

    void addUnburnedArea(Cell first) {
        const int id = addBasin(first);
        std::vector<Cell> cells{first};
        marks_[first] = id;
        for (std::size_t i = 0; i < cells.size(); ++i) {
            unsigned unburned = 0;
            for (std::size_t k = 0; k < 8; ++k) {
                const Cell next = cells[i] + kAround[k];
                const Arrival& arrival = fire_.arrivals.at(next);
                int& mark = marks_[next];
                if (fire_.burned(arrival)) {
                    enqueue(next, mark, arrival.minutes);
                    continue;
                }
                unburned |= 1U << k;
                if (mark == 0) cells.push_back(next);
                mark = id;
            }
            basins_[id].thick = basins_[id].thick || holdsBlock(unburned);
        }
        const std::int64_t fuel = countFuelLeft(cells, id);
        basins_[id].fuelLeftCells = fuel;
        basins_[id].noFuelCells = static_cast<std::int64_t>(cells.size()) - fuel;
    }

    /// The cells of an unburned area that the fire has a way into. They get a second mark, of the same set.
    std::int64_t countFuelLeft(const std::vector<Cell>& cells, int id) {
        const ArrivalGrid& arrivals = fire_.arrivals;
        const int fuelId = addBasin({});
        sets_.join(id, fuelId);
        std::vector<Cell> fuel;
        const auto enter = [&](Cell from, Side side) {
            const Cell cell = from + kSideSteps[side];
            if (marks_.at(cell) != id || arrivals.unburnable(cell) || arrivals.hasWall(from, side)) return;
            marks_[cell] = fuelId;
            fuel.push_back(cell);
        };
        for (const Cell cell : cells) {
            if (arrivals.unburnable(cell)) continue;
            for (const Side side : {kSouth, kEast, kNorth, kWest}) {
                const Cell from = cell + kSideSteps[(side + 2) % 4];
                if (fire_.burned(arrivals.at(from))) enter(from, side);
            }
        }
        for (std::size_t i = 0; i < fuel.size(); ++i) {
            for (const Side side : {kSouth, kEast, kNorth, kWest}) enter(fuel[i], side);
        }
        return static_cast<std::int64_t>(fuel.size());
    }

    const Fire& fire_;
    /// The basin of each cell in a pocket, from 1.
    CellMarks marks_;
    DisjointSets sets_;
    std::vector<Basin> basins_;
    std::priority_queue<Entry> queue_;
    std::vector<Pocket> pockets_;
};

}  // namespace

std::vector<Cell> findPocketSeeds(const Fire& fire, const ArrivalTile& tile) {
    const auto isSeed = [&](Cell cell, const Arrival& here) {
        for (std::size_t k = 0; k < (fire.burned(here) ? 8 : 4); ++k) {
            const Arrival& other = fire.arrivals.at(cell + kAround[k]);
            if (!fire.burned(other) || burnsAfter(other.minutes, k, here.minutes)) return false;
        }
        return fire.grid().contains(cell);
    };
    const auto duration = static_cast<float>(fire.durationMinutes);
    std::vector<Cell> seeds;
    for (int row = 0; row < kTileSide; ++row) {
        const Arrival* line = &tile.cells[static_cast<std::size_t>(row) * kTileSide];
        // Beyond the tile, a cell is compared with itself, and left to the full test.
        const Arrival* below = row > 0 ? line - kTileSide : line;
        const Arrival* above = row + 1 < kTileSide ? line + kTileSide : line;
        for (int column = 0; column < kTileSide; ++column) {
            const float minutes = line[column].minutes;
            const float before = std::max(line[std::max(column - 1, 0)].minutes, below[column].minutes);
            const float after =
                std::max(line[std::min(column + 1, kTileSide - 1)].minutes, above[column].minutes);
            const bool likely = minutes <= duration ? std::max(before, after) <= minutes
                                                    : before <= duration || row == 0 || column == 0;
            const Cell cell{tile.window.column + column, tile.window.row + row};
            if (likely && isSeed(cell, line[column])) seeds.push_back(cell);
        }
    }
    return seeds;
}

std::optional<std::vector<Pocket>> findPockets(const Fire& fire, const std::vector<Cell>& seeds,
                                               const Progress& progress) {
    constexpr std::size_t kSeedsBetweenChecks = 256;
    constexpr std::size_t kStepsBetweenChecks = 1U << 18U;
    PocketFlood flood(fire);
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        if (i % kSeedsBetweenChecks == 0 && !carryOn(progress, 0)) return std::nullopt;
        flood.seed(seeds[i]);
    }
    for (std::size_t step = 0; !flood.done(); ++step) {
        if (step % kStepsBetweenChecks == 0 && !carryOn(progress, 0.5)) return std::nullopt;
        flood.step();
    }
    return flood.take();
}

Outline pocketOutline(const Fire& fire, const Pocket& pocket) {
    const auto inside = [&](Cell cell) { return fire.arrivals.at(cell).minutes > pocket.closedMinutes; };
    std::vector<Cell> cells;
    if (inside(pocket.last)) cells.push_back(pocket.last);
    std::vector<Cell> squares;
    CellMarks seen(fire.grid());
    seen[pocket.last] = 1;
    while (!cells.empty()) {
        const Cell cell = cells.back();
        cells.pop_back();
        bool onRim = false;
        for (const Cell step : kAround) {
            const Cell next = cell + step;
            if (!inside(next)) {
                onRim = true;
            } else if (std::exchange(seen[next], 1) == 0) {
                cells.push_back(next);
            }
        }
        if (onRim)
            squares.insert(squares.end(), {cell, cell + kAround[0], cell + kAround[1], cell + kAround[2]});
    }
    std::sort(squares.begin(), squares.end(),
              [](Cell a, Cell b) { return std::tie(a.row, a.column) < std::tie(b.row, b.column); });
    squares.erase(std::unique(squares.begin(), squares.end()), squares.end());

    std::vector<Ring> rings =
        traceRings(fire.arrivals, squares, pocket.closedMinutes, BesideBarriers::Burned);
    for (Ring& ring : rings) {
        std::reverse(ring.points.begin(), ring.points.end());
        std::reverse(ring.live.begin(), ring.live.end());
    }
    return assembleOutline(rings, pocket.closedMinutes, kOutlineToleranceCells * fire.cellM());
}

Burnout burnoutOf(const Fire& fire, const Pocket& pocket) {
    // T is the least of the planes through the four centres around a point, and peaks where they meet.
    constexpr int kSteps = 8;
    const Grid& grid = fire.grid();
    const Vec2 centre = grid.centre(pocket.last);
    Burnout best{centre, pocket.lastMinutes};
    for (int row = -kSteps; row <= kSteps; ++row) {
        for (int column = -kSteps; column <= kSteps; ++column) {
            const Vec2 point = centre + Vec2{column * grid.cellWidthM, row * grid.cellHeightM} / kSteps;
            const Cell southWest = pocket.last + Cell{column < 0 ? -1 : 0, row < 0 ? -1 : 0};
            double minutes = fire.durationMinutes;
            for (const Cell step : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}, Cell{1, 1}}) {
                const Arrival& arrival = fire.arrivals.at(southWest + step);
                minutes = std::min(minutes, arrival.minutes + dot(widen(arrival.slowness),
                                                                  point - grid.centre(southWest + step)));
            }
            if (minutes > best.minutes && lastOpenPoint(fire.arrivals, centre, point) == point)
                best = {point, minutes};
        }
    }
    return best;
}

}  // namespace pyrodesic
