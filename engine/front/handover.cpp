#include "engine/front/handover.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "engine/metric/metric.h"

namespace pyrodesic {
namespace {

Vec2 stepAcross(const Grid& grid, Side side) {
    return {kSideSteps[side].column * grid.cellWidthM, kSideSteps[side].row * grid.cellHeightM};
}

/// A tile's times and their rises over one cell, with those of the cells beside it, laid out so that the
/// compiler can use SIMD.
class TileSlopes {
public:
    TileSlopes(const ArrivalGrid& arrivals, const ArrivalTile& tile)
        : size_(narrow({arrivals.grid().cellWidthM, arrivals.grid().cellHeightM})) {
        for (int row = 0; row < kTileSide; ++row) {
            for (int column = 0; column < kTileSide; ++column)
                put({column, row}, tile.cells[row * kTileSide + column]);
        }
        const Cell first{tile.window.column, tile.window.row};
        for (const Cell step : kSideSteps) {
            const Cell edge{step.column > 0 ? kTileSide : step.column, step.row > 0 ? kTileSide : step.row};
            const ArrivalTile* beyond = arrivals.findTile(first + edge);
            for (int i = 0; i < kTileSide; ++i) {
                const Cell cell = edge + (step.row == 0 ? Cell{0, i} : Cell{i, 0});
                put(cell, beyond != nullptr ? beyond->cells[indexInTile(cell)] : Arrival{});
            }
        }
    }

    /// For each cell of a row that a front passed by a time, the sides where it left its neighbour behind, as
    /// bits.
    ///
    /// Arrival time has kinks only where fronts meet, and those are concave. So between two centres it rises
    /// by no more than the steeper of their gradients says.
    [[nodiscard]] std::array<int, kTileSide> laggingSides(int row, float untilMinutes) const {
        constexpr float kSlackCells = 0.05F;
        const float aspect = size_.y * size_.y / (size_.x * size_.x);
        std::array<int, kTileSide> sides{};
        for (int column = 0; column < kTileSide; ++column) {
            const int i = (row + 1) * kStride + column + 1;
            const float slack =
                kSlackCells * kSlackCells * (aspect * east_[i] * east_[i] + north_[i] * north_[i]);
            const auto lags = [&](int other, float rise, float squaredSlack) {
                const float excess = minutes_[other] - minutes_[i] - rise;
                return excess * std::abs(excess) > squaredSlack ? 1 : 0;
            };
            const auto larger = [](float one, float other) { return one > other ? one : other; };
            const int bits = lags(i - kStride, larger(-north_[i], -north_[i - kStride]), slack) << kSouth |
                             lags(i + 1, larger(east_[i], east_[i + 1]), slack / aspect) << kEast |
                             lags(i + kStride, larger(north_[i], north_[i + kStride]), slack) << kNorth |
                             lags(i - 1, larger(-east_[i], -east_[i - 1]), slack / aspect) << kWest;
            // The inside of an ignition spreads from its outline, not from the sides of its cells.
            sides[column] =
                bits & -static_cast<int>(minutes_[i] <= untilMinutes) & -static_cast<int>(slack > 0);
        }
        return sides;
    }

private:
    static constexpr int kStride = kTileSide + 2;
    using Values = std::array<float, std::size_t{kStride} * kStride>;

    void put(Cell cell, const Arrival& arrival) {
        const int i = (cell.row + 1) * kStride + cell.column + 1;
        minutes_[i] = arrival.minutes;
        east_[i] = arrival.slowness.x * size_.x;
        north_[i] = arrival.slowness.y * size_.y;
    }

