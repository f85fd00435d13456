#include "provider/core/algorithm.h"

#include <qgsexception.h>

#include <QFile>
#include <cmath>
#include <new>
#include <utility>

#include "provider/core/layers.h"

namespace pyrodesic {
namespace {

/// Any exception but a QgsProcessingException would hang the task.
void runGuarded(const std::function<void()>& work) {
    try {
        work();
    } catch (const Cancelled&) {
        // QGIS reads the cancellation from the feedback.
        return;
    } catch (const QgsProcessingException&) {
        throw;
    } catch (const QgsException& error) {
        throw QgsProcessingException(error.what());
    } catch (const std::bad_alloc&) {
        throw QgsProcessingException(
            tr("The computer ran out of memory. Give a larger cell size or a shorter duration."));
    } catch (const std::exception& error) {
        throw QgsProcessingException(QString::fromUtf8(error.what()));
    } catch (...) {
        throw QgsProcessingException(tr("Pyrodesic failed for an unknown reason."));
    }
}

/// What a number or a choice must be, if `value` is not that. QGIS itself would not say, and within a model
/// it would silently take the default.
QString unmetDemand(const QgsProcessingParameterDefinition& parameter, const QVariant& value) {
    bool isNumber = false;
    const double number = value.toDouble(&isNumber);
    const bool whole = isNumber && number == std::floor(number);
    if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&parameter)) {
        const QStringList options = choice->options();
        if (choice->allowMultiple() || (whole && number >= 0 && number < options.size())) return {};
        QStringList numbered;
        for (const QString& option : options) numbered << QString("%1 (%2)").arg(numbered.size()).arg(option);
        return tr("one of %1").arg(numbered.join(", "));
    }
    const auto* ranged = dynamic_cast<const QgsProcessingParameterNumber*>(&parameter);
    if (ranged == nullptr) return {};
    if (!isNumber || !std::isfinite(number)) return tr("a number, with a point for decimals");
    if (ranged->dataType() == compat::NumberType::Integer && !whole) return tr("a whole number");
    if (number < ranged->minimum()) return tr("at least %1").arg(ranged->minimum());
    if (number > ranged->maximum()) return tr("at most %1").arg(ranged->maximum());
    return {};
}

QString firstBadNumber(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
                       const QgsProcessingContext& context) {
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        const QVariant value = evaluated(parameters.value(parameter->name()), context);
        if (isBlank(value)) continue;
        const QString demand = unmetDemand(*parameter, value);
        if (!demand.isEmpty()) return refusal(*parameter, value.toString(), demand);
    }
    return {};
}

/// Lets through a CSV file that QGIS cannot open, as under a title of one word. The engine reads it.
class FeatureParameter : public QgsProcessingParameterFeatureSource {
public:
    using QgsProcessingParameterFeatureSource::QgsProcessingParameterFeatureSource;

    [[nodiscard]] QgsProcessingParameterDefinition* clone() const override {
        return new FeatureParameter(*this);
    }
    bool checkValueIsAcceptable(const QVariant& input, QgsProcessingContext* context) const override {
        return QgsProcessingParameterFeatureSource::checkValueIsAcceptable(input, context) ||
               (input.toString().endsWith(".csv", Qt::CaseInsensitive) && QFile::exists(input.toString()));
    }
};

}  // namespace

Algorithm::Algorithm(AlgorithmSpec spec) : spec_(std::move(spec)) {}

QString Algorithm::svgIconPath() const {
    const QString own = QString(":/pyrodesic/%1.svg").arg(name());
    return QFile::exists(own) ? own : kIconPath;
}

void Algorithm::add(QgsProcessingParameterDefinition* parameter, const QString& help, Level level) {
    parameter->setHelp(help);
    if (level == Level::Advanced) parameter->setFlags(parameter->flags() | compat::kAdvanced);
    addParameter(parameter);
}

