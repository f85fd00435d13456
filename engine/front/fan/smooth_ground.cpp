#include "engine/front/fan/smooth_ground.h"

#include <algorithm>
#include <cmath>

#include "engine/metric/coefficients.h"
#include "engine/metric/metric.h"
#include "engine/metric/mixing.h"

namespace pyrodesic {
namespace {

/// Ground is too rough for a ray where its speed differs by more than this between neighbouring centres.
constexpr double kRoughestRatio = 1.25;
/// Or where its mixed second difference is more than this share of it. That is noise, as from heights in
/// whole metres: rays would follow it at five times the cost of cell crossing, and be no nearer to the truth.
constexpr double kMostTwist = 0.02;

bool sameEllipse(const Ellipse& one, const Ellipse& other) {
    return one.a == other.a && one.eccentricity == other.eccentricity && one.breadth == other.breadth &&
           one.heading == other.heading;
}

bool sameSpread(const Spread& one, const Spread& other) {
    return length(one.slope - other.slope) < 1e-4F &&
           std::abs(one.hSlope - other.hSlope) <= 1e-4F * one.hSlope && one.h == other.h &&
           sameEllipse(one.wind, other.wind) && sameEllipse(one.crown, other.crown);
}

/// Whether a test holds for one cell of each tile that a window touches.
template <typename Test>
bool everyTile(const Window& window, Test test) {
    for (int row = window.row & -kTileSide; row < window.row + window.rows; row += kTileSide) {
        for (int column = window.column & -kTileSide; column < window.column + window.columns;
             column += kTileSide) {
            if (!test(Cell{column, row})) return false;
        }
    }
    return true;
}

}  // namespace

SmoothGround::SmoothGround(const Setting& setting, ArrivalGrid& arrivals)
    : setting_(setting),
      arrivals_(arrivals),
      cellsPerMetre_{1 / setting.grid.cellWidthM, 1 / setting.grid.cellHeightM},
      sites_(setting.grid) {}

SmoothGround::Site& SmoothGround::siteAt(Cell cell) {
    Site* site = sites_.find(cell);
    if (site == nullptr) site = (sites_.slot(cell) = std::make_unique<Site>()).get();
    if (!site->plot) load(*site, cell);
    site->used = true;
    return *site;
}

void SmoothGround::load(Site& site, Cell cell) {
    const Plot& plot = site.plot.emplace(setting_, cell);
    loaded_.push_back(&site);
    const std::vector<Cover>& covers = plot.patch->covers();
    const bool clear = plot.walls.empty() && plot.unburnable.none();
    site.uniform = clear && plot.patch->uniform();
    if (site.uniform || (clear && std::count(covers.begin(), covers.end(), covers[0]) == kTileCells)) {
        site.soleCover = covers[0];
    } else {
        site.covers = covers;
        for (int i = 0; i < kTileCells; ++i) site.covers[i] = plot.unburnable[i] ? kUnburnable : covers[i];
        for (const Wall& wall : plot.walls) site.covers[wall.index] = kUnburnable;
    }
    plot.describe(arrivals_.tile(cell));
}

void SmoothGround::forgetIdle() {
    constexpr std::size_t kFewTiles = 128;
    if (loaded_.size() < std::max(forgetAt_, kFewTiles)) return;
    std::size_t kept = 0;
    for (Site* site : loaded_) {
        if (site->used) {
            site->used = false;
            loaded_[kept++] = site;
        } else {
            *site = Site();
        }
    }
    loaded_.resize(kept);
    forgetAt_ = kept + kept / 2;
}

Cover SmoothGround::coverAt(Cell cell) {
    const Site& site = siteAt(cell);
    return site.covers.empty() ? site.soleCover : site.covers[indexInTile(cell)];
}

const Spread& SmoothGround::spreadAt(Cell cell, double minutes) {
    Site& site = siteAt(cell);
    // Cells that are this far apart share a place.
    constexpr int kApart = 8;
    if (site.spreads.empty()) site.spreads.resize(site.uniform ? 1 : kApart * kApart);
    const int index = site.uniform ? 0 : indexInTile(cell);
    KeptSpread& kept = site.spreads[index / kTileSide % kApart * kApart + index % kApart];
    if (setting_.epochs.steady()) minutes = 0;
    if (kept.index != index || kept.minutes != minutes)
        kept = {site.plot->patch->spread(index, minutes), index, minutes};
    return kept.spread;
}

std::optional<Window> SmoothGround::stencilOf(const Extent& box) const {
    const Vec2 low{box.low.x * cellsPerMetre_.x - 0.5, box.low.y * cellsPerMetre_.y - 0.5};
    const Vec2 high{box.high.x * cellsPerMetre_.x + 0.5, box.high.y * cellsPerMetre_.y + 0.5};
    if (!(low.x >= 0 && low.y >= 0 && high.x < setting_.grid.columns && high.y < setting_.grid.rows)) {
        return std::nullopt;
    }
    const Cell first{static_cast<int>(low.x), static_cast<int>(low.y)};
    return Window{first.column, first.row, static_cast<int>(high.x) + 1 - first.column,
                  static_cast<int>(high.y) + 1 - first.row};
}

bool SmoothGround::isSmooth(const Extent& box) {
    const std::optional<Window> stencil = stencilOf(box);
    if (!stencil) return false;
    const Cover cover = coverAt({stencil->column, stencil->row});
    return cover != kUnburnable && everyTile(*stencil, [&](Cell corner) {
               const Site& site = siteAt(corner);
               if (site.covers.empty()) return site.soleCover == cover;
               const Window part = overlapOf(*stencil, tileWindow(corner));
               for (int row = part.row; row < part.row + part.rows; ++row) {
                   const Cover* first = &site.covers[indexInTile({part.column, row})];
                   if (std::count(first, first + part.columns, cover) != part.columns) return false;
               }
               return true;
           });
}

bool SmoothGround::isUniform(const Extent& box, double minutes) {
    const std::optional<Window> stencil = stencilOf(box);
    if (!stencil) return false;
    const Cell first{stencil->column, stencil->row};
    const Site& firstSite = siteAt(first);
    return firstSite.uniform && everyTile(*stencil, [&](Cell corner) {
               const Site& site = siteAt(corner);
               return &site == &firstSite ||
                      (site.uniform && site.soleCover == firstSite.soleCover &&
                       sameSpread(spreadAt(corner, minutes), spreadAt(first, minutes)));
           });
}

void SmoothGround::steer(Ray& ray, double minutes) {
    const Extent point{ray.position, ray.position};
    ray.turnRate = 0;
    if (isUniform(point, minutes)) {
        ray.velocity = rayVelocity(spreadAt(setting_.grid.cellAt(ray.position), minutes), ray.normal);
        return;
    }
    ray.alive = isSmooth(point);
    if (!ray.alive) return;

    const Vec2 place{ray.position.x * cellsPerMetre_.x - 0.5, ray.position.y * cellsPerMetre_.y - 0.5};
    const Cell first{static_cast<int>(place.x), static_cast<int>(place.y)};
    const auto east = static_cast<float>(place.x - first.column);
    const auto north = static_cast<float>(place.y - first.row);
    const std::array<const Spread*, 4> corners{
        &spreadAt(first, minutes), &spreadAt(first + Cell{1, 0}, minutes),
        &spreadAt(first + Cell{0, 1}, minutes), &spreadAt(first + Cell{1, 1}, minutes)};
    const Spread here = blendInSpace(
        corners, {(1 - east) * (1 - north), east * (1 - north), (1 - east) * north, east * north});
    ray.velocity = rayVelocity(here, ray.normal);
    if (!here.burns()) return;

    std::array<float, 4> costs{};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        costs[i] = travelMinutes(coefficientsOf<float>(*corners[i]), narrow(ray.velocity));
    }
    const auto [least, most] = std::minmax_element(costs.begin(), costs.end());
    ray.alive = *most < kRoughestRatio * *least &&
                std::abs(costs[0] - costs[1] - costs[2] + costs[3]) < kMostTwist * *least;
    const Vec2 gradient{
        ((costs[1] - costs[0]) * (1 - north) + (costs[3] - costs[2]) * north) * cellsPerMetre_.x,
        ((costs[2] - costs[0]) * (1 - east) + (costs[3] - costs[1]) * east) * cellsPerMetre_.y};
    if (ray.alive) ray.turnRate = ray.normalSpeed() * cross(ray.normal, gradient);
}

}  // namespace pyrodesic