    Vec2f size_;
    Values minutes_;
    Values east_;
    Values north_;
};

/// How far along the front from a centre the trajectory through a point near it passes.
double asideOf(const Arrival& arrival, Vec2 offset) {
    const Vec2 slowness = widen(arrival.slowness);
    return cross(unit(slowness), offset - dot(slowness, offset) * widen(arrival.velocity));
}

/// How the front bends at a centre: a point that is `asideOf` it by s lies curvature · s² / 2 further ahead
/// of the front than of its tangent. It errs on the convex side, which makes times late rather than early.
/// There is none unless rays reached a neighbour behind and one aside, nor where they fan out too fast for
/// those to tell, as next to an ignition.
std::optional<double> curvatureAt(const Epochs& epochs, SmoothGround& ground, const ArrivalGrid& arrivals,
                                  Cell cell) {
    constexpr float kWidestSquaredTurn = 0.3F;
    const Arrival& own = arrivals.at(cell);
    const Vec2 normal = unit(widen(own.slowness));
    double curvature = 0;
    bool knownBehind = false;
    bool knownAside = false;
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        const Arrival& other = arrivals.at(cell + kSideSteps[side]);
        if (other.slowness == Vec2f{}) continue;
        const Vec2 step = stepAcross(arrivals.grid(), side);
        const Vec2 otherNormal = unit(widen(other.slowness));
        const double aside = asideOf(own, step);
        const bool isAside = std::abs(aside) >= 0.6 * length(step);
        knownBehind = knownBehind || other.minutes < own.minutes;
        knownAside = knownAside || isAside;
        if (dot(otherNormal - normal, step) <= 0) continue;
        const float ours = dot(own.slowness, other.velocity);
        if (ours <= 0 || ours * dot(other.slowness, own.velocity) < 1 - kWidestSquaredTurn)
            return std::nullopt;
        if (!isAside) continue;
        // It is T that is quadratic across a narrow head, so the turn is weighted by the fronts' speeds.
        double slower = length(other.slowness) / length(own.slowness);
        if (!epochs.steady()) {
            const Spread& spread = ground.spreadAt(cell, epochs.justBefore(own.minutes));
            slower =
                dot(normal, rayVelocity(spread, normal)) / dot(otherNormal, rayVelocity(spread, otherNormal));
        }
        curvature = std::max(curvature, slower * cross(normal, otherNormal) / aside);
    }
    return knownBehind && knownAside ? std::optional(curvature) : std::nullopt;
}

/// When a front that passed a centre at one time is so far ahead of it; behind it, if that is negative.
double minutesAfter(const Epochs& epochs, SmoothGround& ground, Cell cell, const Arrival& arrival,
                    double distanceM) {
    const Vec2 normal = unit(widen(arrival.slowness));
    const bool ahead = distanceM > 0;
    double minutes = arrival.minutes;
    for (double left = std::abs(distanceM); left > 0;) {
        const Epoch epoch = epochs.at(ahead ? minutes : std::nextafter(minutes, -kFarOffMinutes));
        const double speed = dot(normal, rayVelocity(ground.spreadAt(cell, epoch.sample), normal));
        const double span = ahead ? epoch.end - minutes : minutes - epoch.begin;
        if (speed > 0 && left <= speed * span) return minutes + std::copysign(left / speed, distanceM);
        if (std::isinf(span)) return ahead ? kFarOffMinutes : arrival.minutes;
        left -= speed * span;
        minutes = ahead ? epoch.end : epoch.begin;
    }
    return minutes;
}

Handover handoverAt(const Setting& setting, SmoothGround& ground, const Arrival& own, double curvature,
                    Cell cell, Side side) {
    const Vec2 slowness = widen(own.slowness);
    Handover handover{cell + kSideSteps[side], opposite(side), {}, {}};
    const Vec2 middle = stepAcross(setting.grid, side) / 2.0;
    const Vec2 along = stepAcross(setting.grid, static_cast<Side>((side + 3) % 4));
    for (int i = 0; i <= kSideParts; ++i) {
        const Vec2 to = middle + (double(i) / kSideParts - 0.5) * along;
        const double aside = asideOf(own, to);
        const double aheadM = dot(unit(slowness), to) + curvature * aside * aside / 2;
        handover.times[i] = static_cast<float>(setting.epochs.steady()
                                                   ? own.minutes + aheadM * length(slowness)
                                                   : minutesAfter(setting.epochs, ground, cell, own, aheadM));
    }
    return handover;
}

void handOverCell(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals, Cell cell,
                  int sides, Crossing& crossing) {
    const Arrival& own = arrivals.at(cell);
    const std::optional<double> curvature = curvatureAt(setting.epochs, ground, arrivals, cell);
    if (!curvature)
        return crossing.post(Spark{cell, setting.grid.centre(cell), setting.grid.centre(cell), own.minutes});
    for (const Side side : {kSouth, kEast, kNorth, kWest}) {
        if ((sides >> side & 1) != 0 && setting.grid.contains(cell + kSideSteps[side]))
            crossing.post(handoverAt(setting, ground, own, *curvature, cell, side));
    }
}

}  // namespace

void handOver(const Setting& setting, SmoothGround& ground, const ArrivalGrid& arrivals,
              const ArrivalTile& tile, Crossing& crossing) {
    const auto duration = static_cast<float>(setting.epochs.durationMinutes());
    const TileSlopes slopes(arrivals, tile);
    for (int row = 0; row < kTileSide; ++row) {
        const std::array<int, kTileSide> lagging = slopes.laggingSides(row, duration);
        if (std::accumulate(lagging.begin(), lagging.end(), 0) == 0) continue;
        for (int column = 0; column < kTileSide; ++column) {
            if (lagging[column] != 0)
                handOverCell(setting, ground, arrivals, {tile.window.column + column, tile.window.row + row},
                             lagging[column], crossing);
        }
    }
}

}  // namespace pyrodesic
