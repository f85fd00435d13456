#pragma once

#include <vector>

namespace pyrodesic {

/// Times from here on stand for "not within any run". They are finite, so that differences stay numbers.
constexpr double kFarOffMinutes = 1e7;

/// A span of time, [begin, end), in which the spread is taken to be what it is at `sample`.
struct Epoch {
    double begin;
    double end;
    double sample;
};

/// How the solver divides time. The weather of the run's last moment holds after it, so that the medium is
/// never asked about later times.
class Epochs {
public:
    Epochs(std::vector<double> keyMinutes, double durationMinutes);

    [[nodiscard]] bool steady() const { return keys_.empty(); }
    [[nodiscard]] double durationMinutes() const { return duration_; }

    /// The span between key times that holds a time. Where the spread cannot change, one end is infinite.
    [[nodiscard]] Epoch between(double minutes) const;

    /// The epoch that holds a time: a sixteenth of a span between keys, or an eighth or a quarter where
    /// that is no longer than `longest`.
    [[nodiscard]] Epoch at(double minutes, double longest = 0) const;

    /// The time at which to ask the medium for the spread that leads up to this one.
    [[nodiscard]] double justBefore(double minutes) const;

private:
    std::vector<double> keys_;
    double duration_;
};

}  // namespace pyrodesic
