#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/progress.h"

struct GEOSGeom_t;

namespace pyrodesic {

/// Ground on a plane in metres, as a valid multi-polygon. Copies share it, and stay on the thread that made
/// it. What GEOS cannot do is an InputError.
class Region {
public:
    Region();

    /// From the WKB of polygons. An outline that crosses itself takes in all that it goes round.
    static Region fromWkb(std::string_view wkb);
    /// Nothing if it was cancelled.
    static std::optional<Region> unionOf(std::vector<Region> regions, const Progress& progress);

    [[nodiscard]] Region with(const Region& other) const;
    [[nodiscard]] Region without(const Region& other) const;
    [[nodiscard]] Region sharedWith(const Region& other) const;
    [[nodiscard]] Region withoutHoles() const;

    [[nodiscard]] double hectares() const;
    [[nodiscard]] std::string wkb() const;

    /// The length of its outline.
    [[nodiscard]] double outlineM() const;
    /// From points `spacingM` apart along its outline to the outline of another, which is not empty.
    [[nodiscard]] std::vector<double> distancesTo(const Region& other, double spacingM) const;

private:
    /// Takes over any geometry, and keeps its polygons.
    explicit Region(GEOSGeom_t* geometry);

    std::shared_ptr<GEOSGeom_t> geometry_;
};

}  // namespace pyrodesic
