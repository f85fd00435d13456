#include "provider/inputs/map_features.h"

#include <qgscoordinatetransform.h>
#include <qgsexception.h>
#include <qgsproviderregistry.h>

#include <algorithm>
#include <cmath>

#include "engine/core/input_error.h"
#include "engine/text/strings.h"
#include "engine/text/table.h"
#include "provider/core/layers.h"
#include "provider/inputs/shapes.h"
#include "provider/inputs/vector_metadata.h"

namespace pyrodesic {
namespace {

/// The grid's extent in a layer's CRS, with room for wide barriers and for curved edges. Null if unknown.
QgsRectangle extentNear(const Call& call, const WorkingGrid& grid, const QgsCoordinateReferenceSystem& crs) {
    const Vec2 far = grid.toMap(grid.grid.centre({grid.grid.columns, grid.grid.rows}));
    const QgsRectangle extent = QgsRectangle(grid.mapOrigin.x, grid.mapOrigin.y, far.x, far.y).scaled(1.2);
    if (!crs.isValid() || grid.crsWkt.empty()) return {};
    try {
        const QgsRectangle moved = QgsCoordinateTransform(crsOf(grid), crs, call.context().transformContext())
                                       .transformBoundingBox(extent);
        // Across the antimeridian the box would go the wrong way round.
        return moved.isFinite() && !(crs.isGeographic() && moved.width() > 180) ? moved : QgsRectangle();
    } catch (const QgsCsException&) {
        return {};
    }
}

QString labelOfFeature(const QgsFeature& feature, int nameField) {
    const QString name =
        nameField < 0 ? QString() : feature.attribute(nameField).toString().simplified().left(40);
    return name.isEmpty() ? tr("feature %1").arg(feature.id())
                          : tr("feature %1 '%2'").arg(QString::number(feature.id()), name);
}

/// The position of a name among others, or else of another spelling of it; -1 if there is neither.
int indexOfField(const QStringList& names, const QString& name) {
    const std::string key = nameKey(name.toStdString());
    if (names.contains(name) || key.empty()) return names.indexOf(name);
    const auto found = std::find_if(names.begin(), names.end(), [&](const QString& other) {
        return nameKey(other.toStdString()) == key;
    });
    return found == names.end() ? -1 : static_cast<int>(found - names.begin());
}

/// Reads one field of the features, with the time zones that QGIS drops.
class FieldReader {
public:
    FieldReader(const QgsFields& all, const QString& name, const QString& ogrUri)
        : index_(indexOfField(all.names(), name)) {
        if (index_ < 0 || static_cast<int>(all.at(index_).type()) != QMetaType::QDateTime || ogrUri.isEmpty())
            return;
        const QVariantMap uri = QgsProviderRegistry::instance()->decodeUri("ogr", ogrUri);
        offsets_ =
            statedOffsets(uri["path"].toString().toStdString(), uri["layerName"].toString().toStdString(),
                          uri["layerId"].toInt(), all.at(index_).name().toStdString());
    }

