#include "engine/calibration/calibration.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/calibration/simplex.h"
#include "engine/fuel/by_fuel_files.h"
#include "engine/weather/burn_periods.h"

namespace pyrodesic {
namespace {

/// One perimeter says little of a fuel with less of the growth than this.
constexpr double kLeastFuelShare = 0.05;
/// The overlap that doubling a factor, or turning the wind by 40°, must gain. It keeps what the perimeter
/// says nothing about as it is. Near an exact fit the overlap falls off linearly, so this does not shift
/// that.
constexpr double kPriceOfDoubling = 0.002;
/// Less overlap than this is not worth more fires.
constexpr double kIdleGain = 0.0005;

/// The numbers of a search: the logarithms of the factors, and the turn in radians. The wind's come first if
/// they are free, and then one rate for all fuels or one for each of `fuels`.
struct Axes {
    struct FuelShare {
        int number;
        /// They add up to 1.
        double share;
    };

    FitLimits limits;
    std::vector<FuelShare> fuels;

    [[nodiscard]] bool hasWind() const { return limits.windFactor > 1; }
    [[nodiscard]] bool hasTurn() const { return limits.windTurnDeg > 0; }
    [[nodiscard]] std::size_t turn() const { return hasWind() ? 1 : 0; }
    [[nodiscard]] std::size_t firstRate() const { return turn() + (hasTurn() ? 1 : 0); }

    [[nodiscard]] std::vector<double> reach() const {
        std::vector<double> reach(firstRate() + std::max<std::size_t>(fuels.size(), 1),
                                  std::log(limits.rateFactor));
        if (hasWind()) reach[0] = std::log(limits.windFactor);
        if (hasTurn()) reach[turn()] = radians(limits.windTurnDeg);
        return reach;
    }

    /// Fuels that are not fitted apart get this.
    [[nodiscard]] double meanRate(const std::vector<double>& point) const {
        double mean = fuels.empty() ? point[firstRate()] : 0;
        for (std::size_t i = 0; i < fuels.size(); ++i) mean += fuels[i].share * point[firstRate() + i];
        return mean;
    }

    [[nodiscard]] Adjustments changeAt(const std::vector<double>& point) const {
        Adjustments change;
        if (hasWind()) change.windFactor = static_cast<float>(std::exp(point[0]));
        if (hasTurn()) change.windTurnDeg = static_cast<float>(degrees(point[turn()]));
        const double mean = meanRate(point);
        change.rateFactor = static_cast<float>(std::exp(mean));
        for (std::size_t i = 0; i < fuels.size(); ++i)
            change.rateFactors[fuels[i].number] = static_cast<float>(std::exp(point[firstRate() + i] - mean));
        return change;
    }

    [[nodiscard]] double priceOf(const std::vector<double>& point) const {
        const double mean = meanRate(point);
        double squares = mean * mean;
        for (std::size_t axis = 0; axis < point.size(); ++axis)
            squares += std::pow(point[axis] - (axis < firstRate() ? 0 : mean), 2);
        return kPriceOfDoubling * squares / std::pow(std::log(2), 2);
    }
};

/// No rate ends beyond what an adjustment file may hold.
Adjustments onTopOf(Adjustments base, const Adjustments& change) {
    base.windFactor = std::min(base.windFactor * change.windFactor, kMostWindFactor);
    base.windTurnDeg = std::remainder(base.windTurnDeg + change.windTurnDeg, 360.0F);
    base.rateFactor *= change.rateFactor;
    for (const auto& [number, factor] : change.rateFactors)
        base.rateFactors.emplace(number, 1).first->second *= factor;
    for (auto& [number, factor] : base.rateFactors)
        factor = std::min(factor, kMostRateFactor / base.rateFactor);
    return base;
}

/// Empty unless at least two fuels matter.
std::vector<Axes::FuelShare> fuelsToFit(const FitSubject& subject, const ObservedGrowth& observed, int most) {
    std::vector<Axes::FuelShare> fuels;
    for (const auto& [number, cells] : observed.cellsByFuel(FuelMedium(subject.grid, subject.inputs))) {
        // In an adjustment file, 0 stands for all other fuels.
        if (number != 0 && cells >= kLeastFuelShare * observed.cells()) fuels.push_back({number, cells});
    }
    std::stable_sort(fuels.begin(), fuels.end(),
                     [](const auto& a, const auto& b) { return a.share > b.share; });
    fuels.resize(std::min<std::size_t>(fuels.size(), most));
    if (fuels.size() < 2) return {};
    const double sum = std::accumulate(fuels.begin(), fuels.end(), 0.0,
                                       [](double total, const auto& fuel) { return total + fuel.share; });
    for (Axes::FuelShare& fuel : fuels) fuel.share /= sum;
    return fuels;
}

class Fitter {
public:
    Fitter(const FitSubject& subject, const std::vector<ObservedGrowth>& observed, const FitLimits& limits,
           const Progress& progress)
        : subject_(subject), observed_(observed), progress_(progress), axes_{limits, {}} {}

