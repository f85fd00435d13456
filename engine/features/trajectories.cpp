#include "engine/features/trajectories.h"

#include <algorithm>
#include <cmath>

#include "engine/features/box_index.h"

namespace pyrodesic {
namespace {

constexpr double kSpacingsAcrossTheFire = 16;
constexpr double kMostSpacingsAcrossTheFire = 500;
/// A path ends at an obstacle if the sine of its angle with it is this or more. Otherwise it runs along it.
constexpr double kLeastIncidence = 0.3;

/// The paths so far, as a tree. A new one that would touch an old one joins it instead, as true trajectories
/// do where they have a first part in common.
class TrajectoryFan {
public:
    TrajectoryFan(const Fire& fire, double spacingM, const Progress& progress)
        : fire_(fire),
          progress_(progress),
          tracer_(fire),
          spacingM_(spacingM),
          segments_(4 * fire.cellM()),
          ends_(2 * spacingM) {}

    /// A pair of paths wherever the fronts on either side of a line have brought one spacing each.
    void addAlong(const CutArm& arm) {
        double broughtM = spacingM_ / 2;
        for (std::size_t i = 1; i < arm.size(); ++i) {
            const CutSample& at = arm[i];
            broughtM += length(at.point - arm[i - 1].point) * std::sin(radians(at.angleDeg) / 2);
            if (broughtM < spacingM_ || !hasRoom(at.point, spacingM_ / 2)) continue;
            broughtM = 0;
            for (const double side : {-0.1, 0.1}) {
                add({at.point, at.minutes}, at.point + side * fire_.cellM() * widen(at.across), true);
            }
        }
    }

    /// Paths to a part of the outline; unless it is the last front, only where they run into it.
    void addAlong(const Path& outline, bool isFront) {
        for (std::size_t i = 1; i < outline.size(); ++i) {
            const Vec2 way = outline[i] - outline[i - 1];
            const Vec2 inward = leftOf(unit(way));
            const int steps = static_cast<int>(std::ceil(length(way) / (spacingM_ / 16)));
            for (int step = 0; step < steps; ++step) {
                const Vec2 point = outline[i - 1] + (step + 0.5) / steps * way;
                if (!hasRoom(point, spacingM_)) continue;
                const Vec2 inside = point + 1e-3 * fire_.cellM() * inward;
                const Arrival arrival = arrivalAt(fire_, inside);
                if (arrival.velocity == Vec2f{}) continue;
                if (isFront || dot(unit(widen(arrival.velocity)), inward) < -kLeastIncidence) {
                    add({point, isFront ? fire_.durationMinutes
                                        : std::min<double>(arrival.minutes, fire_.durationMinutes)},
                        inside, false);
                }
            }
        }
    }

    /// Paths to the barriers of a tile. Those with both sides burned are in no outline.
    void addAlongWalls(const ArrivalTile& tile) {
        if (tile.walls == decltype(tile.walls){}) return;
        const Grid& grid = fire_.grid();
        for (int i = 0; i < kTileCells; ++i) {
            for (const Side side : {kSouth, kEast, kNorth, kWest}) {
                if ((tile.walls[i] >> side & 1) == 0 || !fire_.burned(tile.cells[i])) continue;
                const Cell cell = tile.window.cellAt(i);
                const Vec2 way = (grid.centre(cell + kSideSteps[side]) - grid.centre(cell)) / 2;
                const Vec2 end = grid.centre(cell) + 0.998 * way;
                const Arrival arrival = arrivalAt(fire_, end);
                const Vec2 velocity = widen(arrival.velocity);
                if (dot(unit(way), velocity) > kLeastIncidence * length(velocity) && fire_.burned(arrival) &&
                    hasRoom(end, spacingM_)) {
                    add({end, arrival.minutes}, end, false);
                }
            }
        }
    }

    std::optional<std::vector<Trajectory>> take() {
        if (cancelled_) return std::nullopt;
        return std::move(trajectories_);
    }

private:
    struct Node {
        TimedPoint vertex;
        /// The vertex before it; -1 at the ignition.
        int parent = -1;
    };

    [[nodiscard]] bool hasRoom(Vec2 point, double roomM) {
        const auto near = [&](int end) { return length(endPoints_[end] - point) < roomM; };
        if (lastInTheWay_ >= 0 && near(lastInTheWay_)) return false;
        lastInTheWay_ = -1;
        ends_.forEachNear(boxAround(point, point, roomM), [&](int end) {
            if (near(end)) lastInTheWay_ = end;
        });
        return lastInTheWay_ < 0;
    }

