#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "engine/core/grid.h"
#include "engine/metric/spread.h"

namespace pyrodesic {

/// Names a kind of ground. The spread changes smoothly between neighbouring cells of one cover, and
/// sharply at the edge between two covers. Equal ground has the same cover in every patch.
using Cover = std::uint32_t;
/// Ground that never burns, ground without data, and everything off the grid.
constexpr Cover kUnburnable = 0;

/// The medium within one window, whose cells are addressed by `Window::indexOf`. One thread uses it at a
/// time.
class Patch {
public:
    virtual ~Patch() = default;

    [[nodiscard]] virtual const std::vector<Cover>& covers() const = 0;

    /// The spread at the centre of a burnable cell; at a step in time, the spread after it. It may be
    /// still for a while, as damp fuel is. The solver asks only for cells at or next to the fire, so this is
    /// the place to throw an InputError for a value that is missing or out of range.
    virtual Spread spread(int index, double minutes) = 0;

    /// A hint that a cell's spread will be asked for soon.
    virtual void expect(int /*index*/) const {}

    /// True promises that all cells have one cover and, at each time, one spread.
    virtual bool uniform() = 0;

    /// The flame length of a front with this outward unit normal; 0 for a medium without fuel.
    virtual double flameLengthM(int /*index*/, double /*minutes*/, Vec2 /*normal*/) { return 0; }
};

/// What the fire runs through: ground and rates in space and time, made on demand.
class Medium {
public:
    virtual ~Medium() = default;

    [[nodiscard]] virtual const Grid& grid() const = 0;

    /// The sorted times at which the spread may step or kink. It changes smoothly between them, and not at
    /// all before the first or after the last. Empty for a steady medium.
    [[nodiscard]] virtual std::vector<double> keyMinutes() const = 0;

    /// The window may reach beyond the grid. Several threads may call this at once. The medium must outlive
    /// the patch.
    [[nodiscard]] virtual std::unique_ptr<Patch> patch(const Window& window) const = 0;
};

}  // namespace pyrodesic
