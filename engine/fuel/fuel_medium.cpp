#include "engine/fuel/fuel_medium.h"

#include <cmath>
#include <string>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

Series seriesInWeather(const Weather& weather, Condition condition) {
    switch (condition) {
        case kMoisture1h:
            return weather.moisture1h;
        case kMoisture10h:
            return weather.moisture10h;
        case kMoisture100h:
            return weather.moisture100h;
        case kFfmc:
            return weather.ffmc;
        case kBui:
            return weather.bui;
        case kTemperature:
            return weather.temperature;
        case kHumidity:
            return weather.humidity;
        default:
            return {};
    }
}

void requireCanopyForCrowning(const CanopyLayers& canopy) {
    std::vector<std::string> missing;
    for (std::size_t part = 0; part < canopy.size(); ++part) {
        if (!canopy[part]) missing.emplace_back(kCanopyKeys[part]);
    }
    if (missing.empty()) return;
    throw InputError(
        "Crown fire needs all four canopy layers, but these are missing: " + joined(missing, ", ") +
        ". Give them, use a landscape file that has them, or turn CROWN_FIRE off.");
}

}  // namespace

FuelMedium::FuelMedium(const Grid& grid, FuelInputs inputs) : grid_(grid), inputs_(std::move(inputs)) {
    const FuelSystem& system = *inputs_.system;
    if (system.crowning == FuelSystem::Crowning::ByCanopy) {
        if (inputs_.crown != CrownMethod::None) requireCanopyForCrowning(inputs_.canopy);
    } else {
        if (inputs_.weather.windHeight == WindHeight::Midflame) {
            throw InputError("WIND_HEIGHT is midflame, but " + system.name +
                             " takes the wind in the open. Give the wind at 10 m or 20 ft.");
        }
        inputs_.canopy = {};
    }
    for (const Condition condition : system.needs) {
        const float fixed = inputs_.conditions[condition];
        const ConditionInfo& info = infoOf(condition);
        Series series = inputs_.conditionRasters[condition];
        if (!series && (condition <= kMoisture100h || std::isnan(fixed)))
            series = seriesInWeather(inputs_.weather, condition);
        if (series) {
            varying_.emplace_back(condition, std::move(series));
        } else if (std::isnan(fixed)) {
            throw InputError(std::string(info.key) + " is missing: " + system.name + " needs " + info.name +
                             ". Give it as a number, or give a WEATHER table that has it.");
        } else if (!isPlausible(condition, fixed)) {
            throw InputError(std::string(info.key) + " is " + formatNumber(fixed) + ", " +
                             rangeAdvice(condition));
        }
    }
}

std::vector<double> FuelMedium::keyMinutes() const {
    std::vector<const Series*> all{&inputs_.weather.windX, &inputs_.weather.windY};
    for (const auto& [condition, series] : varying_) all.push_back(&series);
    return keyMinutesOf(all);
}

bool FuelMedium::canCrown() const {
    const FuelSystem::Crowning crowning = inputs_.system->crowning;
    return crowning == FuelSystem::Crowning::ByFuelType ||
           (crowning == FuelSystem::Crowning::ByCanopy && inputs_.crown != CrownMethod::None);
}

Behaviour FuelPatch::onArrival(int index, const Arrival& arrival) {
    const bool crossed = arrival.minutes != kNever && arrival.slowness != Vec2f{};
    if (!crossed || covers()[index] == kUnburnable) return {};
    return behaviour(index, arrival.minutes, unit(widen(arrival.slowness)));
}

}  // namespace pyrodesic
