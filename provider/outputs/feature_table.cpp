#include "provider/outputs/feature_table.h"

#include <geos_c.h>

#include <QSysInfo>
#include <cmath>
#include <memory>

namespace pyrodesic {
namespace {

constexpr std::uint32_t kWkbLine = 2;
constexpr std::uint32_t kWkbPolygon = 3;

class WkbWriter {
public:
    explicit WkbWriter(const WorkingGrid& grid) : grid_(grid) {}

    template <typename Type>
    void begin(Type type) {
        bytes_.append(static_cast<char>(QSysInfo::ByteOrder == QSysInfo::LittleEndian));
        put(static_cast<std::uint32_t>(type));
    }
    void add(Vec2 point) {
        const Vec2 map = grid_.toMap(point);
        put(map.x);
        put(map.y);
    }
    void add(const DrapedPoint& vertex) {
        add(vertex.point);
        put(vertex.heightM);
        put(vertex.minutes);
    }
    template <typename Item>
    void add(const std::vector<Item>& items) {
        put(static_cast<std::uint32_t>(items.size()));
        for (const Item& item : items) add(item);
    }
    template <typename Type, typename Part>
    void addParts(Type type, const std::vector<Part>& parts) {
        put(static_cast<std::uint32_t>(parts.size()));
        for (const Part& part : parts) {
            begin(type);
            add(part);
        }
    }
    [[nodiscard]] const QByteArray& bytes() const { return bytes_; }

private:
    template <typename Number>
    void put(Number number) {
        bytes_.append(reinterpret_cast<const char*>(&number), sizeof number);
    }

    const WorkingGrid& grid_;
    QByteArray bytes_;
};

/// `rings` are the polygon's, as lines. They are nested as they should be, so it is valid unless they meet,
/// and GEOS tells that much sooner than it tests each hole against the shell.
QByteArray madeValid(const QByteArray& wkb, const QByteArray& rings) {
    const std::unique_ptr<GEOSContextHandle_HS, void (*)(GEOSContextHandle_t)> context(GEOS_init_r(),
                                                                                       GEOS_finish_r);
    GEOSContextHandle_t geos = context.get();
    const auto destroy = [geos](GEOSGeometry* geometry) { GEOSGeom_destroy_r(geos, geometry); };
    using Geometry = std::unique_ptr<GEOSGeometry, decltype(destroy)>;

    const auto read = [&](const QByteArray& bytes) {
        return Geometry(
            GEOSGeomFromWKB_buf_r(geos, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size()),
            destroy);
    };
    if (const Geometry lines = read(rings); lines && GEOSisSimple_r(geos, lines.get()) == 1) return wkb;

    const Geometry given = read(wkb);
    GEOSMakeValidParams* how = GEOSMakeValidParams_create_r(geos);
    GEOSMakeValidParams_setMethod_r(geos, how, GEOS_MAKE_VALID_STRUCTURE);
    GEOSMakeValidParams_setKeepCollapsed_r(geos, how, 0);
    Geometry mended(given ? GEOSMakeValidWithParams_r(geos, given.get(), how) : nullptr, destroy);
    GEOSMakeValidParams_destroy_r(geos, how);
    if (!mended) throw std::runtime_error("GEOS could not make a polygon valid.");
    if (GEOSGeomTypeId_r(geos, mended.get()) == GEOS_POLYGON) {
        GEOSGeometry* part = mended.release();
        mended.reset(GEOSGeom_createCollection_r(geos, GEOS_MULTIPOLYGON, &part, 1));
    }
    GEOSWKBWriter* writer = GEOSWKBWriter_create_r(geos);
    GEOSWKBWriter_setOutputDimension_r(geos, writer, 2);
    std::size_t size = 0;
    unsigned char* bytes = GEOSWKBWriter_write_r(geos, writer, mended.get(), &size);
    QByteArray result(reinterpret_cast<const char*>(bytes), static_cast<int>(size));
    GEOSFree_r(geos, bytes);
    GEOSWKBWriter_destroy_r(geos, writer);
    return result;
}

}  // namespace

QByteArray pointWkb(const WorkingGrid& grid, Vec2 point) {
    WkbWriter writer(grid);
    writer.begin(GeometryKind::Point);
    writer.add(point);
    return writer.bytes();
}

QByteArray multiLineWkb(const WorkingGrid& grid, const std::vector<Path>& paths) {
    WkbWriter writer(grid);
    writer.begin(GeometryKind::MultiLine);
    writer.addParts(kWkbLine, paths);
    return writer.bytes();
}

QByteArray multiPolygonWkb(const WorkingGrid& grid, const std::vector<Polygon>& polygons) {
    WkbWriter writer(grid);
    writer.begin(GeometryKind::MultiPolygon);
    writer.addParts(kWkbPolygon, polygons);
    std::vector<Path> rings;
    for (const Polygon& polygon : polygons) rings.insert(rings.end(), polygon.begin(), polygon.end());
    return madeValid(writer.bytes(), multiLineWkb(grid, rings));
}

QByteArray lineZmWkb(const WorkingGrid& grid, const DrapedPath& path) {
    WkbWriter writer(grid);
    writer.begin(GeometryKind::LineZM);
    writer.add(path);
    return writer.bytes();
}

QByteArray multiLineZmWkb(const WorkingGrid& grid, const std::vector<DrapedPath>& paths) {
    WkbWriter writer(grid);
    writer.begin(GeometryKind::MultiLineZM);
    writer.addParts(GeometryKind::LineZM, paths);
    return writer.bytes();
}

double rounded(double value, int decimals) {
    const double scale = std::pow(10.0, decimals);
    return std::round(value * scale) / scale;
}

}  // namespace pyrodesic
