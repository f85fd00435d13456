#pragma once

#include "engine/ensemble/shard_file.h"
#include "provider/core/algorithm.h"
#include "provider/inputs/working_grid.h"

namespace pyrodesic {

/// SHARD, SHARDS and SHARD_FOLDER.
void addShardParameters(Algorithm& algorithm);

/// The file of one shard.
class ShardOutput {
public:
    /// Nothing if the call is for the whole ensemble and its maps.
    static std::optional<ShardOutput> of(const Call& call);

    [[nodiscard]] Shard shard() const { return header_.shard; }
    [[nodiscard]] const QString& folder() const { return folder_; }

    /// Takes the ensemble's fingerprint, and tells whether the folder already holds this very shard. If not,
    /// it refuses a file that cannot be written, so call it before the long work.
    bool isDone(const Ensemble& ensemble, const WorkingGrid& grid, const Progress& progress);

    /// After `isDone`. The file appears whole or not at all, even if the process is killed.
    void write(const Tally& tally, const Progress& progress);

private:
    ShardOutput(const Call& call, Shard shard);

    const Call* call_;
    QString folder_;
    QString path_;
    ShardHeader header_;
};

}  // namespace pyrodesic
