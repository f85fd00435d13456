#include "engine/features/cut_samples.h"

#include <algorithm>
#include <cmath>

#include "engine/features/geometry.h"
#include "engine/features/severity.h"

namespace pyrodesic {
namespace {

/// Whether both trajectories run into the line where the two planes of T meet, `b` lying toward `step`.
bool converge(const Arrival& a, const Arrival& b, Vec2f step) {
    const Vec2f jump = a.slowness - b.slowness;
    return dot(jump, step) > 0 && dot(a.velocity, jump) > 0 && dot(b.velocity, jump) < 0;
}

double turnDeg(const Arrival& a, const Arrival& b, Vec2f step) {
    return converge(a, b, step) ? angleBetweenDeg(widen(a.slowness), widen(b.slowness)) : 0;
}

class CutScan {
public:
    CutScan(const Fire& fire, double leastAngleDeg)
        : fire_(fire), leastCosine_(static_cast<float>(std::cos(radians(leastAngleDeg)))) {}

    /// The test that nearly every pair fails. It compares cos·|cos| to avoid a root.
    [[nodiscard]] bool turnsEnough(Vec2f a, Vec2f b) const {
        const float along = dot(a, b);
        return along * std::abs(along) < leastCosine_ * leastCosine_ * dot(a, a) * dot(b, b);
    }

    void examine(Cell cell, Side side, const Arrival& a, const Arrival& b) {
        // Within this share of the turns before and after it, a turn belongs to a smooth bend.
        constexpr double kSmoothShare = 0.8;
        const Cell step = kSideSteps[side];
        const Vec2f toward{static_cast<float>(step.column), static_cast<float>(step.row)};
        const ArrivalGrid& arrivals = fire_.arrivals;
        if (!converge(a, b, toward) || std::max(a.minutes, b.minutes) == kNever ||
            arrivals.hasWall(cell, side)) {
            return;
        }
        const double angle = angleBetweenDeg(widen(a.slowness), widen(b.slowness));
        const double around = turnDeg(arrivals.at(cell + kSideSteps[(side + 2) % 4]), a, toward) +
                              turnDeg(b, arrivals.at(cell + step + step), toward);
        if (angle < kSmoothShare * around) return;

        const Vec2 from = fire_.grid().centre(cell);
        const Vec2 way = fire_.grid().centre(cell + step) - from;
        const Vec2 jump = widen(a.slowness - b.slowness);
        const auto planeA = [&](double share) { return a.minutes + share * dot(widen(a.slowness), way); };
        const auto planeB = [&](double share) {
            return b.minutes + (share - 1) * dot(widen(b.slowness), way);
        };
        const double share = std::clamp((planeB(0) - planeA(0)) / dot(jump, way), 0.0, 1.0);
        // The planes meet far away: one side burned long after the other, as when the fire has waited.
        if (std::abs(planeA(share) - planeB(share)) > length(jump) * length(way)) return;

        CutSample sample;
        sample.point = from + share * way;
        sample.cell = cell;
        sample.minutes = static_cast<float>(
            std::max<double>(std::min(planeA(share), planeB(share)), std::min(a.minutes, b.minutes)));
        sample.angleDeg = static_cast<float>(angle);
        sample.across = narrow(unit(jump));
        sample.closingMMin = dot(a.velocity - b.velocity, sample.across);
        sample.loadPerMetre = static_cast<float>(loadPerMetre(fire_, sample));
        samples_.push_back(sample);
    }

    std::vector<CutSample> take() { return std::move(samples_); }

private:
    const Fire& fire_;
    float leastCosine_;
    std::vector<CutSample> samples_;
};

}  // namespace

std::vector<CutSample> findCutSamples(const Fire& fire, const ArrivalTile& tile, double leastAngleDeg) {
    static const ArrivalTile kNoTile{};
    const Cell corner{tile.window.column, tile.window.row};
    const auto beside = [&](Cell step) {
        const ArrivalTile* found = fire.arrivals.findTile(corner + step);
        return (found != nullptr ? found : &kNoTile)->cells.data();
    };
    const Arrival* east = beside({kTileSide, 0});
    const Arrival* north = beside({0, kTileSide});

    CutScan scan(fire, leastAngleDeg);
    for (int row = 0; row < kTileSide; ++row) {
        const int first = row * kTileSide;
        const Arrival* line = &tile.cells[first];
        const Arrival* above = row + 1 < kTileSide ? line + kTileSide : north;
        for (int column = 0; column < kTileSide; ++column) {
            const Arrival& here = line[column];
            const Arrival& next = column + 1 < kTileSide ? line[column + 1] : east[first];
            if (scan.turnsEnough(here.slowness, next.slowness)) {
                scan.examine(corner + Cell{column, row}, kEast, here, next);
            }
            if (scan.turnsEnough(here.slowness, above[column].slowness)) {
                scan.examine(corner + Cell{column, row}, kNorth, here, above[column]);
            }
        }
    }
    return scan.take();
}

}  // namespace pyrodesic
