#include <algorithm>
#include <cmath>
#include <cstring>
#include <limits>

#include "engine/core/input_error.h"
#include "engine/core/prefetch.h"
#include "engine/fuel/fastest_ray.h"
#include "engine/fuel/fuel_census.h"
#include "engine/fuel/fuel_medium.h"
#include "engine/medium/terrain.h"
#include "engine/metric/metric.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

/// Slopes that differ by less than this are one plane: float heights cannot do better.
constexpr float kPlanarSlopeNoise = 1e-4F;

/// A crown fire sets in abruptly as the slope steepens, so slopes this far apart are different covers.
constexpr float kCrownSlopeStep = 0.02F;

/// A hash, so that every patch gives equal ground the same cover without a shared table.
Cover mixedInto(Cover cover, float value) {
    std::uint32_t bits = 0;
    value += 0.0F;  // Makes −0 into +0.
    std::memcpy(&bits, &value, sizeof bits);
    const std::uint64_t product = ((std::uint64_t{cover} << 32U | bits) + 1) * 0x9E3779B97F4A7C15ULL;
    const auto mixed = static_cast<Cover>(((product ^ product >> 32U) * 0xD6E8FEB86659FD93ULL) >> 32U);
    return mixed != kUnburnable ? mixed : 1;
}

void scaleRates(Spread& spread, float factor) {
    spread.wind.a *= factor;
    spread.h *= factor;
    spread.hSlope *= factor;
    spread.crown.a *= factor;
}

class LandscapePatch final : public FuelPatch {
public:
    LandscapePatch(const FuelMedium& medium, const Window& window)
        : inputs_(medium.inputs()),
          windX_(inputs_.weather.windX, window),
          windY_(inputs_.weather.windY, window),
          slopes_(readSlopes(*inputs_.heights, medium.grid(), window)) {
        const Adjustments& adjustments = inputs_.adjustments;
        if (adjustments.windTurnDeg != 0) northTurnsTo_ = narrow(towardAzimuth(adjustments.windTurnDeg));
        for (const auto& [condition, series] : medium.varying())
            varying_.push_back({condition, &series, SeriesPatch(series, window)});
        flattenIfPlanar();
        readFuels(window);
        readCanopy(window);
    }

    [[nodiscard]] const std::vector<Cover>& covers() const override { return covers_; }

    [[nodiscard]] bool hasData(int index) const override {
        return !std::isnan(slopes_[index].x) && !isNoData(keptAt(index).value);
    }

    [[nodiscard]] const FuelType* fuelType(int index) const override { return keptAt(index).type; }

    bool hasWeather(int index, double minutes) override {
        float sum = windX_.find(index, minutes) + windY_.find(index, minutes);
        const FuelType* type = fuelType(index);
        for (Varying& one : varying_) {
            if (type == nullptr || type->ignores != one.condition) sum += one.patch.find(index, minutes);
        }
        return std::isfinite(sum);
    }

    bool uniform() override {
        const auto isFirst = [&](Cover cover) { return cover == covers_[0]; };
        if (!std::all_of(covers_.begin(), covers_.end(), isFirst)) return false;
        if (covers_[0] == kUnburnable) return true;
        return planar_ && windX_.uniform() && windY_.uniform() &&
               std::all_of(varying_.begin(), varying_.end(),
                           [](Varying& one) { return one.patch.uniform(); });
    }

    Site site(int index, double minutes) override {
        const Vec2f wind{windX_.at(index, minutes), windY_.at(index, minutes)};
        const float speed = length(wind);
        Site site;
        site.slope = slopes_[index];
        site.windMS = speed * inputs_.adjustments.windFactor;
        if (speed > 0) site.heading = (1 / speed) * (wind.y * northTurnsTo_ - wind.x * leftOf(northTurnsTo_));
        if (!canopies_.empty()) site.canopy = checkedCanopy(canopies_[index]);
        return site;
    }

    Spread spread(int index, double minutes) override {
        KeptFuel& kept = fuelAt(index, minutes);
        Spread spread = kept.fuel->spread(site(index, minutes));
        if (kept.rateFactor != 1) scaleRates(spread, kept.rateFactor);
        return spread;
    }

    void expect(int index) const override {
        prefetch(&slopes_[index]);
        if (!slots_.empty()) prefetch(&slots_[index]);
    }

