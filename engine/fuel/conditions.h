#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

namespace pyrodesic {

/// What decides how dry the fuel is. Each fuel system reads a few of these. Moistures, curing and humidity
/// are in percent, temperature in °C.
enum Condition : std::uint8_t {
    kMoisture1h,
    kMoisture10h,
    kMoisture100h,
    kMoistureHerb,
    kMoistureWoody,
    kMoistureFoliar,
    kFfmc,
    kBui,
    kCuring,
    kTemperature,
    kHumidity,
};
constexpr std::size_t kConditionCount = kHumidity + 1;

/// By `Condition`; NaN for one that is not given.
using Conditions = std::array<float, kConditionCount>;

/// The first five conditions, as a FARSITE moisture file gives them.
using SurfaceMoisture = std::array<float, kMoistureWoody + 1>;

struct ConditionInfo {
    /// The algorithms' key.
    const char* key;
    /// For messages, as in "the 1-hour fuel moisture".
    const char* name;
    float least;
    float most;
    /// NaN where the user must give a value.
    float usual;
};

const ConditionInfo& infoOf(Condition condition);

Conditions usualConditions();

/// Whether a value lies within the condition's range.
bool isPlausible(Condition condition, double value);

/// The end of a message about a value that does not: "but … must lie from 1 to 100."
std::string rangeAdvice(Condition condition);

}  // namespace pyrodesic
