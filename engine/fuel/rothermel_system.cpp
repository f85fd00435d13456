#include "engine/fuel/rothermel_system.h"

#include <algorithm>
#include <utility>

#include "engine/fuel/crown_fire.h"
#include "engine/fuel/fire_shape.h"
#include "engine/fuel/rothermel.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

/// A head fire with the wind and slope factors added as vectors.
struct CombinedHead {
    float rate = 0;
    /// φ, within the wind limit.
    float factor = 0;
    Vec2f heading;
};

CombinedHead combine(const Fuelbed& bed, const Site& site, float windFactor) {
    const Vec2f sum = windFactor * site.heading + bed.slopeFactor(length(site.slope)) * site.slope;
    const float size = length(sum);
    return {bed.rate(size), bed.limited(size), size > 1e-9F ? (1 / size) * sum : site.heading};
}

class RothermelFuel final : public Fuel {
public:
    RothermelFuel(std::shared_ptr<const FuelModel> model, const FireMethod& method)
        : model_(std::move(model)),
          method_(method),
          bed_(*model_),
          crownBed_(*findStandardModel(kCrownFuelModel)),
          to20Ft_(windAt20Ft(1, method.windHeight)),
          openFactor_(to20Ft_ * unshelteredWindFactor(model_->depthFt)) {}

    void setConditions(const Conditions& conditions) override {
        for (std::size_t i = 0; i < moisture_.size(); ++i) {
            moisture_[i] =
                std::max(conditions[i] + (i < kMoistureHerb ? method_.deadMoistureShift : 0), 1.0F);
        }
        foliarPercent_ = conditions[kMoistureFoliar];
        bed_.setMoisture(moisture_);
        crownBedIsCurrent_ = false;
        midflameMS_ = -1;
    }

    Spread spread(const Site& site) override {
        setWind(site);
        Spread spread;
        if (method_.shape == FireShape::Paper) {
            const float slopeSquared = dot(site.slope, site.slope);
            const float upslopeRate = bed_.rate(windFactor_ + bed_.slopeFactor(slopeSquared));
            spread = flat_;
            spread.wind.heading = site.heading;
            spread.hSlope = slopeCoefficient(upslopeRate - bed_.rate(windFactor_), slopeSquared);
        } else {
            spread.wind = surfaceEllipse(combine(bed_, site, windFactor_));
        }
        spread.slope = site.slope;
        if (mayCrown(site)) spread.crown = crownLobe(site);
        return spread;
    }

    Behaviour behaviour(const Site& site, float rateMMin) override {
        if (!mayCrown(site) || rateMMin < initiationRate(site))
            return behaviourOf(bed_.heatKjM2(), rateMMin, FireType::Surface);
        setWind(site);
        const CombinedHead surface = combine(bed_, site, windFactor_);
        const Crowning crowning = crown(site, surface);
        const CrownLink& link = crowning.link;
        const bool active = crowning.head.type == FireType::ActiveCrown && rateMMin >= link.activeRate;
        const float fraction = active && link.method == CrownMethod::ScottReinhardt
                                   ? 1
                                   : link.crownFraction(surfaceRateUnder(rateMMin, link.initiationRate,
                                                                         surface.rate, crowning.head.rate));
        const float loadKgM2 =
            site.canopy.densityKgM3 * std::max(site.canopy.heightM - site.canopy.baseM, 0.0F);
        return behaviourOf(bed_.heatKjM2() + fraction * loadKgM2 * kCanopyHeatKjKg, rateMMin,
                           active ? FireType::ActiveCrown : FireType::PassiveCrown, fraction);
    }

private:
    struct Crowning {
        CrownLink link;
        /// The fire that would run if all crowns burned.
        CombinedHead full;
        CrownLink::Outcome head;
    };

    /// FARSITE's rule: conical crowns, which shelter from 5% cover on.
    [[nodiscard]] float midflameWind(const Site& site) const {
        if (method_.windHeight == WindHeight::Midflame) return site.windMS;
        if (!(site.canopy.cover > 0.0501F && site.canopy.heightM > 0)) return site.windMS * openFactor_;
        const float crownFill = site.canopy.cover * static_cast<float>(kPi / 12);
        return site.windMS * to20Ft_ * shelteredWindFactor(site.canopy.heightM, crownFill);
    }

    void setWind(const Site& site) {
        const float midflameMS = midflameWind(site);
        if (midflameMS == midflameMS_) return;
        midflameMS_ = midflameMS;
        windFactor_ = bed_.windFactor(midflameMS);
        if (method_.shape != FireShape::Paper) return;
        const float e = andersonEccentricity(std::min(midflameMS, bed_.windLimitMS()));
        flat_ = paperSpread(bed_.rate(windFactor_), e, site.heading);
    }

    [[nodiscard]] Ellipse surfaceEllipse(const CombinedHead& head) const {
        return focalEllipse(head.rate, andersonEccentricity(bed_.effectiveWind(head.factor)), head.heading);
    }

    [[nodiscard]] bool mayCrown(const Site& site) const {
        return method_.crown != CrownMethod::None && site.canopy.canBurn() && bed_.calmRate() > 0;
    }

