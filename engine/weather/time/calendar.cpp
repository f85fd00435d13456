#include "engine/weather/time/calendar.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace pyrodesic {
namespace {

int daysInMonth(int year, int month) {
    constexpr std::array<int, 12> kDays{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return kDays.at(month - 1) + (month == 2 && leap ? 1 : 0);
}

/// From the start of 1970 to the start of a year.
int daysBeforeYear(int year) {
    constexpr int kDaysBefore1970 = 719162;
    const int past = year - 1;
    return 365 * past + past / 4 - past / 100 + past / 400 - kDaysBefore1970;
}

std::string twoDigits(int number) { return (number < 10 ? "0" : "") + std::to_string(number); }

std::string hoursAndMinutes(int minutes) { return twoDigits(minutes / 60) + ":" + twoDigits(minutes % 60); }

}  // namespace

bool isValid(Date date) {
    return date.year >= 1583 && date.year <= 9999 && date.month >= 1 && date.month <= 12 && date.day >= 1 &&
           date.day <= daysInMonth(date.year, date.month);
}

int dayOfYear(Date date) {
    int days = date.day;
    for (int month = 1; month < date.month; ++month) days += daysInMonth(date.year, month);
    return days;
}

double secondsOf(Date date) { return (daysBeforeYear(date.year) + dayOfYear(date) - 1) * kSecondsPerDay; }

Date dateOf(double seconds) {
    const int days = static_cast<int>(std::clamp<double>(std::floor(seconds / kSecondsPerDay),
                                                         daysBeforeYear(1), daysBeforeYear(10000) - 1));
    Date date{1971 + static_cast<int>(std::floor(days / 365.2425)), 1, 1};
    while (daysBeforeYear(date.year) > days) --date.year;
    date.day += days - daysBeforeYear(date.year);
    while (date.day > daysInMonth(date.year, date.month)) date.day -= daysInMonth(date.year, date.month++);
    return date;
}

std::string formatTime(double seconds) {
    const double minutes = std::round(seconds / 60);
    const Date date = dateOf(minutes * 60);
    return std::to_string(date.year) + "-" + twoDigits(date.month) + "-" + twoDigits(date.day) + " " +
           hoursAndMinutes(static_cast<int>(std::fmod(std::fmod(minutes, 1440) + 1440, 1440)));
}

std::string formatOffset(int offsetSeconds) {
    if (offsetSeconds == 0) return "UTC";
    return (offsetSeconds < 0 ? "UTC-" : "UTC+") + hoursAndMinutes(std::abs(offsetSeconds) / 60);
}

}  // namespace pyrodesic
