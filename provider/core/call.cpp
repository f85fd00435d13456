#include "provider/core/call.h"

#include <QCoreApplication>
#include <algorithm>

#include "engine/core/input_error.h"

namespace pyrodesic {

QString tr(const char* text) { return QCoreApplication::translate("pyrodesic", text); }

void fail(const QString& message) { throw InputError(message.toStdString()); }

QVariant evaluated(const QVariant& value, const QgsProcessingContext& context) {
    if (value.userType() != qMetaTypeId<QgsProperty>()) return value;
    return value.value<QgsProperty>().value(context.expressionContext());
}

bool isBlank(const QVariant& value) {
    return value.isNull() || (value.type() == QVariant::String && value.toString().trimmed().isEmpty());
}

QString refusal(const QgsProcessingParameterDefinition& parameter, const QString& found,
                const QString& demand) {
    return tr("%1 [%2] is '%3'. It must be %4.")
        .arg(parameter.description(), parameter.name(), found, demand);
}

Call::Call(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
           QgsProcessingContext& context, QgsProcessingFeedback* feedback, Kept& kept)
    : algorithm_(&algorithm),
      parameters_(&parameters),
      context_(&context),
      silence_(feedback == nullptr ? std::make_shared<QgsProcessingFeedback>(false) : nullptr),
      feedback_(feedback == nullptr ? silence_.get() : feedback),
      kept_(&kept) {}

bool Call::has(const QString& key) const {
    return algorithm_->parameterDefinition(key) != nullptr &&
           !isBlank(evaluated(parameters_->value(key), *context_));
}

QVariant Call::value(const QString& key) const {
    const QgsProcessingParameterDefinition* parameter = algorithm_->parameterDefinition(key);
    if (parameter == nullptr) return {};
    return has(key) ? evaluated(parameters_->value(key), *context_) : parameter->defaultValue();
}

double Call::positiveNumber(const QString& key) const {
    if (number(key) <= 0) refuse(key, tr("more than 0"));
    return number(key);
}

std::optional<double> Call::optionalNumber(const QString& key) const {
    if (isBlank(value(key))) return std::nullopt;
    return number(key);
}

RasterPtr Call::raster(const QString& key) const {
    const auto found = kept_->find(key);
    return found == kept_->end() ? nullptr : std::any_cast<RasterPtr>(found->second);
}

const Features* Call::features(const QString& key) const {
    const auto found = kept_->find(key);
    return found == kept_->end() ? nullptr : std::any_cast<Features>(&found->second);
}

void Call::refuse(const QString& key, const QString& demand) const {
    fail(refusal(*algorithm_->parameterDefinition(key), text(key), demand));
}

void Call::info(const QString& message) const {
    notes_ << message;
    feedback_->pushInfo(message);
}

void Call::warn(const QString& message) const {
    if (warnings_.contains(message)) return;
    warnings_ << message;
    feedback_->pushWarning(message);
}

Progress Call::progress(double fromPercent, double toPercent) const {
    return [feedback = feedback_, fromPercent, toPercent](double share) {
        feedback->setProgress(
            std::max(feedback->progress(), fromPercent + share * (toPercent - fromPercent)));
        return !feedback->isCanceled();
    };
}

void Call::stopIfCancelled() const {
    if (feedback_->isCanceled()) throw Cancelled();
}

}  // namespace pyrodesic
