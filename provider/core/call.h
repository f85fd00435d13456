#pragma once

#include <qgsprocessingalgorithm.h>
#include <qgsprocessingcontext.h>
#include <qgsprocessingfeedback.h>

#include <any>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "engine/core/progress.h"
#include "provider/core/qgis_enums.h"
#include "provider/inputs/raster.h"

namespace pyrodesic {

QString tr(const char* text);

/// Throws an InputError.
[[noreturn]] void fail(const QString& message);

inline QString qString(const std::string& text) { return QString::fromStdString(text); }

/// The value itself, or that of the expression which it holds.
QVariant evaluated(const QVariant& value, const QgsProcessingContext& context);

/// Null, or text without a letter.
bool isBlank(const QVariant& value);

/// "Duration (minutes) [DURATION] is '0'. It must be more than 0."
QString refusal(const QgsProcessingParameterDefinition& parameter, const QString& found,
                const QString& demand);

/// Thrown to end a run that the user cancelled.
struct Cancelled {};

/// The features under one key.
struct Features {
    /// How messages name them, as in "the layer 'spots' (IGNITION)".
    QString name;
    /// One, unless a file of several layers was given as a whole.
    std::vector<std::shared_ptr<QgsProcessingFeatureSource>> sources;
    /// For each source, its layer's URI if that is read through OGR.
    QStringList ogrUris;
    /// Set for a whole text file without geometries, which the engine reads in more spellings than QGIS does.
    QString textPath;
    /// A warning about how the input was taken, if one is due.
    QString remark;
};

/// One run of an algorithm: its parameters, its log and its progress. A key that the algorithm does not
/// declare counts as not given.
class Call {
public:
    /// What was taken from the layers on their own thread, by key.
    using Kept = std::map<QString, std::any>;

    Call(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
         QgsProcessingContext& context, QgsProcessingFeedback* feedback, Kept& kept);

    [[nodiscard]] const QgsProcessingAlgorithm& algorithm() const { return *algorithm_; }
    [[nodiscard]] const QVariantMap& parameters() const { return *parameters_; }
    [[nodiscard]] QgsProcessingContext& context() const { return *context_; }
    [[nodiscard]] QgsProcessingFeedback& feedback() const { return *feedback_; }
    [[nodiscard]] Kept& kept() const { return *kept_; }

    /// Whether the caller gave a value. A dialog gives one for every key that has a default.
    [[nodiscard]] bool has(const QString& key) const;
    /// The value given, else the default.
    [[nodiscard]] QVariant value(const QString& key) const;
    [[nodiscard]] double number(const QString& key) const { return value(key).toDouble(); }
    /// Refuses a number that is not more than 0.
    [[nodiscard]] double positiveNumber(const QString& key) const;
    [[nodiscard]] std::optional<double> optionalNumber(const QString& key) const;
    /// Also the index of a choice.
    [[nodiscard]] int integer(const QString& key) const { return static_cast<int>(number(key)); }
    [[nodiscard]] bool flag(const QString& key) const { return value(key).toBool(); }
    /// Also a path or the name of a field. Empty when not given.
    [[nodiscard]] QString text(const QString& key) const { return value(key).toString(); }
    /// Null when not given.
    [[nodiscard]] RasterPtr raster(const QString& key) const;
    /// Null when not given.
    [[nodiscard]] const Features* features(const QString& key) const;

    /// Throws an InputError that names the key, its value and the `demand`, such as "less than 1".
    [[noreturn]] void refuse(const QString& key, const QString& demand) const;

    void info(const QString& message) const;
    /// Says nothing if the run has given this warning before.
    void warn(const QString& message) const;
    /// What `info` and `warn` have said so far.
    [[nodiscard]] const QStringList& notes() const { return notes_; }
    [[nodiscard]] const QStringList& warnings() const { return warnings_; }

    /// Moves the progress bar between two percentages, and tells of Cancel.
    [[nodiscard]] Progress progress(double fromPercent, double toPercent) const;
    void stopIfCancelled() const;

private:
    const QgsProcessingAlgorithm* algorithm_;
    const QVariantMap* parameters_;
    QgsProcessingContext* context_;
    std::shared_ptr<QgsProcessingFeedback> silence_;
    QgsProcessingFeedback* feedback_;
    Kept* kept_;
    mutable QStringList notes_;
    mutable QStringList warnings_;
};

}  // namespace pyrodesic
