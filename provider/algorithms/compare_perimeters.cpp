#include <qgsprocessingoutputs.h>

#include <array>

#include "engine/text/strings.h"
#include "provider/algorithms/algorithms.h"
#include "provider/observed/comparison.h"
#include "provider/observed/fire_pair.h"
#include "provider/outputs/output_set.h"

namespace pyrodesic {
namespace {

/// One number of a comparison, as an output of the algorithm and as a field of SCORES.
struct Score {
    const char* key;
    const char* field;
    const char* label;
    int decimals;
    std::optional<double> (*of)(const Comparison&);
};

template <double FrontDistances::*Member>
std::optional<double> frontScore(const Comparison& comparison) {
    return comparison.fronts ? std::optional((*comparison.fronts).*Member) : std::nullopt;
}

// The fields' names fit a Shapefile.
const std::array<Score, 11>& allScores() {
    using Of = const Comparison&;
    static const std::array<Score, 11> kScores{{
        {"SORENSEN", "sorensen", "Sørensen's index", 5, [](Of c) { return c.sorensen(); }},
        {"JACCARD", "jaccard", "Jaccard's index", 5, [](Of c) { return c.jaccard(); }},
        {"OVER_PREDICTION", "over_pred", "Share of the simulated area that did not burn", 5,
         [](Of c) { return c.overPrediction(); }},
        {"UNDER_PREDICTION", "under_pred", "Share of the observed area that was missed", 5,
         [](Of c) { return c.underPrediction(); }},
        {"SIMULATED_HECTARES", "sim_ha", "Simulated area (ha)", 4,
         [](Of c) { return std::optional(c.simulatedHectares()); }},
        {"OBSERVED_HECTARES", "obs_ha", "Observed area (ha)", 4,
         [](Of c) { return std::optional(c.observedHectares()); }},
        {"OVER_HECTARES", "over_ha", "Only simulated (ha)", 4,
         [](Of c) { return std::optional(c.over.hectares()); }},
        {"UNDER_HECTARES", "under_ha", "Only observed (ha)", 4,
         [](Of c) { return std::optional(c.under.hectares()); }},
        {"MEAN_DISTANCE", "dist_mean", "Mean distance between the fronts (m)", 1,
         frontScore<&FrontDistances::meanM>},
        {"P90_DISTANCE", "dist_p90", "90th percentile of that distance (m)", 1,
         frontScore<&FrontDistances::mostM>},
        {"MAX_DISTANCE", "dist_max", "Greatest distance between the fronts (m)", 1,
         frontScore<&FrontDistances::greatestM>},
    }};
    return kScores;
}

QVariant roundedOrNull(std::optional<double> value, int decimals) {
    return value ? QVariant(rounded(*value, decimals)) : QVariant();
}

void declareComparePerimeters(Algorithm& algorithm) {
    addFirePairParameters(algorithm);
    addVectorOutput(
        algorithm,
        {"DIFFERENCES", tr("Differences"),
         tr("At each time, the ground that burned in both fires, only in the simulation (over) and only "
            "in reality (under).")},
        compat::kPolygons, Offered::ByDefault);
    addVectorOutput(
        algorithm,
        {"SCORES", tr("Scores by time"), tr("The observed fire at each time, with all the scores.")},
        compat::kPolygons, Offered::ByDefault);
    for (const Score& score : allScores())
        algorithm.addOutput(new QgsProcessingOutputNumber(score.key, tr(score.label)));
}

/// The outputs, a time at a time.
class ComparisonTables {
public:
    ComparisonTables(const FirePair& fires, OutputSet& outputs) : fires_(fires), outputs_(outputs) {
        for (const Score& score : allScores()) scores_.columns.push_back({score.field});
    }

    void add(const FirePair::Moment& moment, const Region& observed, const Comparison& comparison) {
        const QVariantList when{roundedOrNull(moment.observedMinutes, 6), fires_.timeOf(moment)};
        QVariantList values = when + QVariantList{roundedOrNull(moment.simulatedMinutes, 6)};
        for (const Score& score : allScores()) {
            last_[score.key] = roundedOrNull(score.of(comparison), score.decimals);
            values << last_[score.key];
        }
        if (outputs_.wants("SCORES")) scores_.rows.push_back({fires_.wkbOf(observed), values});
        for (const auto& [kind, region] :
             {std::pair{"both", comparison.both}, {"over", comparison.over}, {"under", comparison.under}}) {
            const double hectares = rounded(region.hectares(), 4);
            if (hectares > 0 && outputs_.wants("DIFFERENCES"))
                differences_.rows.push_back({fires_.wkbOf(region), when + QVariantList{kind, hectares}});
        }
    }

