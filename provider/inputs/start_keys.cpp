#include "provider/inputs/start_keys.h"

#include <QDateTime>
#include <QTimeZone>

namespace pyrodesic {
namespace {

std::optional<TimeZone> readTimeZone(const Call& call) {
    if (!call.has("TIME_ZONE")) return std::nullopt;
    const QString text = call.text("TIME_ZONE").trimmed().replace(' ', '_');
    // CET is both an offset and a zone with summer time. People who name it for a fire in July mean the zone.
    const bool hasSummerTime = QStringList{"CET", "EET", "WET"}.contains(text, Qt::CaseInsensitive);
    const std::optional<int> offset = parseOffset(call.text("TIME_ZONE").toStdString());
    if (offset && !hasSummerTime) return fixedZone(*offset);
    for (const QByteArray& id : QTimeZone::availableTimeZoneIds()) {
        if (text.compare(id, Qt::CaseInsensitive) != 0) continue;
        return TimeZone{
            id.toStdString(), [zone = QTimeZone(id)](double unixSeconds) {
                return zone.offsetFromUtc(QDateTime::fromSecsSinceEpoch(qRound64(unixSeconds), Qt::UTC));
            }};
    }
    call.refuse("TIME_ZONE", tr("a zone such as America/Denver, an offset such as -06:00, or UTC"));
}

std::optional<Stamp> readStartStamp(const Call& call) {
    if (!call.has("START")) return std::nullopt;
    const QVariant value = call.value("START");
    // Qt writes no offset for a time without a zone, so the computer's does not enter.
    const QString text =
        value.type() == QVariant::DateTime ? value.toDateTime().toString(Qt::ISODate) : value.toString();
    const std::optional<Stamp> start = parseStamp(text.toStdString(), readDateOrder(call));
    if (!start || start->kind > Stamp::Kind::Local)
        call.refuse("START", tr("a date and time such as 2026-07-14T13:00 or 2026-07-14T13:00-06:00"));
    return start;
}

}  // namespace

void addStartParameters(Algorithm& algorithm, const QString& startHelp) {
    algorithm.add(
        new QgsProcessingParameterDateTime("START", tr("Start"), compat::kDateAndTime, {}, true),
        !startHelp.isEmpty()
            ? startHelp
            : tr("The date and time of minute 0. If empty, it is the first time of the weather or of the "
                 "ignitions, or else the present. Without an offset it is in TIME_ZONE."));
    algorithm.addText(
        {"TIME_ZONE", tr("Time zone"),
         tr("The zone of the start and of all other times that state none, such as America/Denver, "
            "-06:00 or UTC. The computer's own zone is never used."),
         Level::Advanced});
    algorithm.addChoice({"DATE_ORDER", tr("Order of dates like 03/04/2026"),
                         tr("Needed only where a file's dates can be read both ways."), Level::Advanced},
                        {tr("Tell from the file"), tr("Day first"), tr("Month first")});
}

DateOrder readDateOrder(const Call& call) { return static_cast<DateOrder>(call.integer("DATE_ORDER")); }

WeatherClock readClock(const Call& call, const std::vector<StampedInput>& inputs) {
    WeatherNotes notes;
    WeatherClock clock(readStartStamp(call), readTimeZone(call), inputs,
                       static_cast<double>(QDateTime::currentSecsSinceEpoch()), notes);
    const std::string offset = formatOffset(clock.zone().offsetAt(clock.startUnixSeconds()));
    QString zone = qString(clock.zone().name == offset ? offset : clock.zone().name + " (" + offset + ")");
    if (!clock.zoneKnown()) zone = tr("in the inputs' own time, whose zone is not stated (TIME_ZONE)");
    call.info((clock.dated() ? tr("Start: %1 %2.") : tr("Start: %1 %2, the present."))
                  .arg(qString(clock.format(0)), zone));
    logNotes(call, notes);
    return clock;
}

void logNotes(const Call& call, WeatherNotes& notes) {
    for (const std::string& fact : notes.facts) call.info(qString(fact));
    for (const std::string& warning : notes.warnings) call.warn(qString(warning));
    notes = {};
}

}  // namespace pyrodesic
