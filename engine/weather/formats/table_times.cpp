#include "engine/weather/formats/table_times.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "engine/text/strings.h"

namespace pyrodesic {
namespace {

constexpr std::string_view kDateTimeKeys =
    "datetime timestamp dateandtime validtime valid fechahora datetimeutc timeutc utc localtime timelocal";
constexpr std::string_view kDateKeys = "date hourly fecha data datum dateutc";
constexpr std::string_view kClockKeys = "time hour hr hora heure zeit uhrzeit hhmm";
constexpr std::string_view kElapsedKeys =
    "minutes minute min elapsedminutes timemin hours elapsedhours elapsed";

std::optional<std::size_t> columnAmong(const Table& table, std::string_view keys) {
    for (const std::string_view key : split(keys, ' ')) {
        for (std::size_t i = 0; i < table.columns().size(); ++i) {
            const auto filled = [i](const Row& row) { return !row.cells[i].empty(); };
            if (table.columns()[i].key == key &&
                std::any_of(table.rows().begin(), table.rows().end(), filled))
                return i;
        }
    }
    return std::nullopt;
}

/// A number of days since 1899-12-30, as spreadsheets keep dates, or of seconds since 1970.
std::optional<Stamp> stampOfNumber(const std::string& text) {
    constexpr double kSerialOf1970 = 25569;
    const double number = parseNumber(text).value_or(0);
    if (number > 1e9 && number < 1.9e9) return utcStamp(number);
    if (number < 15000 || number > 80000) return std::nullopt;
    return Stamp{Stamp::Kind::Local, {}, std::round((number - kSerialOf1970) * kSecondsPerDay), 0};
}

/// Programs that keep every column as real numbers write the hour 9 as "9.0".
std::string withoutZeroDecimals(const std::string& cell) {
    const std::optional<double> number = parseNumber(cell);
    const bool whole =
        number && *number == std::floor(*number) && cell.find_first_of(".,") != std::string::npos;
    return whole ? formatNumber(*number) : cell;
}

/// Gathers the times of a table from whichever columns it has for them.
class TableTimes {
public:
    explicit TableTimes(const Table& table)
        : table_(table),
          date_(columnAmong(table, kDateTimeKeys)),
          clock_(columnAmong(table, kClockKeys)),
          year_(columnAmong(table, "year yr")),
          month_(columnAmong(table, "month mon mth")),
          day_(columnAmong(table, "day")),
          minute_(columnAmong(table, "minute min")) {
        const bool whole = date_ || (clock_ && table.rows()[0].cells[*clock_].size() > 12);
        if (date_) clock_.reset();
        if (!whole) date_ = columnAmong(table, kDateKeys);
        if (!whole && !date_ && !month_ && day_ && !parseNumber(table.rows()[0].cells[*day_])) date_ = day_;
        if (whole || date_ || !day_) month_.reset();
        if (!clock_ || table.columns()[*clock_].key == "time") minute_.reset();
        hhmm_ = clock_ && (date_ || month_) &&
                std::any_of(table.rows().begin(), table.rows().end(), [&](const Row& row) {
                    return parseNumber(row.cells[*clock_]).value_or(0) >= 100;
                });
    }

    [[nodiscard]] std::vector<Stamp> read(DateOrder order) const {
        if (!date_ && !month_) {
            const std::optional<std::size_t> elapsed = clock_ ? clock_ : columnAmong(table_, kElapsedKeys);
            if (!elapsed) return {};
            if (const std::optional<double> minutes = minutesPerUnit(table_.columns()[*elapsed]))
                return readElapsed(*elapsed, *minutes);
            if (!clock_) failAsBareNumber(table_.rows()[0], *elapsed);
        }
        std::vector<Stamp> stamps = order == DateOrder::Unknown ? readInEitherOrder() : readInOrder(order);
        if (stamps.size() < table_.rows().size()) failToRead(table_.rows()[stamps.size()], order);
        checkSequence(stamps);
        return stamps;
    }

private:
    [[nodiscard]] std::size_t mainColumn() const { return date_.value_or(clock_.value_or(day_.value_or(0))); }