    Behaviour behaviour(int index, double minutes, Vec2 normal) override {
        Fuel& fuel = *fuelAt(index, minutes).fuel;
        const Site here = site(index, minutes);
        const Spread spread = fuel.spread(here);
        if (!spread.burns()) return {};
        // Fronts lie further apart on the ground than on the map, by all of the slope across them.
        const Vec2 slope = widen(here.slope);
        const double along = cross(normal, slope);
        const double stretch = std::sqrt((1 + dot(slope, slope)) / (1 + along * along));
        return fuel.behaviour(here, static_cast<float>(dot(normal, rayVelocity(spread, normal)) * stretch));
    }

    HeadFire head(int index, double minutes) override {
        KeptFuel& kept = fuelAt(index, minutes);
        const Site here = site(index, minutes);
        const FastestRay ray = fastestRay(kept.fuel->spread(here));
        const auto rate = static_cast<float>(ray.speed);
        return {rate * kept.rateFactor, ray.direction, kept.fuel->behaviour(here, rate)};
    }

private:
    /// One value of the fuel map.
    struct KeptFuel {
        float value = 0;
        /// Null for no data and for an unknown code.
        const FuelType* type = nullptr;
        Cover cover = kUnburnable;
        float rateFactor = 1;
        /// Made when first needed.
        std::unique_ptr<Fuel> fuel;
        Conditions conditions{};
    };

    struct Varying {
        Condition condition;
        const Series* series;
        SeriesPatch patch;
    };

    /// Gives all cells of a plane one slope, rounded so that other patches on that plane agree.
    void flattenIfPlanar() {
        const Vec2f first = slopes_[0];
        Vec2f drift;
        for (const Vec2f slope : slopes_) {
            const Vec2f gap = slope - first;
            if (!(std::abs(gap.x) + std::abs(gap.y) <= kPlanarSlopeNoise)) return;
            drift = drift + gap;
        }
        planar_ = true;
        constexpr float kSteps = 65536;
        const Vec2f mean = first + drift / static_cast<float>(slopes_.size());
        std::fill(slopes_.begin(), slopes_.end(),
                  Vec2f{std::round(mean.x * kSteps) / kSteps, std::round(mean.y * kSteps) / kSteps});
    }

    std::uint32_t slotFor(float value) {
        for (std::uint32_t slot = 0; slot < fuels_.size(); ++slot) {
            if (fuels_[slot].value == value) return slot;
        }
        KeptFuel& kept = fuels_.emplace_back();
        kept.value = value;
        const std::optional<int> code = asFuelCode(value);
        kept.type = code ? inputs_.system->find(*code) : nullptr;
        bool burns = !isNoData(value);
        if (kept.type != nullptr) {
            const Adjustments& adjustments = inputs_.adjustments;
            const auto own = adjustments.rateFactors.find(kept.type->number);
            kept.rateFactor =
                adjustments.rateFactor * (own != adjustments.rateFactors.end() ? own->second : 1);
            burns = burns && kept.type->make && kept.rateFactor > 0;
        }
        if (burns) kept.cover = mixedInto(0, value);
        return fuels_.size() - 1;
    }

    void readFuels(const Window& window) {
        constexpr float kNoFuelData = -9999;
        const std::optional<float> one = inputs_.codes.field->constant(0);
        if (one) {
            covers_.assign(window.size(), fuels_[slotFor(*one)].cover);
        } else {
            const std::vector<float> values = inputs_.codes.field->read(window, 0);
            slots_.resize(values.size());
            covers_.resize(values.size());
            fuels_.reserve(16);
            // The slot of the last value with each hash spares a search that the processor cannot predict.
            std::array<std::uint32_t, 256> recent{};
            slotFor(kNoFuelData);
            for (std::size_t i = 0; i < values.size(); ++i) {
                const float value = isNoData(values[i]) ? kNoFuelData : values[i];
                std::uint32_t& slot =
                    recent[static_cast<std::uint8_t>(static_cast<int>(std::min(value, 1e9F)))];
                if (fuels_[slot].value != value) slot = slotFor(value);
                slots_[i] = slot;
                covers_[i] = fuels_[slot].cover;
            }
        }
        if (planar_) return;
        for (std::size_t i = 0; i < covers_.size(); ++i) {
            if (std::isnan(slopes_[i].x)) covers_[i] = kUnburnable;
        }
    }