void Algorithm::addNumberOfType(const Key& key, bool whole, const QVariant& fallback, Range range) {
    const auto type = whole ? compat::NumberType::Integer : compat::NumberType::Double;
    auto* number = new QgsProcessingParameterNumber(key.name, key.label, type, fallback, fallback.isNull(),
                                                    range.least, range.most);
    // Dialogs show six decimals otherwise. Those with a wide range in the main part need no more than two.
    if (key.level == Level::Main && range.most >= 100 && range.most < Range().most)
        number->setMetadata({{"widget_wrapper", QVariantMap{{"decimals", 2}}}});
    add(number, key.help, key.level);
}

void Algorithm::addNumber(const Key& key, const QVariant& fallback, Range range) {
    addNumberOfType(key, false, fallback, range);
}

void Algorithm::addInteger(const Key& key, const QVariant& fallback, Range range) {
    const double most = std::numeric_limits<int>::max();
    addNumberOfType(key, true, fallback, {std::max(range.least, -most), std::min(range.most, most)});
}

void Algorithm::addChoice(const Key& key, const QStringList& options, int fallback) {
    add(new QgsProcessingParameterEnum(key.name, key.label, options, false, fallback), key.help, key.level);
}

void Algorithm::addFlag(const Key& key, bool fallback) {
    add(new QgsProcessingParameterBoolean(key.name, key.label, fallback), key.help, key.level);
}

void Algorithm::addText(const Key& key, const QVariant& fallback) {
    add(new QgsProcessingParameterString(key.name, key.label, fallback, false, true), key.help, key.level);
}

void Algorithm::addFile(const Key& key, const QString& filter, Need need) {
    add(new QgsProcessingParameterFile(key.name, key.label, compat::PathType::File, {}, {},
                                       need == Need::Optional, filter),
        key.help, key.level);
}

void Algorithm::addRaster(const Key& key, Need need) {
    add(new RasterParameter(key.name, key.label, {}, need == Need::Optional), key.help, key.level);
}

void Algorithm::addFeatures(const Key& key, const QList<compat::SourceType>& types, Need need) {
    add(new FeatureParameter(key.name, key.label, compat::typeNumbers(types), {}, need == Need::Optional),
        key.help, key.level);
}

void Algorithm::addField(const Key& key, const QString& parent) {
    add(new QgsProcessingParameterField(key.name, key.label, {}, parent, compat::kAnyField, false, true),
        key.help, key.level);
}

void Algorithm::addNumberWithRaster(const Key& key, const QVariant& fallback, Range range,
                                    Level rasterLevel) {
    addNumber(key, fallback, range);
    addRaster({key.name + "_RASTER", tr("%1 as a raster").arg(key.label),
               tr("Overrides the number. It may have any CRS, extent and cell size. Its bands are times."),
               rasterLevel});
}

bool Algorithm::checkParameterValues(const QVariantMap& parameters, QgsProcessingContext& context,
                                     QString* message) const {
    const QString fault = firstBadNumber(*this, parameters, context);
    if (fault.isEmpty()) return QgsProcessingAlgorithm::checkParameterValues(parameters, context, message);
    if (message != nullptr) *message = fault;
    return false;
}

bool Algorithm::prepareAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                 QgsProcessingFeedback* feedback) {
    runGuarded([&] {
        const QString fault = firstBadNumber(*this, parameters, context);
        if (!fault.isEmpty()) fail(fault);
        Call call(*this, parameters, context, feedback, kept_);
        keepLayers(call);
        for (const auto& step : preparations_) step(call);
    });
    return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& parameters, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
    // The inputs close when the work ends, however long QGIS keeps the algorithm.
    Call::Kept kept = std::exchange(kept_, {});
    QVariantMap results;
    runGuarded([&] {
        Call call(*this, parameters, context, feedback, kept);
        results = spec_.run(call);
    });
    return results;
}

}  // namespace pyrodesic