    static std::optional<double> minutesPerUnit(const Column& column) {
        for (const std::string& word : {nameKey(column.unit), column.key}) {
            if (isOneOf(word, "min mins minute minutes elapsedminutes timemin")) return 1;
            if (isOneOf(word, "h hours elapsedhours") && column.key != "hour") return 60;
            if (isOneOf(word, "s sec seconds")) return 1.0 / 60;
        }
        return std::nullopt;
    }

    [[nodiscard]] std::vector<Stamp> readElapsed(std::size_t column, double minutesEach) const {
        std::vector<Stamp> stamps;
        for (const Row& row : table_.rows()) {
            const double minutes = table_.number(row, column) * minutesEach;
            if (std::abs(minutes) > 1e7) table_.fail(row, column, "which is decades from the start.");
            stamps.push_back(elapsedStamp(minutes));
        }
        return stamps;
    }

    [[noreturn]] void failAsBareNumber(const Row& row, std::size_t column) const {
        table_.fail(
            row, column,
            "which may be a time of day, minutes or hours. Write times of day like 13:00, or title the "
            "column 'time (min)' or 'time (h)'.");
    }

    [[nodiscard]] std::optional<Stamp> stampOf(const Row& row, DateOrder order) const {
        const auto part = [&](std::size_t column) { return withoutZeroDecimals(row.cells[column]); };
        std::string clock = clock_ ? part(*clock_) : "";
        if (hhmm_ && clock.size() < 3 && !clock.empty()) clock.insert(0, 4 - clock.size(), '0');
        if (minute_) clock += ":" + part(*minute_);
        std::string date = date_ ? row.cells[*date_] : "";
        if (month_) {
            date = (year_ ? part(*year_) + "-" : "") + part(*month_) + "-" + part(day_.value_or(0));
            order = DateOrder::MonthFirst;
        }
        if (clock_ && (date_ || month_)) return stampOfBoth(date, clock, order);
        const std::string& text = clock_ ? clock : date;
        if (const std::optional<Stamp> number = stampOfNumber(text)) return number;
        const bool isHour = clock_ && table_.columns()[*clock_].key != "time";
        const bool bare = parseNumber(text) && text.size() != 4 && text.size() < 8;
        if (bare && !isHour) failAsBareNumber(row, mainColumn());
        return parseStamp(text, order);
    }

    static std::optional<Stamp> stampOfBoth(const std::string& date, std::string clock, DateOrder order) {
        std::optional<Stamp> day = stampOfNumber(date);
        if (!day) day = parseStamp(date, order);
        if (!day || day->kind > Stamp::Kind::Yearless || clock.empty()) return std::nullopt;
        // Spreadsheets keep a time of day as a share of the day.
        const double share = parseNumber(clock).value_or(0);
        if (share > 0 && share < 1) clock = formatTime(share * kSecondsPerDay).substr(11);
        const std::optional<Stamp> time = parseStamp("1970-01-01 " + clock, order);
        if (!time || (time->kind == Stamp::Kind::Instant && day->kind == Stamp::Kind::Yearless))
            return std::nullopt;
        day->seconds = std::floor(day->seconds / kSecondsPerDay) * kSecondsPerDay + time->seconds;
        if (time->kind == Stamp::Kind::Instant)
            return Stamp{time->kind, day->date, day->seconds, time->offsetSeconds};
        return day;
    }

    /// The zone that a title gives, as in "time (UTC)".
    [[nodiscard]] std::optional<int> titleOffset() const {
        for (const std::optional<std::size_t>& index : {clock_, date_}) {
            if (!index) continue;
            const Column& column = table_.columns()[*index];
            if (endsWith(column.key, "utc")) return 0;
            if (const std::optional<int> offset = parseOffset(column.unit)) return offset;
        }
        return std::nullopt;
    }

    /// As far as the rows can be read.
    [[nodiscard]] std::vector<Stamp> readInOrder(DateOrder order) const {
        const std::optional<int> offset = titleOffset();
        std::vector<Stamp> stamps;
        for (const Row& row : table_.rows()) {
            std::optional<Stamp> stamp = stampOf(row, order);
            if (!stamp) break;
            if (offset && stamp->kind > Stamp::Kind::Local)
                table_.fail(row, mainColumn(), "but a time with a zone needs a full date.");
            if (offset && stamp->kind == Stamp::Kind::Local)
                *stamp = {Stamp::Kind::Instant, stamp->date, stamp->seconds, *offset};
            if (!stamps.empty()) carryOver(stamps.back(), *stamp);
            stamps.push_back(*stamp);
        }
        return stamps;
    }