    void readCanopy(const Window& window) {
        const CanopyLayers& layers = inputs_.canopy;
        if (!layers[kCanopyCover]) return;
        const bool crowns = inputs_.crown != CrownMethod::None;
        canopies_.resize(window.size());
        for (std::size_t part = 0; part <= (crowns ? kCanopyDensity : kCanopyHeight); ++part) {
            if (!layers[part]) continue;
            const std::vector<float> values = layers[part].field->read(window, 0);
            for (std::size_t i = 0; i < values.size(); ++i) {
                if (!isNoData(values[i])) {
                    canopies_[i].*kCanopyMembers[part] = values[i] * layers[part].scale;
                } else if (part == kCanopyBase) {
                    canopies_[i].baseM = kCanopyLimits[kCanopyBase];  // Unknown crowns are out of reach.
                }
            }
        }
        for (std::size_t i = 0; i < covers_.size(); ++i) {
            const Canopy& canopy = canopies_[i];
            Cover& cover = covers_[i];
            if (cover == kUnburnable || canopy.cover == 0 || canopy.heightM == 0) continue;
            cover = mixedInto(mixedInto(cover, canopy.cover), canopy.heightM);
            if (!canopy.canBurn()) continue;
            cover = mixedInto(mixedInto(cover, canopy.baseM), canopy.densityKgM3);
            cover = mixedInto(mixedInto(cover, std::rint(slopes_[i].x / kCrownSlopeStep)),
                              std::rint(slopes_[i].y / kCrownSlopeStep));
        }
    }

    [[nodiscard]] const Canopy& checkedCanopy(const Canopy& canopy) const {
        for (std::size_t part = 0; part < kCanopyMembers.size(); ++part) {
            const float value = canopy.*kCanopyMembers[part];
            if (!(value >= 0 && value <= kCanopyLimits[part])) refuseCanopy(inputs_.canopy, part, value);
        }
        return canopy;
    }

    [[nodiscard]] const KeptFuel& keptAt(int index) const {
        return fuels_[slots_.empty() ? 0 : slots_[index]];
    }

    /// The cell's fuel, in the conditions of this time.
    KeptFuel& fuelAt(int index, double minutes) {
        KeptFuel& kept = fuels_[slots_.empty() ? 0 : slots_[index]];
        if (!kept.fuel || !varying_.empty()) refresh(kept, index, minutes);
        return kept;
    }

    void makeFuel(KeptFuel& kept) const {
        if (kept.type == nullptr) {
            throw InputError("The fire reaches the code " + formatNumber(kept.value, 4) + " in " +
                             inputs_.codes.name + ". " + unknownCodeAdvice(*inputs_.system));
        }
        kept.fuel = kept.type->make({inputs_.shape, inputs_.crown, inputs_.weather.windHeight,
                                     inputs_.adjustments.deadMoistureShift});
        kept.conditions = inputs_.conditions;
        const auto own = inputs_.moistureByFuel.find(kept.type->number);
        if (own != inputs_.moistureByFuel.end())
            std::copy(own->second.begin(), own->second.end(), kept.conditions.begin());
    }

    void refresh(KeptFuel& kept, int index, double minutes) {
        bool changed = !kept.fuel;
        if (changed) makeFuel(kept);
        for (Varying& one : varying_) {
            if (kept.type->ignores == one.condition) continue;
            const float value = one.patch.at(index, minutes);
            if (value == kept.conditions[one.condition]) continue;
            if (inputs_.conditionRasters[one.condition] && !isPlausible(one.condition, value)) {
                throw InputError("The fire reaches the value " + formatNumber(value) + " in " +
                                 one.series->name + ", " + rangeAdvice(one.condition));
            }
            kept.conditions[one.condition] = value;
            changed = true;
        }
        if (!changed) return;
        Conditions shifted = kept.conditions;
        for (const Condition live : {kMoistureHerb, kMoistureWoody})
            shifted[live] += inputs_.adjustments.liveMoistureShift;
        kept.fuel->setConditions(shifted);
    }

    const FuelInputs& inputs_;
    SeriesPatch windX_;
    SeriesPatch windY_;
    Vec2f northTurnsTo_{0, 1};
    std::vector<Varying> varying_;
    std::vector<Vec2f> slopes_;
    bool planar_ = false;
    std::vector<KeptFuel> fuels_;
    /// Each cell's place in `fuels_`; empty where there is one fuel everywhere.
    std::vector<std::uint32_t> slots_;
    /// Empty where there is no canopy.
    std::vector<Canopy> canopies_;
    std::vector<Cover> covers_;
};

}  // namespace

std::unique_ptr<FuelPatch> FuelMedium::fuelPatch(const Window& window) const {
    return std::make_unique<LandscapePatch>(*this, window);
}

}  // namespace pyrodesic
