#include "provider/observed/region.h"

#include <geos_c.h>

#include <utility>

#include "engine/core/input_error.h"
#include "engine/core/vec2.h"

namespace pyrodesic {
namespace {

/// GEOS as one thread uses it.
class GeosContext {
public:
    GeosContext() : handle_(GEOS_init_r()) {
        const auto keep = [](const char* message, void* text) { *static_cast<std::string*>(text) = message; };
        GEOSContext_setErrorMessageHandler_r(handle_, keep, &error_);
    }
    ~GeosContext() { GEOS_finish_r(handle_); }
    GeosContext(const GeosContext&) = delete;
    GeosContext& operator=(const GeosContext&) = delete;

    static GeosContext& current() {
        thread_local GeosContext context;
        return context;
    }

    [[nodiscard]] GEOSContextHandle_t handle() const { return handle_; }
    [[noreturn]] void refuse() const {
        throw InputError("The polygons cannot be used (" + error_ + "). Repair them with Fix geometries.");
    }

private:
    GEOSContextHandle_t handle_;
    std::string error_;
};

GEOSContextHandle_t threadGeos() { return GeosContext::current().handle(); }

std::shared_ptr<GEOSGeometry> heldGeometry(GEOSGeometry* geometry) {
    if (geometry == nullptr) GeosContext::current().refuse();
    return {geometry, [](GEOSGeometry* held) { GEOSGeom_destroy_r(threadGeos(), held); }};
}

/// The parts of one type that are not empty, however deep in collections.
void gatherParts(const GEOSGeometry* geometry, int type, std::vector<const GEOSGeometry*>& parts) {
    const int own = GEOSGeomTypeId_r(threadGeos(), geometry);
    if (own == type && GEOSisEmpty_r(threadGeos(), geometry) == 0) parts.push_back(geometry);
    if (own < GEOS_MULTIPOINT) return;
    for (int i = 0; i < GEOSGetNumGeometries_r(threadGeos(), geometry); ++i)
        gatherParts(GEOSGetGeometryN_r(threadGeos(), geometry, i), type, parts);
}

std::vector<const GEOSGeometry*> partsOfType(const GEOSGeometry* geometry, int type) {
    std::vector<const GEOSGeometry*> parts;
    gatherParts(geometry, type, parts);
    return parts;
}

/// It takes the polygons over.
GEOSGeometry* multiPolygonOf(std::vector<GEOSGeometry*> polygons) {
    return GEOSGeom_createCollection_r(threadGeos(), GEOS_MULTIPOLYGON, polygons.data(), polygons.size());
}

std::vector<Vec2> verticesOfLine(const GEOSGeometry* line) {
    const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(threadGeos(), line);
    unsigned count = 0;
    GEOSCoordSeq_getSize_r(threadGeos(), sequence, &count);
    std::vector<Vec2> vertices(count);
    for (unsigned i = 0; i < count; ++i)
        GEOSCoordSeq_getXY_r(threadGeos(), sequence, i, &vertices[i].x, &vertices[i].y);
    return vertices;
}

}  // namespace

Region::Region() : geometry_(heldGeometry(multiPolygonOf({}))) {}

Region::Region(GEOSGeom_t* geometry) : geometry_(heldGeometry(geometry)) {
    if (GEOSGeomTypeId_r(threadGeos(), geometry) == GEOS_MULTIPOLYGON) return;
    std::vector<GEOSGeometry*> polygons;
    for (const GEOSGeometry* polygon : partsOfType(geometry, GEOS_POLYGON))
        polygons.push_back(GEOSGeom_clone_r(threadGeos(), polygon));
    geometry_ = heldGeometry(multiPolygonOf(std::move(polygons)));
}

Region Region::fromWkb(std::string_view wkb) {
    Region given(
        GEOSGeomFromWKB_buf_r(threadGeos(), reinterpret_cast<const unsigned char*>(wkb.data()), wkb.size()));
    if (GEOSisValid_r(threadGeos(), given.geometry_.get()) == 1) return given;
    GEOSMakeValidParams* how = GEOSMakeValidParams_create_r(threadGeos());
    GEOSMakeValidParams_setMethod_r(threadGeos(), how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSGeometry* mended = GEOSMakeValidWithParams_r(threadGeos(), given.geometry_.get(), how);
    GEOSMakeValidParams_destroy_r(threadGeos(), how);
    return Region(mended);
}

std::optional<Region> Region::unionOf(std::vector<Region> regions, const Progress& progress) {
    // In pairs, since GEOS's own union of many cannot be cancelled.
    for (std::size_t step = 1, done = 0; step < regions.size(); step *= 2) {
        for (std::size_t i = 0; i + step < regions.size(); i += 2 * step) {
            if (!carryOn(progress, static_cast<double>(done++) / static_cast<double>(regions.size())))
                return std::nullopt;
            regions[i] = regions[i].with(std::exchange(regions[i + step], {}));
        }
    }
    return regions.empty() ? Region() : regions.front();
}

Region Region::with(const Region& other) const {
    return Region(GEOSUnion_r(threadGeos(), geometry_.get(), other.geometry_.get()));
}

Region Region::without(const Region& other) const {
    return Region(GEOSDifference_r(threadGeos(), geometry_.get(), other.geometry_.get()));
}

Region Region::sharedWith(const Region& other) const {
    return Region(GEOSIntersection_r(threadGeos(), geometry_.get(), other.geometry_.get()));
}

Region Region::withoutHoles() const {
    std::vector<GEOSGeometry*> shells;
    for (const GEOSGeometry* polygon : partsOfType(geometry_.get(), GEOS_POLYGON)) {
        GEOSGeometry* shell = GEOSGeom_clone_r(threadGeos(), GEOSGetExteriorRing_r(threadGeos(), polygon));
        shells.push_back(GEOSGeom_createPolygon_r(threadGeos(), shell, nullptr, 0));
    }
    // What lay in a hole, or was enclosed by parts that touch, may now overlap.
    return Region(GEOSUnaryUnion_r(threadGeos(), heldGeometry(multiPolygonOf(std::move(shells))).get()));
}

double Region::hectares() const {
    double areaM2 = 0;
    GEOSArea_r(threadGeos(), geometry_.get(), &areaM2);
    return areaM2 / 1e4;
}

double Region::outlineM() const {
    double lengthM = 0;
    GEOSLength_r(threadGeos(), geometry_.get(), &lengthM);
    return lengthM;
}

std::string Region::wkb() const {
    GEOSWKBWriter* writer = GEOSWKBWriter_create_r(threadGeos());
    GEOSWKBWriter_setOutputDimension_r(threadGeos(), writer, 2);
    std::size_t size = 0;
    unsigned char* bytes = GEOSWKBWriter_write_r(threadGeos(), writer, geometry_.get(), &size);
    GEOSWKBWriter_destroy_r(threadGeos(), writer);
    if (bytes == nullptr) GeosContext::current().refuse();
    std::string wkb(reinterpret_cast<const char*>(bytes), size);
    GEOSFree_r(threadGeos(), bytes);
    return wkb;
}

std::vector<double> Region::distancesTo(const Region& other, double spacingM) const {
    const auto own = heldGeometry(GEOSBoundary_r(threadGeos(), geometry_.get()));
    const auto target = heldGeometry(GEOSBoundary_r(threadGeos(), other.geometry_.get()));
    const std::shared_ptr<const GEOSPreparedGeometry> indexed(
        GEOSPrepare_r(threadGeos(), target.get()),
        [](const GEOSPreparedGeometry* held) { GEOSPreparedGeom_destroy_r(threadGeos(), held); });
    std::vector<double> distancesM;
    double aheadM = spacingM / 2;
    for (const GEOSGeometry* ring : partsOfType(own.get(), GEOS_LINESTRING)) {
        const std::vector<Vec2> vertices = verticesOfLine(ring);
        for (std::size_t i = 1; i < vertices.size(); ++i) {
            const Vec2 way = vertices[i] - vertices[i - 1];
            while (aheadM < length(way)) {
                const Vec2 at = vertices[i - 1] + aheadM * unit(way);
                const auto point = heldGeometry(GEOSGeom_createPointFromXY_r(threadGeos(), at.x, at.y));
                if (GEOSPreparedDistance_r(threadGeos(), indexed.get(), point.get(),
                                           &distancesM.emplace_back()) != 1)
                    GeosContext::current().refuse();
                aheadM += spacingM;
            }
            aheadM -= length(way);
        }
    }
    return distancesM;
}

}  // namespace pyrodesic
