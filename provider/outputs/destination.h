#pragma once

#include <cstdint>
#include <optional>

#include "provider/core/call.h"
#include "provider/outputs/writing.h"

class QgsProject;

namespace pyrodesic {

/// Where the caller wants an output.
struct Destination {
    enum class Kind : std::uint8_t {
        VectorFile,
        RasterFile,
        OtherFile,
        /// A memory layer, a database table or a layer to append to, which QGIS writes.
        Sink
    };

    Kind kind = Kind::Sink;
    const QgsProcessingParameterDefinition* parameter = nullptr;
    /// The file with its links followed, and GDAL's driver for it.
    QString path;
    QString driver;
    /// The layer within a GeoPackage; empty unless the caller named one.
    QString layer;
    /// The project that is to load the output, if any, and its name there.
    QgsProject* project = nullptr;
    QString title;
};

/// Nothing for an output that was not asked for, or that is neither a layer nor a file. Refuses a format
/// that cannot be written.
std::optional<Destination> readDestination(const Call& call,
                                           const QgsProcessingParameterDefinition& parameter);

/// Refuses a destination that would replace one of the call's inputs.
void refuseReplacingInput(const Call& call, const Destination& destination);

/// The version, the algorithm and the inputs, without passwords.
Provenance provenanceOf(const Call& call);

}  // namespace pyrodesic