    [[nodiscard]] QVariant valueOf(const QgsFeature& feature) const {
        QVariant value = feature.attribute(index_);
        const auto offset = offsets_.find(feature.id());
        if (offset == offsets_.end() || value.isNull()) return value;
        return QDateTime(value.toDateTime().date(), value.toDateTime().time(), Qt::OffsetFromUTC,
                         offset->second);
    }

private:
    int index_;
    std::map<std::int64_t, int> offsets_;
};

void appendFeatures(const Call& call, const QgsProcessingFeatureSource& source, const QString& ogrUri,
                    const QStringList& fields, const QgsRectangle& extent, MapFeatures& layer) {
    const QgsFields all = source.fields();
    std::vector<FieldReader> readers;
    for (const QString& field : fields) readers.emplace_back(all, field, ogrUri);
    layer.fields << all.names();
    const int nameField = all.lookupField("name");
    QgsFeatureIterator features =
        source.getFeatures(QgsFeatureRequest().setFilterRect(extent), compat::kSkipValidityChecks);
    int vertices = 0;
    for (QgsFeature feature; features.nextFeature(feature);) {
        call.stopIfCancelled();
        MapFeature read{labelOfFeature(feature, nameField), feature.geometry(), {}};
        if (!read.geometry.isNull()) {
            read.geometry.convertToStraightSegment();
            vertices += read.geometry.constGet()->nCoordinates();
        }
        if (vertices > kMaxFeatureVertices) {
            fail(tr("There are more than %1 vertices in %2. Clip it to the fire's surroundings, or simplify "
                    "it.")
                     .arg(QString::number(kMaxFeatureVertices), layer.name));
        }
        for (const FieldReader& reader : readers) read.values << reader.valueOf(feature);
        layer.features.push_back(std::move(read));
    }
    if (!features.isValid())
        fail(tr("Reading %1 failed. Check that its source is still there.").arg(layer.name));
}

/// The rows of a layer without geometry, under its field names.
std::vector<Row> rowsOfSource(const Call& call, const Features& input) {
    const QgsProcessingFeatureSource& source = *input.sources.front();
    std::vector<Row> rows(1, {1, {}});
    for (const QString& name : source.fields().names()) rows[0].cells.push_back(name.toStdString());
    QgsFeatureIterator features = source.getFeatures();
    for (QgsFeature feature; features.nextFeature(feature);) {
        call.stopIfCancelled();
        checkValueCount(input.name.toStdString(), rows.size() * rows[0].cells.size());
        Row row{static_cast<int>(rows.size()) + 1, {}};
        for (const QVariant& value : feature.attributes())
            row.cells.push_back(value.isNull() ? "" : value.toString().trimmed().toStdString());
        rows.push_back(std::move(row));
    }
    return rows;
}

Table readPointTable(const Call& call, const Features& input) {
    const HeaderTest isHeader = hasColumn({"latitude", "lat", "latitud", "y", "ycoord", "northing"});
    std::optional<Table> table =
        input.textPath.isEmpty()
            ? Table::fromRows(input.name.toStdString(), rowsOfSource(call, input), isHeader)
            : Table::parse(readTextFile(input.textPath.toStdString(), "the table of points"), isHeader);
    if (!table) {
        fail(tr("There are no geometries in %1, and no columns named latitude and longitude, or x and y. "
                "Give a "
                "layer with geometries, or rename the columns.")
                 .arg(input.name));
    }
    return std::move(*table);
}

void appendTablePoints(const Table& table, const QStringList& fields, MapFeatures& layer) {
    const std::optional<std::size_t> latitude = table.find({"latitude", "lat", "latitud"});
    const std::size_t y = latitude ? *latitude : table.require({"y", "ycoord", "northing"});
    const std::size_t x = latitude ? table.require({"longitude", "lon", "long", "lng", "longitud"})
                                   : table.require({"x", "xcoord", "easting"});
    if (latitude) layer.crs = QgsCoordinateReferenceSystem("EPSG:4326");
    for (const Column& column : table.columns()) layer.fields << qString(column.title);
    std::vector<std::optional<std::size_t>> columns;
    for (const QString& field : fields)
        columns.push_back(field.isEmpty() ? std::nullopt : table.find({field.toStdString()}));
    for (const Row& row : table.rows()) {
        const QgsPointXY point(table.number(row, x), table.number(row, y));
        if (latitude && std::abs(point.y()) > 90) table.fail(row, y, "but a latitude lies from -90 to 90.");
        MapFeature feature{tr("line %1").arg(row.line), QgsGeometry::fromPointXY(point), {}};
        for (const auto& column : columns)
            feature.values << (column ? qString(row.cells[*column]) : QVariant());
        layer.features.push_back(std::move(feature));
    }
}

}  // namespace

MapFeatures readMapFeatures(const Call& call, const QString& key, const QStringList& fields,
                            const WorkingGrid* near) {
    const Features& input = *call.features(key);
    MapFeatures layer{input.name, {}, {}, {}};
    if (!input.sources.empty()) layer.crs = input.sources.front()->sourceCrs();
    if (!input.remark.isEmpty()) call.warn(input.remark);
    if (input.sources.empty() || input.sources.front()->wkbType() == compat::WkbType::NoGeometry) {
        appendTablePoints(readPointTable(call, input), fields, layer);
    } else {
        // A filter would also hide the features whose geometry is damaged, so small layers do without.
        constexpr int kSmallLayerFeatures = 10'000;
        const long long count = input.sources.front()->featureCount();
        const bool filtered = near != nullptr && (count < 0 || count > kSmallLayerFeatures);
        const QgsRectangle extent = filtered ? extentNear(call, *near, layer.crs) : QgsRectangle();
        for (std::size_t index = 0; index < input.sources.size(); ++index)
            appendFeatures(call, *input.sources[index], input.ogrUris.value(static_cast<int>(index)), fields,
                           extent, layer);
    }
    return layer;
}

bool MapFeatures::hasField(const QString& field) const { return indexOfField(fields, field) >= 0; }

void checkFieldExists(const Call& call, const QString& key, const MapFeatures& layer) {
    if (call.has(key) && !layer.hasField(call.text(key)))
        call.refuse(key, tr("a field of %1: %2").arg(layer.name, layer.fields.join(", ")));
}

std::vector<QgsGeometry> geometriesIn(const Call& call, const MapFeatures& layer, const std::string& crsWkt,
                                      const std::string& demCrsWkt) {
    if (crsWkt.empty() && layer.crs.isValid() && layer.crs.isGeographic()) {
        fail(tr("The DEM has no CRS, so %1, which is in degrees, cannot be placed on it. Give the DEM its "
                "CRS.")
                 .arg(layer.name));
    }
    const auto from =
        layer.crs.isValid() ? layer.crs : QgsCoordinateReferenceSystem::fromWkt(qString(demCrsWkt));
    const QgsCoordinateTransform transform(from, QgsCoordinateReferenceSystem::fromWkt(qString(crsWkt)),
                                           call.context().transformContext());
    std::vector<QgsGeometry> geometries;
    for (const MapFeature& feature : layer.features) {
        call.stopIfCancelled();
        QgsGeometry& geometry = geometries.emplace_back(feature.geometry);
        try {
            if (transform.isValid()) geometry.transform(transform);
            if (!geometry.boundingBox().isFinite()) geometry = {};
        } catch (const QgsCsException&) {
            geometry = {};
        }
    }
    return geometries;
}

std::vector<std::vector<Shape>> shapesOnGrid(const Call& call, const MapFeatures& layer,
                                             const WorkingGrid& grid, const std::vector<double>& widthsM) {
    if (!layer.crs.isValid() && !grid.demCrsWkt.empty())
        call.warn(tr("There is no CRS for %1, so it is taken to have the DEM's.").arg(layer.name));
    const std::vector<QgsGeometry> geometries = geometriesIn(call, layer, grid.crsWkt, grid.demCrsWkt);
    std::vector<std::vector<Shape>> shapes(geometries.size());
    for (std::size_t index = 0; index < shapes.size(); ++index) {
        call.stopIfCancelled();
        if (geometries[index].isEmpty()) continue;
        const QByteArray wkb = geometries[index].asWkb();
        try {
            shapes[index] = shapesOf({wkb.data(), static_cast<std::size_t>(wkb.size())}, grid,
                                     widthsM.empty() ? 0 : widthsM[index]);
        } catch (const InputError& error) {
            fail(tr("In %1, %2 cannot be used: %3. Repair it with Fix geometries.")
                     .arg(layer.name, layer.features[index].label, error.what()));
        }
    }
    return shapes;
}

QString listLabels(const QStringList& labels) {
    constexpr int kShown = 10;
    const QString shown = labels.mid(0, kShown).join(", ");
    return labels.size() <= kShown ? shown
                                   : tr("%1 and %2 more").arg(shown, QString::number(labels.size() - kShown));
}

void warnOfFeatures(const Call& call, const QString& message, const QString& layerName,
                    const QStringList& labels) {
    if (!labels.isEmpty()) call.warn(message.arg(layerName, listLabels(labels)));
}

}  // namespace pyrodesic
