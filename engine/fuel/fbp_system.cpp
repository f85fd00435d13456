#include "engine/fuel/fbp_system.h"

#include <array>
#include <string_view>

#include "engine/fuel/fbp.h"
#include "engine/fuel/units.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

class FbpFuel final : public Fuel {
public:
    FbpFuel(const FbpType& type, const FireMethod& method)
        : model_(type), method_(method), toKmh_(kmhAtTenMetres(method.windHeight)) {}

    void setConditions(const Conditions& conditions) override {
        const float shift = method_.deadMoistureShift;
        model_.setWeather({shift != 0 ? ffmcShifted(conditions[kFfmc], shift) : conditions[kFfmc],
                           conditions[kBui], conditions[kCuring], conditions[kMoistureFoliar]});
        windKmh_ = -1;
    }

    Spread spread(const Site& site) override {
        Spread spread;
        if (method_.shape == FireShape::Paper) {
            setWind(site.windMS * toKmh_);
            spread = flat_;
            spread.wind.heading = site.heading;
            if (site.slope != Vec2f{} && flatRate_ > 0) addSlope(site, spread);
        } else {
            const Vec2f wind = netWind(site);
            spread.wind = ellipseThrough(model_.rates(length(wind)), unit(wind));
        }
        spread.slope = site.slope;
        return spread;
    }

    Behaviour behaviour(const Site& site, float rateMMin) override {
        return model_.behaviour(rateMMin, model_.crownsAlterTheRate() ? length(netWind(site)) : 0);
    }

private:
    [[nodiscard]] Vec2f netWind(const Site& site) const {
        return site.windMS * toKmh_ * site.heading +
               model_.slopeWind(dot(site.slope, site.slope)) * unit(site.slope);
    }

    /// In FBP wind and slope multiply. Put into h′, the whole gain would send the fire up any slope at nearly
    /// its head rate, even against the wind. So h′ gets the gain in calm air, and the rest scales the flat
    /// shape as far as the wind blows up or down the slope.
    void addSlope(const Site& site, Spread& spread) const {
        const float slopeSquared = dot(site.slope, site.slope);
        const FbpModel::Upslope upslope = model_.upslopeRates(windKmh_, slopeSquared);
        const float gain = std::max(upslope.withWind - flatRate_, 0.0F);
        const float calmGain = std::clamp(upslope.inCalm - model_.calmRate(), 0.0F, gain);
        const float boost = (gain - calmGain) / flatRate_ * dot(site.heading, unit(site.slope));
        const float scale = boost >= 0 ? 1 + boost : 1 / (1 - boost);
        spread.wind.a *= scale;
        spread.h *= scale;
        spread.hSlope = slopeCoefficient(calmGain, slopeSquared);
    }

    void setWind(float windKmh) {
        if (windKmh == windKmh_) return;
        const FireRates rates = model_.rates(windKmh);
        windKmh_ = windKmh;
        flatRate_ = rates.head;
        flat_ = paperSpread(rates, {1, 0});
    }

    FbpModel model_;
    FireMethod method_;
    float toKmh_;
    /// The last wind, and the head rate and the paper's shape in it on flat ground.
    float windKmh_ = -1;
    float flatRate_ = 0;
    Spread flat_;
};

/// By `FbpKind`.
constexpr std::array<std::string_view, 18> kFbpNames{"C-1", "C-2", "C-3", "C-4", "C-5",  "C-6",
                                                     "C-7", "D-1", "D-2", "M-1", "M-2",  "M-3",
                                                     "M-4", "S-1", "S-2", "S-3", "O-1a", "O-1b"};

/// A name without its percentage, as a `nameKey`, with its code in Prometheus.
struct FbpSpelling {
    std::string_view key;
    int code;
    FbpKind kind;
    /// It stands for this kind and the next, whichever the season calls for.
    bool seasonal = false;
};

