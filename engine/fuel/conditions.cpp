#include "engine/fuel/conditions.h"

#include <limits>

#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

constexpr float kNoUsualValue = std::numeric_limits<float>::quiet_NaN();

// The least moistures are above any fraction, so that 0.06 for 6% is caught.
constexpr std::array<ConditionInfo, kConditionCount> kConditionInfos{{
    {"MOISTURE_1H", "the 1-hour fuel moisture (%)", 1, 300, 6},
    {"MOISTURE_10H", "the 10-hour fuel moisture (%)", 1, 300, 7},
    {"MOISTURE_100H", "the 100-hour fuel moisture (%)", 1, 300, 8},
    {"MOISTURE_HERB", "the live herbaceous moisture (%)", 3, 500, 60},
    {"MOISTURE_WOODY", "the live woody moisture (%)", 3, 500, 90},
    {"MOISTURE_FOLIAR", "the foliar moisture (%)", 10, 300, 100},
    {"FFMC", "the Fine Fuel Moisture Code", 0, 101, kNoUsualValue},
    {"BUI", "the Buildup Index", 0, 1000, kNoUsualValue},
    {"CURING", "the curing of grass (%)", 0, 100, 80},
    {"TEMPERATURE", "the air temperature (°C)", -50, 60, kNoUsualValue},
    {"HUMIDITY", "the relative humidity (%)", 1, 100, kNoUsualValue},
}};

}  // namespace

const ConditionInfo& infoOf(Condition condition) { return kConditionInfos.at(condition); }

Conditions usualConditions() {
    Conditions conditions{};
    for (std::size_t i = 0; i < kConditionCount; ++i) conditions[i] = kConditionInfos[i].usual;
    return conditions;
}

bool isPlausible(Condition condition, double value) {
    return value >= infoOf(condition).least && value <= infoOf(condition).most;
}

std::string rangeAdvice(Condition condition) {
    const ConditionInfo& info = infoOf(condition);
    return std::string("but ") + info.name + " must lie from " + formatNumber(info.least) + " to " +
           formatNumber(info.most) + ".";
}

}  // namespace pyrodesic