    [[nodiscard]] float initiationRate(const Site& site) const {
        return 60 * initiationIntensity(site.canopy.baseM, foliarPercent_) / bed_.heatKjM2();
    }

    /// The surface rate with the wind blowing upslope just hard enough for an active crown fire.
    [[nodiscard]] float surfaceRateWhenActive(const Site& site, float activeRate) const {
        if (!(crownBed_.calmRate() > 0)) return bed_.rate(bed_.windFactor(bed_.windLimitMS()));
        const float slopeSquared = dot(site.slope, site.slope);
        const float needed =
            activeRate / (kCrownRateFactor * crownBed_.calmRate()) - 1 - crownBed_.slopeFactor(slopeSquared);
        Site windier = site;
        windier.windMS = crownBed_.effectiveWind(std::max(needed, 0.0F)) / (kCrownWindFactor * to20Ft_);
        return bed_.rate(bed_.windFactor(midflameWind(windier)) + bed_.slopeFactor(slopeSquared));
    }

    Crowning crown(const Site& site, const CombinedHead& surface) {
        if (!crownBedIsCurrent_) crownBed_.setMoisture(moisture_);
        crownBedIsCurrent_ = true;
        CrownLink link{method_.crown, initiationRate(site), leastActiveRate(site.canopy.densityKgM3)};
        if (link.method == CrownMethod::ScottReinhardt)
            link.surfaceRateWhenActive = surfaceRateWhenActive(site, link.activeRate);
        CombinedHead full =
            combine(crownBed_, site, crownBed_.windFactor(kCrownWindFactor * to20Ft_ * site.windMS));
        full.rate *= kCrownRateFactor;
        return {link, full, link.join(surface.rate, full.rate)};
    }

    /// The head, the flanks and the back each crown or not by their own intensity. The lobe has the three
    /// rates that result, so where only the head crowns it is as narrow as the surface fire.
    Ellipse crownLobe(const Site& site) {
        const CombinedHead surface = combine(bed_, site, windFactor_);
        if (surface.rate < initiationRate(site)) return {};
        const auto [link, full, head] = crown(site, surface);
        if (head.rate <= surface.rate) return {};
        const float ratio = crownLengthToBreadth(crownBed_.effectiveWind(full.factor) / kCrownWindFactor);
        const FireRates below = ratesOf(surfaceEllipse(surface));
        const FireRates above = ratesOf(focalEllipse(full.rate, eccentricityOf(ratio), full.heading));
        const Vec2f heading = unit((1 - head.crownFraction) * surface.rate * surface.heading +
                                   head.crownFraction * full.rate * full.heading);
        return ellipseThrough(
            {head.rate, link.join(below.back, above.back).rate, link.join(below.flank, above.flank).rate},
            heading);
    }

    std::shared_ptr<const FuelModel> model_;
    FireMethod method_;
    Fuelbed bed_;
    Fuelbed crownBed_;
    bool crownBedIsCurrent_ = false;
    /// From the wind as given to 20 ft, and to midflame height in the open.
    float to20Ft_;
    float openFactor_;
    SurfaceMoisture moisture_{};
    float foliarPercent_ = 0;
    /// The last midflame wind, its φw and the paper's shape in it on flat ground.
    float midflameMS_ = -1;
    float windFactor_ = 0;
    Spread flat_;
};

/// Anderson's models go by several names: FM1, FBFM01, Anderson 1.
std::optional<FuelType> andersonTypeNamed(const std::string& key) {
    for (const std::string_view prefix : {"fbfm", "fm", "anderson", "nffl"}) {
        if (!startsWith(key, prefix)) continue;
        const std::optional<int> number = asFuelCode(parseNumber(key.substr(prefix.size())).value_or(0));
        const FuelModel* model = findStandardModel(number.value_or(0));
        if (model != nullptr && model->number <= 13) return rothermelType(*model);
    }
    return std::nullopt;
}

}  // namespace

FuelType rothermelType(const FuelModel& model) {
    FuelType type{model.number, model.name, {}};
    if (model.loads[kMoistureHerb] == 0) type.ignores = kMoistureHerb;
    if (std::any_of(model.loads.begin(), model.loads.end(), [](float load) { return load > 0; })) {
        type.make = [shared = std::make_shared<const FuelModel>(model)](const FireMethod& method) {
            return std::make_unique<RothermelFuel>(shared, method);
        };
    }
    return type;
}

FuelSystem rothermelSystem(const std::vector<FuelModel>& customModels) {
    FuelSystem system;
    system.name = "Rothermel's system";
    system.needs = {kMoisture1h, kMoisture10h, kMoisture100h, kMoistureHerb, kMoistureWoody, kMoistureFoliar};
    system.crowning = FuelSystem::Crowning::ByCanopy;
    system.otherName = andersonTypeNamed;
    system.types[0] = {0, "Non-fuel", {}};
    for (const int code : {91, 92, 93, 98, 99})
        system.types[code] = {code, "NB" + std::to_string(code - 90), {}};
    for (const FuelModel& model : standardFuelModels()) system.types[model.number] = rothermelType(model);
    for (const FuelModel& model : customModels) system.types[model.number] = rothermelType(model);
    return system;
}

}  // namespace pyrodesic