    /// The earlier node of the first old segment that a step crosses, or ends within `touchM` of; -1 if none.
    [[nodiscard]] int firstMet(Vec2 from, Vec2 to, double touchM) const {
        int met = -1;
        double leastShare = 2;
        const Bounds box = boxAround(from, to, touchM);
        segments_.forEachNear(box, [&](int number) {
            const Node& node = nodes_[number];
            const Vec2 a = node.vertex.point;
            const Vec2 b = nodes_[node.parent].vertex.point;
            if (std::min(a.x, b.x) > box.high.x || std::max(a.x, b.x) < box.low.x ||
                std::min(a.y, b.y) > box.high.y || std::max(a.y, b.y) < box.low.y)
                return;
            double share = 2;
            if (segmentsCross(from, to, a, b)) {
                share = cross(a - from, b - a) / cross(to - from, b - a);
            } else if (length(nearestOnSegment(a, b, to) - to) < touchM) {
                share = 1;
            }
            if (share < leastShare) {
                leastShare = share;
                met = node.parent;
            }
        });
        return met;
    }

    void add(const TimedPoint& end, Vec2 from, bool cut) {
        constexpr double kTouchCells = 0.01;
        constexpr int kMostDetours = 16;
        ends_.add(boxAround(end.point, end.point, 0), static_cast<int>(endPoints_.size()));
        endPoints_.push_back(end.point);
        cancelled_ = cancelled_ || !carryOn(progress_, 0.5);
        if (cancelled_) return;

        TimedPath backward{end};
        int joined = -1;
        tracer_.traceBack(from, [&](const TimedPoint& vertex) {
            joined = firstMet(backward.back().point, vertex.point, kTouchCells * fire_.cellM());
            if (joined < 0) backward.push_back(vertex);
            return joined < 0;
        });
        for (int detours = 0; joined >= 0; ++detours) {
            const int nearer = firstMet(backward.back().point, nodes_[joined].vertex.point, 0);
            if (nearer < 0) break;
            if (detours == kMostDetours) return;
            joined = nearer;
        }
        // A path that joins another at once would only draw it again.
        if (backward.size() < 2 && (joined < 0 || nodes_[joined].parent >= 0)) return;

        const int first = static_cast<int>(nodes_.size());
        for (std::size_t i = 0; i < backward.size(); ++i) {
            nodes_.push_back(
                {backward[i], i + 1 < backward.size() ? static_cast<int>(nodes_.size()) + 1 : joined});
        }
        for (int i = first; i < static_cast<int>(nodes_.size()) && nodes_[i].parent >= 0; ++i) {
            segments_.add(boxAround(nodes_[i].vertex.point, nodes_[nodes_[i].parent].vertex.point, 0), i);
        }
        for (int i = joined; i >= 0; i = nodes_[i].parent) backward.push_back(nodes_[i].vertex);
        trajectories_.push_back({forwardPath(std::move(backward)), cut});
    }

    const Fire& fire_;
    const Progress& progress_;
    bool cancelled_ = false;
    PathTracer tracer_;
    double spacingM_;
    std::vector<Node> nodes_;
    /// Each by its later node.
    BoxIndex segments_;
    Path endPoints_;
    BoxIndex ends_;
    int lastInTheWay_ = -1;
    std::vector<Trajectory> trajectories_;
};

}  // namespace

std::optional<std::vector<Trajectory>> findTrajectories(const Fire& fire, const Outline& last,
                                                        const std::vector<ListedLine>& lines, double spacingM,
                                                        const Progress& progress) {
    const double sizeM = std::sqrt(last.hectares * 1e4);
    if (spacingM <= 0) spacingM = sizeM / kSpacingsAcrossTheFire;
    spacingM = std::max({spacingM, fire.cellM() / 2, sizeM / kMostSpacingsAcrossTheFire});
    TrajectoryFan fan(fire, spacingM, progress);
    for (const Path& front : last.fronts) fan.addAlong(front, true);
    for (const ListedLine& line : lines) {
        for (const CutArm& arm : line.arms) fan.addAlong(arm);
    }
    for (const Polygon& polygon : last.polygons) {
        for (const Path& ring : polygon) {
            if (std::abs(signedArea(ring)) > spacingM * spacingM) fan.addAlong(ring, false);
        }
    }
    for (const ArrivalTile* tile : fire.arrivals.tiles()) fan.addAlongWalls(*tile);
    return fan.take();
}

}  // namespace pyrodesic
