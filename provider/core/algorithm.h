#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingparameters.h>

#include <cstdint>
#include <functional>
#include <limits>
#include <vector>

#include "provider/core/call.h"

namespace pyrodesic {

constexpr const char* kIconPath = ":/pyrodesic/pyrodesic.svg";

class Algorithm;

/// All that makes one algorithm. Most of its keys come in groups that algorithms share. A group is a pair of
/// functions: `add…Parameters(Algorithm&)`, and `read…(Call&, const WorkingGrid&)`, which returns a value for
/// the engine.
struct AlgorithmSpec {
    /// The id after "pyrodesic:".
    QString name;
    QString displayName;
    QString help;
    QStringList tags;
    std::function<void(Algorithm&)> declare;
    /// Runs on a worker thread. It may throw anything; bad input is an InputError.
    std::function<QVariantMap(Call&)> run;
    /// For work with projects and layouts, which belong to the main thread.
    bool onMainThread = false;
};

enum class Level : std::uint8_t { Main, Advanced };
enum class Need : std::uint8_t { Optional, Required };

/// How a parameter is known to scripts and shown to people.
struct Key {
    QString name;
    /// With the unit in round brackets, if it has one.
    QString label;
    QString help;
    Level level = Level::Main;
};

/// Both ends are allowed.
struct Range {
    double least = std::numeric_limits<double>::lowest();
    double most = std::numeric_limits<double>::max();
};

/// The one kind of Processing algorithm. It declares parameters, takes what a worker thread may not touch
/// from the layers, and turns every exception into the only kind that QGIS survives.
class Algorithm : public QgsProcessingAlgorithm {
public:
    explicit Algorithm(AlgorithmSpec spec);

    [[nodiscard]] QString name() const override { return spec_.name; }
    [[nodiscard]] QString displayName() const override { return spec_.displayName; }
    [[nodiscard]] QString shortHelpString() const override { return spec_.help; }
    [[nodiscard]] QStringList tags() const override { return spec_.tags; }
    /// icons/<name>.svg, if there is one.
    [[nodiscard]] QString svgIconPath() const override;
    [[nodiscard]] QIcon icon() const override { return QIcon(svgIconPath()); }
    [[nodiscard]] compat::AlgorithmFlags flags() const override {
        return QgsProcessingAlgorithm::flags().setFlag(compat::kNoThreading, spec_.onMainThread);
    }
    bool checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                              QString* message) const override;

    using QgsProcessingAlgorithm::addOutput;
    using QgsProcessingAlgorithm::addParameter;

    /// Takes over a parameter of any kind, and gives it its help and level.
    void add(QgsProcessingParameterDefinition* parameter, const QString& help, Level level = Level::Main);

    /// A null default makes the number optional.
    void addNumber(const Key& key, const QVariant& fallback, Range range = {});
    void addInteger(const Key& key, const QVariant& fallback, Range range = {});
    void addChoice(const Key& key, const QStringList& options, int fallback = 0);
    void addFlag(const Key& key, bool fallback = false);
    void addText(const Key& key, const QVariant& fallback = {});
    void addFile(const Key& key, const QString& filter = {}, Need need = Need::Optional);
    void addRaster(const Key& key, Need need = Need::Optional);
    void addFeatures(const Key& key, const QList<compat::SourceType>& types, Need need = Need::Optional);
    /// An optional field of the features under `parent`.
    void addField(const Key& key, const QString& parent);
    /// A number, and the raster `<name>_RASTER` that overrides it. `readSeries` reads the pair.
    void addNumberWithRaster(const Key& key, const QVariant& fallback, Range range = {},
                             Level rasterLevel = Level::Advanced);

    /// Has `step` run on the thread that owns the layers, before the work starts. It can leave what it takes
    /// from them in `Call::kept`. Raster layers and feature sources need no such step.
    void onPrepare(std::function<void(Call&)> step) { preparations_.push_back(std::move(step)); }

protected:
    [[nodiscard]] QgsProcessingAlgorithm* createInstance() const override { return new Algorithm(spec_); }
    void initAlgorithm(const QVariantMap& /*configuration*/) override { spec_.declare(*this); }
    bool prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                          QgsProcessingFeedback* feedback) override;
    QVariantMap processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) override;

private:
    void addNumberOfType(const Key& key, bool whole, const QVariant& fallback, Range range);

    AlgorithmSpec spec_;
    std::vector<std::function<void(Call&)>> preparations_;
    Call::Kept kept_;
};

}  // namespace pyrodesic