    static double roughSeconds(Stamp stamp) {
        if (stamp.kind == Stamp::Kind::Yearless) stamp.date.year = 2000 + stamp.date.year % 1000;
        return stamp.clockSeconds();
    }

    static double longestStepDays(const std::vector<Stamp>& stamps) {
        double longest = 0;
        for (std::size_t i = 1; i < stamps.size(); ++i)
            longest = std::max(longest, std::abs(roughSeconds(stamps[i]) - roughSeconds(stamps[i - 1])));
        return longest / kSecondsPerDay;
    }

    /// The order is settled if only one reads every row, or if in only one the days follow each other.
    [[nodiscard]] std::vector<Stamp> readInEitherOrder() const {
        std::vector<Stamp> dayFirst = readInOrder(DateOrder::DayFirst);
        std::vector<Stamp> monthFirst = readInOrder(DateOrder::MonthFirst);
        if (dayFirst.size() != monthFirst.size())
            return dayFirst.size() > monthFirst.size() ? dayFirst : monthFirst;
        const auto differs =
            std::mismatch(dayFirst.begin(), dayFirst.end(), monthFirst.begin(), [](auto& a, auto& b) {
                return a.date.month == b.date.month;
            }).first;
        if (differs == dayFirst.end() || dayFirst.size() < table_.rows().size()) return dayFirst;
        const bool dayFirstRuns = longestStepDays(dayFirst) <= 2;
        if (dayFirstRuns != (longestStepDays(monthFirst) <= 2)) return dayFirstRuns ? dayFirst : monthFirst;
        // Prometheus writes the day first, under this title.
        if (table_.columns()[mainColumn()].key == "hourly") return dayFirst;
        table_.fail(
            table_.rows()[differs - dayFirst.begin()], mainColumn(),
            "which may have the day or the month first. Set DATE_ORDER, or write dates like 2026-07-14.");
    }

    [[noreturn]] void failToRead(const Row& row, DateOrder order) const {
        const bool clockAtFault =
            clock_ && (date_ || month_) && !stampOfBoth("2000-01-01", row.cells[*clock_], order);
        if (clockAtFault) table_.fail(row, *clock_, "but must be a time of day like 13:30.");
        table_.fail(row, month_ ? day_.value_or(0) : mainColumn(),
                    std::string("which gives no time") +
                        (order == DateOrder::Unknown ? "" : " in the order that DATE_ORDER sets") +
                        ". Write all times alike, as 2026-07-14 13:30 or 2026-07-14T13:30-06:00.");
    }

    void checkSequence(const std::vector<Stamp>& stamps) const {
        for (std::size_t i = 1; i < stamps.size(); ++i) {
            const Row& row = table_.rows()[i];
            if (stamps[i].kind != stamps[0].kind)
                table_.fail(row, mainColumn(),
                            "unlike the first row's. Give every time a date and a zone, or none.");
            const bool pastMidnight = std::floor(stamps[i].seconds / kSecondsPerDay) >
                                      std::floor(stamps[i - 1].seconds / kSecondsPerDay);
            if (stamps[i].kind == Stamp::Kind::TimeOfDay && pastMidnight &&
                stamps[i].seconds - stamps[i - 1].seconds > kSecondsPerDay / 2)
                table_.fail(row, mainColumn(),
                            "which is earlier than the row above. Sort the rows, or add dates.");
        }
    }

    const Table& table_;
    std::optional<std::size_t> date_;
    std::optional<std::size_t> clock_;
    std::optional<std::size_t> year_;
    std::optional<std::size_t> month_;
    std::optional<std::size_t> day_;
    std::optional<std::size_t> minute_;
    /// Beside 1300, a time of day of 15 is 00:15.
    bool hhmm_ = false;
};

}  // namespace

bool isTimeColumn(const Column& column) {
    return isOneOf(column.key, kDateTimeKeys) || isOneOf(column.key, kDateKeys) ||
           isOneOf(column.key, kClockKeys) || isOneOf(column.key, kElapsedKeys);
}

std::vector<Stamp> timesOfRows(const Table& table, DateOrder order) {
    return table.rows().empty() ? std::vector<Stamp>{} : TableTimes(table).read(order);
}

}  // namespace pyrodesic
