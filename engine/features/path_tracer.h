#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "engine/features/fire.h"
#include "engine/features/geometry.h"

namespace pyrodesic {

struct TimedPoint {
    Vec2 point;
    double minutes = 0;
};
using TimedPath = std::vector<TimedPoint>;

/// How the fire reached any point, from the four centres around it. Only those on the point's own side of a
/// crossover, a fuel edge or a barrier are blended.
Arrival arrivalAt(const Fire& fire, Vec2 point);

/// Follows trajectories backward. That way they never meet a cut point, and errors shrink.
class PathTracer {
public:
    explicit PathTracer(const Fire& fire);

    /// Hands each vertex before `end` to `take`, latest first, until the ignition or until it returns false.
    void traceBack(Vec2 end, const std::function<bool(const TimedPoint&)>& take) const;

    /// The path from the ignition to a burned point.
    [[nodiscard]] TimedPath pathTo(const TimedPoint& end) const;

private:
    struct Source {
        const Ignition* ignition;
        Bounds box;
    };
    struct Position {
        Vec2 point;
        Arrival arrival;
    };

    [[nodiscard]] std::optional<TimedPoint> ignitionBehind(const Position& here) const;
    [[nodiscard]] std::optional<Position> earlierAt(const Position& here, Vec2 point) const;
    [[nodiscard]] std::optional<Position> stride(const Position& here, double lengthM) const;
    [[nodiscard]] std::optional<Position> shortStep(const Position& here) const;
    [[nodiscard]] std::optional<Position> hop(Vec2 from, float beforeMinutes) const;

    Fire fire_;
    /// By time.
    std::vector<Source> sources_;
};

/// Turns vertices that run latest first into a path whose times never fall.
TimedPath forwardPath(TimedPath backward);

}  // namespace pyrodesic
