#include "engine/ensemble/ignition_places.h"

#include <optional>

#include "engine/features/geometry.h"
#include "engine/front/shape_cells.h"

namespace pyrodesic {
namespace {

/// Nothing if there are no polygons, or only slivers.
std::optional<Vec2> pointInPolygons(const IgnitionFeature& feature, Dice& dice) {
    std::vector<std::pair<const Shape*, Extent>> boxes;
    std::vector<double> areas;
    double area = 0;
    for (const Ignition& part : feature.parts) {
        if (part.shape.kind != Shape::Kind::Polygon) continue;
        Extent box{part.shape.paths[0][0], part.shape.paths[0][0]};
        forEachSegment(part.shape, [&](Vec2 /*from*/, Vec2 to) { box.add(to); });
        boxes.emplace_back(&part.shape, box);
        areas.push_back(area += (box.high.x - box.low.x) * (box.high.y - box.low.y));
    }
    constexpr int kMostThrows = 10'000;
    for (int attempt = 0; area > 0 && attempt < kMostThrows; ++attempt) {
        const auto& [polygon, box] = boxes[itemAtShare(areas, dice.uniform())];
        const Vec2 size = box.high - box.low;
        const Vec2 point = box.low + Vec2{dice.uniform() * size.x, dice.uniform() * size.y};
        const auto around = [&](const Path& ring) { return encloses(ring, point); };
        if (std::count_if(polygon->paths.begin(), polygon->paths.end(), around) % 2 == 1) return point;
    }
    return std::nullopt;
}

bool anyVertexBurns(const std::vector<Ignition>& parts, const std::function<bool(Vec2)>& canBurn) {
    return std::any_of(parts.begin(), parts.end(), [&](const Ignition& part) {
        return std::any_of(part.shape.paths.begin(), part.shape.paths.end(),
                           [&](const Path& path) { return std::any_of(path.begin(), path.end(), canBurn); });
    });
}

}  // namespace

Vec2 pointWithin(const IgnitionFeature& feature, Dice& dice) {
    if (const std::optional<Vec2> point = pointInPolygons(feature, dice)) return *point;
    std::vector<std::pair<Vec2, Vec2>> segments;
    std::vector<double> lengths;
    double total = 0;
    for (const Ignition& part : feature.parts) {
        forEachSegment(part.shape, [&](Vec2 from, Vec2 to) {
            segments.emplace_back(from, to);
            lengths.push_back(total += length(to - from));
        });
    }
    const auto& [from, to] =
        segments[total > 0 ? itemAtShare(lengths, dice.uniform()) : dice.bits() % segments.size()];
    return from + dice.uniform() * (to - from);
}

std::vector<Ignition> placeFeature(const IgnitionFeature& feature, bool onePoint, double deviationM,
                                   const std::function<bool(Vec2)>& canBurn, Dice& dice) {
    if (!onePoint && deviationM == 0) return feature.parts;
    constexpr int kMostPlaces = 100;
    std::vector<Ignition> parts;
    for (int attempt = 0; attempt < kMostPlaces && !anyVertexBurns(parts, canBurn); ++attempt) {
        if (onePoint) {
            parts = {{{Shape::Kind::Points, {{pointWithin(feature, dice)}}}, feature.parts[0].minutes}};
        } else {
            parts = feature.parts;
        }
        const Vec2 offset = deviationM * dice.normalPair();
        for (Ignition& part : parts) {
            for (Path& path : part.shape.paths) {
                for (Vec2& point : path) point = point + offset;
            }
        }
    }
    return parts;
}

}  // namespace pyrodesic
