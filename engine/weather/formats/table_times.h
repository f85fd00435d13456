#pragma once

#include <vector>

#include "engine/text/table.h"
#include "engine/weather/time/stamp.h"

namespace pyrodesic {

/// Whether a column gives the time, or part of it.
bool isTimeColumn(const Column& column);

/// The time of each row, all of one kind: from one column, from a date and a time of day, from year, month,
/// day and hour, or from minutes or hours since the start. Empty if the table has no times. Throws an
/// InputError for a time that cannot be read, or that can be read in two ways.
std::vector<Stamp> timesOfRows(const Table& table, DateOrder order);

}  // namespace pyrodesic
