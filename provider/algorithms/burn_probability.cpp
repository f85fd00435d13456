#include "engine/ensemble/shard_folder.h"
#include "provider/algorithms/algorithms.h"
#include "provider/inputs/ensemble_keys.h"
#include "provider/inputs/ground_keys.h"
#include "provider/outputs/ensemble_outputs.h"
#include "provider/outputs/shard_output.h"

namespace pyrodesic {
namespace {

// Percent of the progress bar.
constexpr double kEnsembleRead = 5;
constexpr double kEnsembleChecked = 7;
constexpr double kEnsembleRun = 95;

void declareBurnProbability(Algorithm& algorithm) {
    addEnsembleParameters(algorithm);
    addEnsembleOutputs(algorithm);
    addShardParameters(algorithm);
}

void runInto(const Call& call, const EnsembleInputs& inputs, Shard shard, Tally& tally) {
    const Workers workers{call.integer("THREADS"), call.progress(kEnsembleChecked, kEnsembleRun)};
    if (!runEnsemble(inputs.ensemble, shard, workers, tally)) throw Cancelled();
    const Window window = tally.window();
    if (window.size() == 0) return;
    const Vec2 low = inputs.grid.grid.centre({window.column, window.row});
    const Vec2 high = inputs.grid.grid.centre({window.column + window.columns, window.row + window.rows});
    warnOfLengthError(call, lengthErrorAt(inputs.grid, {low, high, {low.x, high.y}, {high.x, low.y}}));
}

QVariantMap runBurnProbability(Call& call) {
    std::optional<ShardOutput> part = ShardOutput::of(call);
    const EnsembleInputs inputs = readEnsemble(call);
    OutputSet outputs(call, inputs.grid);
    if (!part) {
        Tally tally(measuresFor(outputs));
        runInto(call, inputs, {}, tally);
        return writeEnsemble(call, tally, outputs,
                             {call.integer("THREADS"), call.progress(kEnsembleRun, 100)});
    }

    if (const QStringList maps = wantedChanceMaps(outputs); !maps.isEmpty()) {
        fail(tr("A shard holds only some of the runs, so it gives no map. Leave out %1 here, and ask Merge "
                "shards "
                "for it; or leave out SHARD_FOLDER.")
                 .arg(maps.join(", ")));
    }
    const Shard shard = part->shard();
    const QString name = tr("Shard %1 of %2").arg(shard.index).arg(shard.count);
    if (part->isDone(inputs.ensemble, inputs.grid, call.progress(kEnsembleRead, kEnsembleChecked))) {
        call.info(
            tr("%1 is already there, complete and from these inputs, so it is not run again.").arg(name));
    } else {
        Tally tally;
        runInto(call, inputs, shard, tally);
        part->write(tally, call.progress(kEnsembleRun, 100));
        call.info(tr("%1 is written, with %2 runs.").arg(name).arg(tally.totals().runs));
    }
    return {{"SHARD_FOLDER", part->folder()}};
}

void declareMergeShards(Algorithm& algorithm) {
    algorithm.add(
        new QgsProcessingParameterFile("SHARD_FOLDER", tr("Shard folder"), compat::PathType::Folder),
        tr("The folder that holds every shard of one ensemble."));
    addEnsembleOutputs(algorithm);
}

QVariantMap runMergeShards(Call& call) {
    constexpr double kMerged = 80;
    if (!call.has("SHARD_FOLDER")) fail(tr("SHARD_FOLDER is missing. Give the folder of the shards."));
    const ShardFolder folder(call.text("SHARD_FOLDER").toStdString());
    const ShardHeader& header = folder.header();
    WorkingGrid grid;
    grid.grid = header.grid;
    grid.crsWkt = header.crsWkt;
    grid.mapOrigin = header.mapOrigin;
    grid.mapCell = header.mapCell;
    OutputSet outputs(call, grid);
    for (const auto& [key, value] : header.provenance)
        outputs.provenance()[qString(key).replace("PYRODESIC_", "PYRODESIC_SHARD_")] = qString(value);

    Tally tally(measuresFor(outputs));
    if (!folder.merge(tally, call.progress(0, kMerged))) throw Cancelled();
    call.info(tr("Merged %1 shards, with %2 runs.").arg(header.shard.count).arg(header.runs));
    for (const std::string& warning : header.warnings) call.warn(qString(warning));
    return writeEnsemble(call, tally, outputs, {0, call.progress(kMerged, 100)});
}

}  // namespace

AlgorithmSpec burnProbabilityAlgorithm() {
    return {
        "burnprobability",
        tr("Burn probability"),
        tr("Runs the same fire many times, with wind, moisture, ignition and embers that vary, and maps how "
           "often "
           "each cell burns, how soon and how fiercely.\n\n"
           "It takes the inputs of Wildfire spread. Say how unsure they are with the standard deviations, or "
           "give weather scenarios or many possible ignitions. The same seed gives the same maps, on any "
           "number "
           "of threads or machines.\n\n"
           "The probabilities cover only what you let vary. A cell that burns in no run can still burn in a "
           "real fire."),
        tr("wildfire,fire,ensemble,probability,monte carlo,uncertainty,risk,fspro,cluster").split(','),
        declareBurnProbability,
        runBurnProbability};
}

AlgorithmSpec mergeShardsAlgorithm() {
    return {
        "mergeshards",
        tr("Merge shards"),
        tr("Joins the parts of a burn probability that was run on a cluster, and writes exactly the maps "
           "that "
           "one machine would have.\n\n"
           "It writes nothing unless every part is there, once, whole and from the same inputs, and it names "
           "each that is not."),
        tr("wildfire,fire,ensemble,probability,cluster,slurm,hpc").split(','),
        declareMergeShards,
        runMergeShards};
}

}  // namespace pyrodesic
