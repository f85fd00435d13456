#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "engine/core/input_error.h"

namespace pyrodesic {

/// A parser may refuse its input, but only with an InputError.
template <typename Work>
void allowingRefusal(Work work) {
    try {
        work();
    } catch (const InputError&) {
        return;
    }
}

/// Each target defines this. `choices` is the input's first byte, and picks among the target's options.
void fuzzOne(unsigned choices, std::string_view bytes);

}  // namespace pyrodesic