    /// Returns the algorithm's results, with the scores of the last time.
    QVariantMap commit(const Progress& progress) {
        outputs_.write("SCORES", std::move(scores_));
        outputs_.write("DIFFERENCES", std::move(differences_));
        last_.insert(outputs_.commit(progress));
        return last_;
    }

private:
    const FirePair& fires_;
    OutputSet& outputs_;
    FeatureTable scores_{
        GeometryKind::MultiPolygon, {{"minutes"}, {"time", QVariant::DateTime}, {"sim_min"}}, {}};
    FeatureTable differences_{
        GeometryKind::MultiPolygon,
        {{"minutes"}, {"time", QVariant::DateTime}, {"kind", QVariant::String}, {"area_ha"}},
        {}};
    QVariantMap last_;
};

void logComparison(const Call& call, const FirePair::Moment& moment, const Comparison& comparison) {
    const auto figure = [](std::optional<double> value) {
        return value ? qString(formatNumber(*value)) : tr("none");
    };
    const QString when =
        moment.observedMinutes ? tr("Minute %1: ").arg(figure(moment.observedMinutes)) : QString();
    call.info(when + tr("Sørensen %1, Jaccard %2; %3 ha in both, %4 ha only simulated, %5 ha only observed.")
                         .arg(figure(comparison.sorensen()), figure(comparison.jaccard()),
                              figure(comparison.both.hectares()), figure(comparison.over.hectares()),
                              figure(comparison.under.hectares())));
    if (!comparison.sorensen()) {
        call.warn(when + tr("Neither fire has any area beyond INITIAL, so there is no score."));
    } else if (comparison.sorensen() == 0 && comparison.over.hectares() > 0 &&
               comparison.under.hectares() > 0) {
        call.warn(when + tr("The fires do not overlap at all. Check the CRS of both layers."));
    }
}

QVariantMap runComparePerimeters(Call& call) {
    FirePair fires(call);
    WorkingGrid map;
    map.crsWkt = fires.crs().toWkt(compat::kPreferredWkt).toStdString();
    OutputSet outputs(call, map);
    ComparisonTables tables(fires, outputs);
    const Region initial = fires.initial();
    const double percentEach = 90.0 / static_cast<double>(fires.moments().size());
    double percent = 5;
    for (const FirePair::Moment& moment : fires.moments()) {
        const Workers step{1, call.progress(percent, percent + percentEach)};
        const Region& simulated = fires.simulatedBy(moment, step.part(0, 0.4).progress);
        const Region& observed = fires.observedBy(moment, step.part(0.4, 0.5).progress);
        const std::optional<Comparison> comparison =
            compareFires(simulated, observed, initial, call.flag("FILL_HOLES"), step.part(0.5, 1).progress);
        if (!comparison) throw Cancelled();
        logComparison(call, moment, *comparison);
        tables.add(moment, observed, *comparison);
        percent += percentEach;
    }
    return tables.commit(call.progress(95, 100));
}

}  // namespace

AlgorithmSpec comparePerimetersAlgorithm() {
    return {
        "compareperimeters",
        tr("Compare with an observed fire"),
        tr("Scores a simulated fire against an observed one, at each time that the fire was observed, and "
           "maps "
           "where they differ.\n\n"
           "Sørensen's and Jaccard's indices are 1 for equal areas and 0 for areas that do not overlap. "
           "Over-prediction is the share of the simulated area that did not burn, and under-prediction the "
           "share of the observed area that was missed. The numbers returned are for the last time.\n\n"
           "If the run started from a perimeter, give that too. Otherwise even a fire that never moved gets "
           "a "
           "good score."),
        tr("wildfire,fire,perimeter,observed,validation,score,sorensen,dice,jaccard,hindcast").split(','),
        declareComparePerimeters,
        runComparePerimeters};
}

}  // namespace pyrodesic
