#include "provider/outputs/shard_output.h"

#include <QDir>
#include <QSaveFile>

#include "engine/ensemble/fingerprint.h"
#include "engine/ensemble/shard_folder.h"
#include "engine/text/text_file.h"
#include "provider/outputs/destination.h"

namespace pyrodesic {
namespace {

/// Adds the keys that hold a value, and the files of fuel. The ensemble's own fingerprint has the layers and
/// the weather.
void addKeysToFingerprint(const Call& call, Fingerprint& fingerprint) {
    const QStringList passedOver{"THREADS", "RUNS",           "SHARD",          "SHARDS",
                                 "WEATHER", "WEATHER_FOLDER", "SCENARIO_TABLE", "CONDITIONAL"};
    for (const QgsProcessingParameterDefinition* parameter : call.algorithm().parameterDefinitions()) {
        const QString key = parameter->name();
        const QString type = parameter->type();
        if (passedOver.contains(key) || isBlank(call.value(key))) continue;
        QString value;
        if (type == "number" || type == "enum") value = QString::number(call.number(key), 'g', 15);
        if (type == "boolean") value = call.flag(key) ? "true" : "false";
        if (type == "string") value = call.text(key);
        if (type == "file")
            value = qString(digestText(firstBytesOf(call.text(key).toStdString(), kMaxTextBytes)));
        if (!value.isEmpty()) fingerprint[key.toStdString()] = value.toStdString();
    }
    fingerprint["the version of Pyrodesic"] = PYRODESIC_VERSION;
}

}  // namespace

void addShardParameters(Algorithm& algorithm) {
    algorithm.addInteger(
        {"SHARDS", tr("Shards"),
         tr("For a cluster: the number of parts that share the runs. Merge shards gives the maps."),
         Level::Advanced},
        1, {1, kMaxRuns});
    algorithm.addInteger({"SHARD", tr("This shard"), tr("The part to run, counted from 0."), Level::Advanced},
                         0, {0, kMaxRuns});
    algorithm.add(
        new QgsProcessingParameterFolderDestination("SHARD_FOLDER", tr("Shard folder"), {}, true, false),
        tr("Where the part is written, instead of any map. A part that is already there is not run again."),
        Level::Advanced);
}

std::optional<ShardOutput> ShardOutput::of(const Call& call) {
    const Shard shard{static_cast<std::uint32_t>(call.integer("SHARD")),
                      static_cast<std::uint32_t>(call.integer("SHARDS"))};
    if (shard.index >= shard.count)
        call.refuse("SHARD", tr("less than SHARDS, which is %1: shards count from 0").arg(shard.count));
    if (call.integer("SHARDS") > call.integer("RUNS"))
        call.refuse("SHARDS", tr("at most RUNS, which is %1").arg(call.integer("RUNS")));
    if (call.has("SHARD_FOLDER")) return ShardOutput(call, shard);
    if (shard.count > 1)
        fail(tr("SHARD_FOLDER is missing. Give the folder that all %1 shards write to.").arg(shard.count));
    return std::nullopt;
}

ShardOutput::ShardOutput(const Call& call, Shard shard)
    : call_(&call),
      folder_(QgsProcessingParameters::parameterAsFileOutput(
          call.algorithm().parameterDefinition("SHARD_FOLDER"), call.parameters(), call.context())),
      path_(QDir(folder_).filePath(qString(shardFileName(shard)))) {
    header_.shard = shard;
}

bool ShardOutput::isDone(const Ensemble& ensemble, const WorkingGrid& grid, const Progress& progress) {
    const Workers steps{1, progress};
    const std::optional<Fingerprint> fingerprint =
        fingerprintOf(ensemble, grid.anchor, steps.part(0, 0.7).progress);
    if (!fingerprint) throw Cancelled();
    header_ = {ensemble.runs,
               header_.shard,
               grid.grid,
               grid.mapOrigin,
               grid.mapCell,
               grid.crsWkt,
               *fingerprint,
               {},
               {}};
    addKeysToFingerprint(*call_, header_.fingerprint);
    if (holdsShard(path_.toStdString(), header_, steps.part(0.7, 1).progress)) return true;
    call_->stopIfCancelled();
    // Another shard may make the folder at the same moment.
    QDir().mkpath(folder_);
    QSaveFile trial(path_);
    if (!trial.open(QIODevice::WriteOnly))
        refuseToWrite(path_, trial.errorString() + tr(". Choose another folder."));
    return false;
}

void ShardOutput::write(const Tally& tally, const Progress& progress) {
    const Provenance provenance = provenanceOf(*call_);
    for (auto item = provenance.begin(); item != provenance.end(); ++item)
        header_.provenance[item.key().toStdString()] = item.value().toStdString();
    for (const QString& warning : call_->warnings()) header_.warnings.push_back(warning.toStdString());

    QSaveFile file(path_);
    const auto check = [&](bool succeeded) {
        if (!succeeded) refuseFailedWrite(path_, file);
    };
    check(file.open(QIODevice::WriteOnly));
    const auto append = [&](std::string_view bytes) {
        const auto size = static_cast<qint64>(bytes.size());
        check(file.write(bytes.data(), size) == size);
    };
    if (!writeShard(header_, tally, append, progress)) throw Cancelled();
    check(file.flush() && file.commit());
}

}  // namespace pyrodesic
