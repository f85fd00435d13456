#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "engine/front/arrival_grid.h"
#include "engine/fuel/fuel_inputs.h"
#include "engine/medium/medium.h"

namespace pyrodesic {

/// The fastest part of a fire.
struct HeadFire {
    /// Along the ground.
    float rateMMin = 0;
    /// A unit map vector; zero where the fire is still or no direction is fastest.
    Vec2 direction;
    Behaviour behaviour;
};

/// A patch that also knows how fiercely its cells burn. All but `hasData` are for burnable cells only.
class FuelPatch : public Patch {
public:
    /// False off the grid, and where the height or the fuel is missing.
    [[nodiscard]] virtual bool hasData(int index) const = 0;

    /// Whether the wind and every condition have a value. The calls below throw an InputError if not.
    virtual bool hasWeather(int index, double minutes) = 0;

    /// Null for an unknown code.
    [[nodiscard]] virtual const FuelType* fuelType(int index) const = 0;

    virtual Site site(int index, double minutes) = 0;

    /// Of a front with this outward normal on the map, from its speed along that normal (Catchpole et al.
    /// 1982).
    virtual Behaviour behaviour(int index, double minutes, Vec2 normal) = 0;

    virtual HeadFire head(int index, double minutes) = 0;

    /// Of the front that really reached a cell. Its type is `None` for a cell that no front crossed: one that
    /// did not burn, or lies inside an ignition.
    Behaviour onArrival(int index, const Arrival& arrival);

    double flameLengthM(int index, double minutes, Vec2 normal) final {
        return behaviour(index, minutes, normal).flameLengthM;
    }
};

/// Fuel, weather and terrain as the metric's coefficients (docs/fuels.md).
class FuelMedium final : public Medium {
public:
    /// Throws an InputError that names any input which the fuel system or the crown method lacks.
    FuelMedium(const Grid& grid, FuelInputs inputs);

    [[nodiscard]] const Grid& grid() const override { return grid_; }
    [[nodiscard]] std::vector<double> keyMinutes() const override;
    [[nodiscard]] std::unique_ptr<Patch> patch(const Window& window) const override {
        return fuelPatch(window);
    }
    [[nodiscard]] std::unique_ptr<FuelPatch> fuelPatch(const Window& window) const;

    [[nodiscard]] const FuelInputs& inputs() const { return inputs_; }

    /// Whether any fire in it could be a crown fire.
    [[nodiscard]] bool canCrown() const;

    /// The conditions that the system needs and that are not fixed numbers, each with its source.
    [[nodiscard]] const std::vector<std::pair<Condition, Series>>& varying() const { return varying_; }

private:
    Grid grid_;
    FuelInputs inputs_;
    std::vector<std::pair<Condition, Series>> varying_;
};

}  // namespace pyrodesic
