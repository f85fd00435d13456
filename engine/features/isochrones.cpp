#include "engine/features/isochrones.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/input_error.h"
#include "engine/features/contour.h"
#include "engine/features/young_fires.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

/// The squares of one tile that some outline passes through, with the times between which it may.
struct CrossedSquares {
    struct Span {
        Cell square;
        float from;
        float to;
    };
    std::vector<Span> spans;
    float from = kNever;
    float to = -kNever;
};

/// A square on the rim of a tile belongs to the first of its cells that has a tile.
bool ownsSquare(const ArrivalGrid& arrivals, const ArrivalTile& tile, Cell square) {
    for (const Cell step : {Cell{0, 0}, Cell{1, 0}, Cell{0, 1}}) {
        if (const ArrivalTile* owner = arrivals.findTile(square + step)) return owner == &tile;
    }
    return arrivals.findTile(square + Cell{1, 1}) == &tile;
}

CrossedSquares findCrossedSquares(const ArrivalGrid& arrivals, const ArrivalTile& tile,
                                  const std::vector<double>& minutes) {
    const Window window = tile.window.grown(1);
    // A barrier may part burned from unburned ground at any time, so a cell beside one is never done.
    constexpr int kSide = kTileSide + 2;
    std::array<float, std::size_t{kSide} * kSide> first{};
    std::array<float, std::size_t{kSide} * kSide> last{};
    for (int row = 0; row < kSide; ++row) {
        for (int column = 0; column < kSide; ++column) {
            const Cell cell{window.column + column, window.row + row};
            const ArrivalTile* owner = tile.window.contains(cell) ? &tile : arrivals.findTile(cell);
            const int i = row * kSide + column;
            first[i] = owner != nullptr ? owner->cells[indexInTile(cell)].minutes : kNever;
            last[i] = owner != nullptr && owner->walls[indexInTile(cell)] == 0 ? first[i] : kNever;
        }
    }
    CrossedSquares crossed;
    std::size_t next = 0;
    for (int row = 0; row + 1 < kSide; ++row) {
        for (int column = 0; column + 1 < kSide; ++column) {
            const int i = row * kSide + column;
            const float from =
                std::min(std::min(first[i], first[i + 1]), std::min(first[i + kSide], first[i + kSide + 1]));
            const float to =
                std::max(std::max(last[i], last[i + 1]), std::max(last[i + kSide], last[i + kSide + 1]));
            if (from > minutes.back()) continue;
            if (minutes[next] < from || (next > 0 && minutes[next - 1] >= from)) {
                next = static_cast<std::size_t>(std::lower_bound(minutes.begin(), minutes.end(), from) -
                                                minutes.begin());
            }
            const Cell square{window.column + column, window.row + row};
            if (minutes[next] >= to || !ownsSquare(arrivals, tile, square)) continue;
            crossed.spans.push_back({square, from, to});
            crossed.from = std::min(crossed.from, from);
            crossed.to = std::max(crossed.to, to);
        }
    }
    return crossed;
}

std::vector<Cell> squaresCrossedAt(const std::vector<CrossedSquares>& tiles, double minutes) {
    std::vector<Cell> squares;
    for (const CrossedSquares& tile : tiles) {
        if (minutes < tile.from || minutes >= tile.to) continue;
        for (const CrossedSquares::Span& span : tile.spans) {
            if (span.from <= minutes && minutes < span.to) squares.push_back(span.square);
        }
    }
    return squares;
}

}  // namespace

std::vector<double> isochroneMinutes(double durationMinutes, double intervalMinutes) {
    if (!(intervalMinutes > 0)) {
        throw InputError("The interval between isochrones (INTERVAL) is " + formatNumber(intervalMinutes) +
                         " minutes. Give a positive number.");
    }
    // A duration that is a multiple of the interval but for rounding gets no second isochrone at its end.
    const double count = std::ceil(durationMinutes / intervalMinutes * (1 - 1e-6));
    if (!(count <= kMaxIsochrones)) {
        throw InputError("An interval (INTERVAL) of " + formatNumber(intervalMinutes) + " minutes gives " +
                         formatNumber(count) + " isochrones, and the limit is " +
                         std::to_string(kMaxIsochrones) + ". Give at least " +
                         formatNumber(durationMinutes / kMaxIsochrones) + " minutes.");
    }
    std::vector<double> minutes;
    for (int k = 1; k < static_cast<int>(count); ++k) minutes.push_back(k * intervalMinutes);
    minutes.push_back(durationMinutes);
    return minutes;
}

bool traceOutlines(const Fire& fire, const std::vector<double>& minutes, const Workers& workers,
                   const std::function<void(const Outline&)>& take) {
    constexpr double kScanShare = 0.1;
    constexpr std::size_t kOutlinesAtOnce = 4;
    if (minutes.empty()) return true;

    const std::vector<const ArrivalTile*>& tiles = fire.arrivals.tiles();
    std::vector<CrossedSquares> crossed(tiles.size());
    const auto scan = [&](std::size_t i) {
        crossed[i] = findCrossedSquares(fire.arrivals, *tiles[i], minutes);
    };
    if (!workers.part(0, kScanShare).forEach(tiles.size(), kTileBatch, scan)) return false;

    const YoungFires young(fire);
    for (std::size_t first = 0; first < minutes.size(); first += kOutlinesAtOnce) {
        std::vector<Outline> outlines(std::min(kOutlinesAtOnce, minutes.size() - first));
        const auto trace = [&](std::size_t i) {
            const double now = minutes[first + i];
            std::vector<Ring> rings = traceRings(fire.arrivals, squaresCrossedAt(crossed, now), now);
            young.redraw(now, rings);
            outlines[i] = assembleOutline(rings, now, kOutlineToleranceCells * fire.cellM());
        };
        const double share =
            kScanShare + (1 - kScanShare) * static_cast<double>(first) / static_cast<double>(minutes.size());
        const Workers step = workers.part(share, share);
        if (!step.forEach(outlines.size(), workers.threads == 1 ? 1 : kOutlinesAtOnce, trace)) return false;
        for (const Outline& outline : outlines) take(outline);
    }
    return true;
}

}  // namespace pyrodesic