    Fit run() {
        best_.point.resize(axes_.reach().size());
        best_.cost = costAt(best_.point);
        fit_.overlapBefore = 1 - best_.cost;
        // The overlap of a long fire has one narrow peak in the turn, so a coarse scan must find it first.
        scanRate();
        scanTurn();
        scanRate();
        separateFuels();
        // A simplex can stall in a valley. A fresh one that finds nothing better shows that it did not.
        for (double before = HUGE_VAL; before - best_.cost > 4 * kIdleGain && goesOn();) {
            before = best_.cost;
            search();
        }
        fit_.settled = goesOn();
        dropIdleChanges();
        return finish();
    }

private:
    [[nodiscard]] bool goesOn() const { return !fit_.cancelled && fit_.runs < axes_.limits.runs; }

    double costAt(const std::vector<double>& point) {
        if (fit_.cancelled) return HUGE_VAL;
        const Solution solution =
            subject_.burn(onTopOf(subject_.inputs.adjustments, axes_.changeAt(point)), [&](double share) {
                return carryOn(progress_, std::min((fit_.runs + share) / axes_.limits.runs, 1.0));
            });
        ++fit_.runs;
        fit_.cancelled = solution.cancelled;
        double overlap = 0;
        for (const ObservedGrowth& growth : observed_) overlap += growth.overlapWith(solution.arrivals);
        return 1 - overlap / static_cast<double>(observed_.size()) + axes_.priceOf(point);
    }

    /// Whether it is better.
    bool tryOut(std::size_t axis, double value) {
        Trial trial = best_;
        const double reach = axes_.reach()[axis];
        trial.point[axis] = std::clamp(value, -reach, reach);
        if (trial.point == best_.point) return false;
        trial.cost = costAt(trial.point);
        if (trial.cost >= best_.cost) return false;
        best_ = trial;
        return true;
    }

    /// Slower fires first: they are cheap.
    void scanRate() {
        const std::size_t axis = axes_.firstRate();
        for (const double step : {-0.4, 0.4}) {
            const double from = best_.point[axis];
            for (bool better = true; better && goesOn();) better = tryOut(axis, best_.point[axis] + step);
            if (best_.point[axis] != from) return;
        }
    }

    void scanTurn() {
        constexpr double kScanStepDeg = 15;
        const auto steps = static_cast<int>(std::ceil(axes_.limits.windTurnDeg / kScanStepDeg));
        for (int step = -steps; step <= steps && goesOn(); ++step) {
            if (step != 0) tryOut(axes_.turn(), radians(axes_.limits.windTurnDeg) * step / steps);
        }
    }

    void search() {
        constexpr double kStep = 0.25;
        constexpr double kTolerance = 0.004;
        const std::size_t count = best_.point.size();
        std::vector<std::vector<double>> edges(count, std::vector<double>(count));
        for (std::size_t axis = 0; axis < count; ++axis) {
            const bool turn = axes_.hasTurn() && axis == axes_.turn();
            edges[axis][axis] = -std::copysign(turn ? kStep / 2 : kStep, best_.point[axis]);
        }
        // More wind and lower rates give nearly the same fire.
        for (std::size_t rate = axes_.firstRate(); axes_.hasWind() && rate < count; ++rate)
            edges[0][rate] = -edges[0][0];
        best_ = descend([this](const std::vector<double>& point) { return costAt(point); }, best_,
                        {edges, axes_.reach(), kTolerance, kIdleGain, [this] { return goesOn(); }});
    }

    void separateFuels() {
        if (axes_.limits.rateFactor == 1 || !goesOn()) return;
        axes_.fuels = fuelsToFit(subject_, observed_.back(), axes_.limits.fuels);
        const double rate = best_.point.back();
        best_.point.resize(axes_.reach().size(), rate);
    }

    /// In calm air, say, the wind's adjustments should be exactly none.
    void dropIdleChanges() {
        for (std::size_t axis = 0; axis < axes_.firstRate(); ++axis) tryOut(axis, 0);
    }

    Fit finish() {
        fit_.change = axes_.changeAt(best_.point);
        fit_.adjustments = onTopOf(subject_.inputs.adjustments, fit_.change);
        fit_.overlapAfter = 1 - best_.cost + axes_.priceOf(best_.point);
        const std::vector<double> reach = axes_.reach();
        for (std::size_t axis = 0; axis < reach.size(); ++axis) {
            if (reach[axis] == 0 || std::abs(best_.point[axis]) < 0.99 * reach[axis]) continue;
            const bool rate = axis >= axes_.firstRate();
            const bool wind = axis < axes_.turn();
            fit_.limitsReached.emplace_back(rate   ? "RATE_LIMIT"
                                            : wind ? "WIND_SPEED_LIMIT"
                                                   : "WIND_TURN_LIMIT");
            if (rate) break;
        }
        return fit_;
    }

    const FitSubject& subject_;
    const std::vector<ObservedGrowth>& observed_;
    const Progress& progress_;
    Axes axes_;
    Trial best_;
    Fit fit_;
};

}  // namespace

Solution FitSubject::burn(const Adjustments& adjustments, const Progress& progress) const {
    FuelInputs adjusted = inputs;
    adjusted.adjustments = adjustments;
    const auto fuel = std::make_shared<FuelMedium>(grid, std::move(adjusted));
    return solveFuelFire(*fuel, *withBurnPeriods(fuel, inputs.weather.burnPeriods), scenario, growth,
                         progress)
        .solution;
}

Fit calibrate(const FitSubject& subject, const std::vector<ObservedGrowth>& observed, const FitLimits& limits,
              const Progress& progress) {
    return Fitter(subject, observed, limits, progress).run();
}

}  // namespace pyrodesic
