"""picture.py PROJECT IMAGE: draws a project that createexample wrote, with a legend and a scale bar.

scripts/example && /usr/bin/python3 scripts/picture.py build/example/example.qgz docs/example.jpg
"""

import os
import sys

from qgis.core import (
    QgsApplication,
    QgsLayout,
    QgsLayoutExporter,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsMapLayerLegendUtils,
    QgsProject,
)
from qgis.PyQt.QtGui import QFont, QImage

MAP_WIDTH_MM = 200
LEGEND_WIDTH_MM = 77


def draw(project: QgsProject) -> QImage:
    extent = project.mapLayersByName("Isochrones")[0].extent().buffered(260)
    height_mm = MAP_WIDTH_MM * extent.height() / extent.width()
    layout = QgsLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(MAP_WIDTH_MM + LEGEND_WIDTH_MM, height_mm))

    view = QgsLayoutItemMap(layout)
    view.attemptResize(QgsLayoutSize(MAP_WIDTH_MM, height_mm))
    view.zoomToExtent(extent)
    layout.addLayoutItem(view)

    legend = QgsLayoutItemLegend(layout)
    legend.setAutoUpdateModel(False)
    for node in legend.model().rootGroup().findLayers():
        if node.name() not in ("Crossovers", "Crossover lines", "Ignition", "Pockets", "Road", "Fuel"):
            node.parent().removeChildNode(node)
        elif node.name() == "Fuel":
            # Without the line that names the band.
            QgsMapLayerLegendUtils.setLegendNodeOrder(
                node, list(range(1, len(legend.model().layerLegendNodes(node))))
            )
            legend.model().refreshLayerLegend(node)
    for part in (QgsLegendStyle.Subgroup, QgsLegendStyle.SymbolLabel):
        legend.setStyleFont(part, QFont("DejaVu Sans", 8))
    legend.attemptMove(QgsLayoutPoint(MAP_WIDTH_MM, 0))
    layout.addLayoutItem(legend)

    scale = QgsLayoutItemScaleBar(layout)
    scale.setLinkedMap(view)
    scale.applyDefaultSize()
    scale.attemptMove(QgsLayoutPoint(3, 2))
    layout.addLayoutItem(scale)
    return QgsLayoutExporter(layout).renderPageToImage(0, dpi=110)


def main(project_path: str, image_path: str) -> int:
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], False)
    application.initQgis()
    project = QgsProject.instance()
    if not project.read(project_path):
        sys.exit(project.error())
    saved = draw(project).save(image_path, quality=88)
    application.exitQgis()
    return 0 if saved else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
