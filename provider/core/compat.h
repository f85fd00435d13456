#pragma once

// What differs between the versions of QGIS that Pyrodesic builds against. No other file tests the version.
// The functions are templates so that this header need not include the classes that they work on.

#include <qgis.h>

/// Before this, Processing's history is a text file.
#define PYRODESIC_HAS_HISTORY_REGISTRY (_QGIS_VERSION_INT >= 32400)

#if _QGIS_VERSION_INT < 33200
// qgslayoutitemlabel.h, which must come after this header, needs only the class's name. qgswebpage.h itself
// includes a file that QGIS does not install.
#define QGSWEBPAGE_H
class QgsWebPage;
#endif

namespace pyrodesic::compat {

template <typename Label, typename Format>
void setLabelFormat(Label& label, const Format& format) {
#if _QGIS_VERSION_INT >= 32400
    label.setTextFormat(format);
#else
    label.setFont(format.toQFont());
    label.setFontColor(format.color());
#endif
}

/// Of the entries' labels.
template <typename Legend, typename Format>
void setLegendFormat(Legend& legend, const Format& format) {
    using Style = decltype(legend.style({}));
#if _QGIS_VERSION_INT >= 33000
    legend.rstyle(Style::SymbolLabel).setTextFormat(format);
#else
    legend.setStyleFont(Style::SymbolLabel, format.toQFont());
#endif
}

template <typename Picture>
void setSvg(Picture& picture, const QString& path) {
#if _QGIS_VERSION_INT >= 34000
    picture.setPicturePath(path, Qgis::PictureFormat::SVG);
#else
    picture.setPicturePath(path, Picture::FormatSVG);
#endif
}

}  // namespace pyrodesic::compat
