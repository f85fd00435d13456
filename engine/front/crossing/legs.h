#pragma once

#include <algorithm>
#include <vector>

#include "engine/front/epochs.h"
#include "engine/medium/medium.h"
#include "engine/metric/mixing.h"

namespace pyrodesic {

/// One speed that sums up a spread, m/min.
inline double paceOf(const Spread& spread) { return std::max(spread.wind.a + spread.h, spread.crown.a); }

/// A stretch of time in which a cell's spread is taken as steady.
struct Leg {
    double begin;
    double end;
    Spread spread;
    RoughShape shape;
    double pace;
    /// The integral of the pace up to `begin`.
    double metres;

    [[nodiscard]] double metresAt(double minutes) const { return metres + pace * (minutes - begin); }
};

/// One cell's spread from some time on, in legs that grow longer. They are made as they are asked for, and
/// the last ends at `kFarOffMinutes`.
class Legs {
public:
    explicit Legs(const Epochs& epochs) : epochs_(&epochs) {}

    /// Turns to a cell, from a time no later than this one.
    void open(Patch& patch, int index, double minutes);

    /// The reference holds until a later leg is asked for.
    const Leg& operator[](std::size_t number) {
        while (legs_.size() <= number) addLeg();
        return legs_[number];
    }

    std::size_t numberAt(double minutes);
    double metresAt(double minutes) { return (*this)[numberAt(minutes)].metresAt(minutes); }

private:
    void addLeg();

    const Epochs* epochs_;
    Patch* patch_ = nullptr;
    int index_ = 0;
    double start_ = 0;
    std::vector<Leg> legs_;
};

}  // namespace pyrodesic
