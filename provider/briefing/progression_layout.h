#pragma once

#include <QSizeF>
#include <memory>

#include "provider/briefing/map_layers.h"

class QgsPrintLayout;

namespace pyrodesic {

struct MapWording {
    QString title;
    QString author;
    QString notes;
};

/// A landscape page with what the NWCG's GeoOps standard asks of a progression map: scale bar, title,
/// author, north arrow, date made, legend, source, graticule and datum.
std::unique_ptr<QgsPrintLayout> makeProgressionLayout(QgsProject& project, const MapSources& sources,
                                                      const MapLayers& layers, const MapWording& wording,
                                                      QSizeF pageMm);

}  // namespace pyrodesic