/// Longer names come before those that they start with.
constexpr std::array<FbpSpelling, 23> kFbpSpellings{{
    {"c1", 1, FbpKind::C1},          {"c2", 2, FbpKind::C2},
    {"c3", 3, FbpKind::C3},          {"c4", 4, FbpKind::C4},
    {"c5", 5, FbpKind::C5},          {"c6", 6, FbpKind::C6},
    {"c7", 7, FbpKind::C7},          {"d1d2", 13, FbpKind::D1, true},
    {"d1", 11, FbpKind::D1},         {"d2", 12, FbpKind::D2},
    {"s1", 21, FbpKind::S1},         {"s2", 22, FbpKind::S2},
    {"s3", 23, FbpKind::S3},         {"o1ao1b", 33, FbpKind::O1a, true},
    {"o1a", 31, FbpKind::O1a},       {"o1b", 32, FbpKind::O1b},
    {"o1", 33, FbpKind::O1a, true},  {"m1m2", 60, FbpKind::M1, true},
    {"m1", 40, FbpKind::M1},         {"m2", 50, FbpKind::M2},
    {"m3m4", 90, FbpKind::M3, true}, {"m3", 70, FbpKind::M3},
    {"m4", 80, FbpKind::M4},
}};

bool takesPercent(const FbpSpelling& spelling) { return spelling.code >= 40; }

FuelType fbpFuelType(const FbpSpelling& spelling, std::optional<int> percent, const FbpOptions& options) {
    const bool second =
        spelling.seasonal && (spelling.kind == FbpKind::O1a ? options.standingGrass : options.greenUp);
    const std::size_t index = static_cast<std::size_t>(spelling.kind) + (second ? 1 : 0);
    const bool deadFir = spelling.kind >= FbpKind::M3;
    const float usualPercent = deadFir ? options.deadFirPercent : options.coniferPercent;
    const FbpType type{static_cast<FbpKind>(index),
                       (percent ? static_cast<float>(*percent) : usualPercent) / 100, options.grassLoadKgM2};
    std::string name(kFbpNames[index]);
    if (percent) name += " (" + std::to_string(*percent) + (deadFir ? " PDF)" : " PC)");
    return {percent && *percent < 100 ? 10 * spelling.code + *percent : spelling.code, name,
            [type](const FireMethod& method) { return std::make_unique<FbpFuel>(type, method); },
            type.kind != FbpKind::C1, type.kind < FbpKind::O1a ? std::optional(kCuring) : std::nullopt};
}

/// Reads the keys of names such as "C2", "D-1/D-2" and "M-1 (25 PC)".
std::optional<FuelType> fbpTypeNamed(std::string_view key, const FbpOptions& options) {
    for (const FbpSpelling& spelling : kFbpSpellings) {
        if (!startsWith(key, spelling.key)) continue;
        key.remove_prefix(spelling.key.size());
        if (key.empty()) return fbpFuelType(spelling, std::nullopt, options);
        const std::string_view unit = spelling.kind >= FbpKind::M3 ? "pdf" : "pc";
        if (!takesPercent(spelling) || !endsWith(key, unit)) break;
        const std::optional<int> percent =
            asFuelCode(parseNumber(key.substr(0, key.size() - unit.size())).value_or(-1));
        if (percent && *percent >= 0 && *percent <= 100) return fbpFuelType(spelling, percent, options);
        break;
    }
    return std::nullopt;
}

}  // namespace

FuelSystem fbpSystem(const FbpOptions& options) {
    FuelSystem system;
    system.name = "the Canadian FBP system";
    system.needs = {kFfmc, kBui, kCuring, kMoistureFoliar};
    system.crowning = FuelSystem::Crowning::ByFuelType;
    system.otherName = [options](const std::string& key) { return fbpTypeNamed(key, options); };
    for (const int code : {0, 100, 101, 102, 103, 104, 105}) system.types[code] = {code, "Non-fuel", {}};
    for (const FbpSpelling& spelling : kFbpSpellings) {
        system.types[spelling.code] = fbpFuelType(spelling, std::nullopt, options);
        for (int percent = 1; takesPercent(spelling) && percent < 100; ++percent)
            system.types[10 * spelling.code + percent] = fbpFuelType(spelling, percent, options);
    }
    return system;
}

}  // namespace pyrodesic
