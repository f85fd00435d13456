#pragma once

#include <QVariantMap>
#include <map>
#include <memory>
#include <vector>

#include "provider/core/algorithm.h"
#include "provider/outputs/destination.h"
#include "provider/outputs/feature_table.h"
#include "provider/outputs/raster_file.h"
#include "provider/outputs/staged_files.h"

namespace pyrodesic {

class RunGroup;

/// Whether a dialog asks for an output until told otherwise.
enum class Offered : std::uint8_t { ByDefault, OnRequest };

/// Every output is optional.
void addVectorOutput(Algorithm& algorithm, const Key& key, compat::SourceType type, Offered offered);
void addRasterOutput(Algorithm& algorithm, const Key& key, Offered offered);
void addFileOutput(Algorithm& algorithm, const Key& key, const QString& filter,
                   Offered offered = Offered::OnRequest);

/// All the layers and files of one run, written all or not at all. Until `commit` returns, an exception or
/// Cancel leaves every destination as it was. Layers get the style that `styles.h` has for their key, and
/// record the version and the parameters that made them.
class OutputSet {
public:
    /// The file destination that gathers many layers.
    static constexpr const char* kPackageKey = "GEOPACKAGE";

    /// Layers that are wanted even without a destination of their own, by key.
    struct Extras {
        /// To be read back with `table`.
        QStringList tables;
        /// For the GeoPackage, if there is one. Keys that the algorithm lacks are passed over.
        QStringList packaged;
    };

    /// Takes the algorithm's vector, raster and file destinations. Make it before the long work: it refuses
    /// those that cannot be written, that clash, or that would replace an input.
    OutputSet(const Call& call, WorkingGrid grid, const Extras& extras = {});

    [[nodiscard]] const WorkingGrid& grid() const { return grid_; }
    [[nodiscard]] bool wants(const QString& key) const;
    /// What the outputs record. An item must be added before they are written.
    [[nodiscard]] Provenance& provenance() { return provenance_; }

    /// Does nothing for an output that is not wanted, as with the rest.
    void write(const QString& key, FeatureTable table);

    /// `values.fill` gets one array for each key, wanted or not.
    void write(const std::vector<std::pair<QString, RasterInfo>>& keys, const RasterValues& values,
               const Workers& workers);

    /// Where to write a wanted file destination, such as a report.
    [[nodiscard]] QString pathToWrite(const QString& key) const;
    /// Where it will end up.
    [[nodiscard]] QString shownPath(const QString& key) const { return outputs_.at(key).destination.path; }
    /// One of `Extras::tables`, once it is written.
    [[nodiscard]] const FeatureTable& table(const QString& key) const { return tables_.at(key); }

    /// Puts everything in place, and returns the outputs' part of the algorithm's results.
    QVariantMap commit(const Progress& progress = {});

private:
    struct Output {
        Destination destination;
        std::optional<FeatureTable> table;
        QString style;
        /// What QGIS opens.
        QString uri;
    };
    /// A file, and the outputs in it.
    struct File {
        /// The staged file, or the GeoPackage itself when it is changed in a transaction.
        QString pathToWrite;
        std::vector<Output*> outputs;
        bool manyLayers = false;
    };

    void addPackage(const Destination& package, const QStringList& keys);
    void plan(const QString& path, File& file);
    void stageStyle(const QString& path, const File& file);
    void writeSink(Output& output) const;
    void offerToProject(const Output& output, const std::shared_ptr<RunGroup>& group) const;

    const Call& call_;
    WorkingGrid grid_;
    Provenance provenance_;
    std::map<QString, Output> outputs_;
    std::map<QString, File> files_;
    std::map<QString, FeatureTable> tables_;
    QString packagePath_;
    StagedFiles staged_;
};

}  // namespace pyrodesic
