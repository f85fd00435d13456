#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/ensemble/shard_file.h"

namespace pyrodesic {

/// How a fingerprint holds a content that is too long to show: "#" and the hexadecimal `Digest`.
std::string digestText(std::string_view bytes);

/// Digests of the maps, the weather, the ignitions and the barriers as the engine gets them, so that neither
/// the path nor the format of a file matters. A field of more than 16 million values is sampled: around
/// `anchor`, and on a lattice over the grid. Nothing if it was cancelled.
std::optional<Fingerprint> fingerprintOf(const Ensemble& ensemble, Vec2 anchor,
                                         const Progress& progress = {});

}  // namespace pyrodesic
