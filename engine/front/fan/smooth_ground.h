#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "engine/front/fan/ray.h"
#include "engine/front/plot.h"
#include "engine/front/shape_cells.h"

namespace pyrodesic {

/// The medium as rays see it: a smooth field through the cell centres, wherever it has no edges.
class SmoothGround {
public:
    /// Both must outlive this.
    SmoothGround(const Setting& setting, ArrivalGrid& arrivals);

    /// Whether all the cells within a box and next to it are burnable, of one cover and without walls.
    bool isSmooth(const Extent& box);

    /// Whether the spread is the same throughout a box and next to it, at any one time.
    bool isUniform(const Extent& box, double minutes);

    /// Sets a ray's velocity and turn rate from its position and normal, or marks it as not alive:
    ///
    ///     dx/dt = the v that maximises n·v with F(v) ≤ 1,    dθ/dt = −τ·∇H = H τ·∇ₓF(v)
    void steer(Ray& ray, double minutes);

    /// The spread at the centre of a burnable cell. The reference holds while only the cells next to it are
    /// asked for.
    const Spread& spreadAt(Cell cell, double minutes);

    /// Frees tiles that the rays have left, once there are many.
    void forgetIdle();

private:
    struct KeptSpread {
        Spread spread;
        int index = -1;
        double minutes = 0;
    };

    struct Site {
        std::optional<Plot> plot;
        /// The cover of all cells, if they have one and there are no walls.
        Cover soleCover = kUnburnable;
        bool uniform = false;
        bool used = false;
        /// The covers, with `kUnburnable` at walls; empty where there is a sole cover.
        std::vector<Cover> covers;
        /// The spreads last asked for; one for a uniform tile.
        std::vector<KeptSpread> spreads;
    };

    Site& siteAt(Cell cell);
    void load(Site& site, Cell cell);
    Cover coverAt(Cell cell);
    /// The cells whose centres a point in the box is interpolated from; empty if some are off the grid.
    [[nodiscard]] std::optional<Window> stencilOf(const Extent& box) const;

    const Setting& setting_;
    ArrivalGrid& arrivals_;
    Vec2 cellsPerMetre_;
    Tiles<Site> sites_;
    std::vector<Site*> loaded_;
    std::size_t forgetAt_ = 0;
};

}  // namespace pyrodesic
