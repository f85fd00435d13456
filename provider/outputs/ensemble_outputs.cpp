#include "provider/outputs/ensemble_outputs.h"

#include <qgsprocessingoutputs.h>

#include "engine/ensemble/chance_maps.h"
#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

struct ChanceOutput {
    ChanceMap map;
    Key key;
    QString unit;
    Offered offered = Offered::OnRequest;
};

std::vector<ChanceOutput> chanceOutputs() {
    const auto percentile = [](ChanceMap map, int percent, Offered offered) {
        return ChanceOutput{
            map,
            {QString("ARRIVAL_P%1").arg(percent), tr("Arrival time, %1th percentile (min)").arg(percent),
             tr("In %1% of the runs the fire is here by this time. NoData where fewer runs arrive.")
                 .arg(percent)},
            "min",
            offered};
    };
    const auto flames = [](ChanceMap map, std::size_t limit) {
        const int cm = qRound(100 * kFlameLimitsM.at(limit));
        return ChanceOutput{
            map,
            {QString("FLAME_OVER_%1CM").arg(cm), tr("Probability of flames over %1 m").arg(cm / 100.0),
             tr("The share of the runs that burn the cell with longer flames."), Level::Advanced},
            ""};
    };
    return {
        {ChanceMap::Burn,
         {"PROBABILITY", tr("Burn probability"),
          tr("The share of the runs, from 0 to 1, that burn the cell.")},
         "",
         Offered::ByDefault},
        percentile(ChanceMap::ArrivalP10, 10, Offered::ByDefault),
        percentile(ChanceMap::ArrivalP50, 50, Offered::OnRequest),
        percentile(ChanceMap::ArrivalP90, 90, Offered::OnRequest),
        {ChanceMap::EarliestArrival,
         {"ARRIVAL_EARLIEST", tr("Earliest arrival time (min)"), tr("Of any run. More runs make it earlier."),
          Level::Advanced},
         "min"},
        flames(ChanceMap::FlameOverFirst, 0),
        flames(ChanceMap::FlameOverSecond, 1),
        flames(ChanceMap::FlameOverThird, 2),
        {ChanceMap::MeanFlame,
         {"MEAN_FLAME_LENGTH", tr("Mean flame length (m)"), tr("Over the runs that burn the cell."),
          Level::Advanced},
         "m"},
        {ChanceMap::Crossover,
         {"CROSSOVER_PROBABILITY", tr("Probability of a crossover"),
          tr("The share of the runs in which a crossover line passes through the cell.")},
         ""},
        {ChanceMap::Pocket,
         {"POCKET_PROBABILITY", tr("Probability of a pocket"),
          tr("The share of the runs in which fire encloses the cell before it burns.")},
         ""},
    };
}

RasterValues chanceValues(const Tally& tally, const std::vector<ChanceMap>& maps, bool conditional) {
    const auto fill = [&tally, maps, conditional](const Window& tile, const std::vector<float*>& values) {
        for (std::size_t k = 0; k < maps.size(); ++k)
            fillChanceMap(maps[k], *tally.findTile({tile.column, tile.row}), tally.totals().runs, conditional,
                          values[k]);
    };
    return {tally.window(), fill, [&tally](const Window& tile) {
                return tally.findTile({tile.column, tile.row}) != nullptr;
            }};
}

void reportRunLimits(const Call& call, const RunTotals& totals) {
    if (totals.unlit == totals.runs) {
        fail(
            tr("Nothing can burn. In every run, all of IGNITION lies on ground without fuel or without data, "
               "inside "
               "a barrier, or off the DEM. Move the ignition, or check those layers there."));
    }
    const auto warn = [&](std::uint32_t runs, const QString& text) {
        if (runs > 0) call.warn(text.arg(runs).arg(totals.runs));
    };
    warn(totals.unlit,
         tr("In %1 of %2 runs the ignition lies on ground that cannot burn. They count as runs without "
            "fire, and lower every probability."));
    warn(totals.atEdge,
         tr("In %1 of %2 runs the fire reaches the edge of the DEM, and is larger than the outputs "
            "show. Give a larger DEM."));
    warn(totals.atGaps,
         tr("In %1 of %2 runs the fire meets cells without a height (NoData), in holes or at the edge "
            "of the DEM's data. They stop it, though they might not stop a real fire."));
    if (totals.mostCells <= 1) {
        call.warn(tr(
            "In no run does the fire spread beyond one cell. Either it is held, by damp fuel, by ground that "
            "cannot burn or by the burn period, or the duration is too short for cells of this size."));
    }
}

}  // namespace

void addEnsembleOutputs(Algorithm& algorithm) {
    algorithm.addFlag(
        {"CONDITIONAL", tr("Percentiles and flames count only the runs that burn the cell"),
         tr("They then tell when and how a cell burns if it does, as suits a map of many possible fires."),
         Level::Advanced});
    for (const ChanceOutput& output : chanceOutputs()) addRasterOutput(algorithm, output.key, output.offered);
    algorithm.addOutput(new QgsProcessingOutputNumber("MEAN_HECTARES", tr("Mean burned area (ha)")));
    algorithm.addOutput(new QgsProcessingOutputNumber("LEAST_HECTARES", tr("Smallest burned area (ha)")));
    algorithm.addOutput(new QgsProcessingOutputNumber("MOST_HECTARES", tr("Largest burned area (ha)")));
}

QStringList wantedChanceMaps(const OutputSet& outputs) {
    QStringList keys;
    for (const ChanceOutput& output : chanceOutputs()) {
        if (outputs.wants(output.key.name)) keys << output.key.name;
    }
    return keys;
}

Measures measuresFor(const OutputSet& outputs) {
    Measures measures{false, false, false};
    for (const ChanceOutput& output : chanceOutputs()) {
        if (outputs.wants(output.key.name)) measureFor(output.map, measures);
    }
    return measures;
}

QVariantMap writeEnsemble(const Call& call, const Tally& tally, OutputSet& outputs, const Workers& workers) {
    const RunTotals& totals = tally.totals();
    reportRunLimits(call, totals);
    std::vector<ChanceMap> maps;
    std::vector<std::pair<QString, RasterInfo>> keys;
    for (const ChanceOutput& output : chanceOutputs()) {
        if (!outputs.wants(output.key.name)) continue;
        maps.push_back(output.map);
        keys.push_back({output.key.name, {output.key.label, output.unit}});
    }
    outputs.write(keys, chanceValues(tally, maps, call.flag("CONDITIONAL")), workers.part(0, 0.9));
    QVariantMap results = outputs.commit(workers.part(0.9, 1).progress);

    const double cellHectares = outputs.grid().grid.cellHectares();
    const double mean = cellHectares * static_cast<double>(totals.cells) / totals.runs;
    const double least = cellHectares * static_cast<double>(totals.leastCells);
    const double most = cellHectares * static_cast<double>(totals.mostCells);
    results["MEAN_HECTARES"] = mean;
    results["LEAST_HECTARES"] = least;
    results["MOST_HECTARES"] = most;
    call.info(tr("The %1 runs burn %2 ha, and %3 ha on average.")
                  .arg(QString::number(totals.runs), qString(formatRange(least, most)),
                       qString(formatNumber(mean, 1))));
    return results;
}

}  // namespace pyrodesic
