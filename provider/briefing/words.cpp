#include "provider/briefing/words.h"

#include <cmath>

#include "provider/core/call.h"

namespace pyrodesic {

QString compassPoint(double degrees) {
    const QStringList points = tr("N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW").split(' ');
    return points.value((qRound(degrees / 22.5) % 16 + 16) % 16);
}

QString hectaresText(double hectares) {
    QString text = QString::number(hectares, 'f', hectares < 1 ? 2 : hectares < 100 ? 1 : 0);
    // A space groups the digits in every language; a point or a comma would be read as decimals in some.
    for (int at = text.size() - 3; hectares >= 1e4 && at > 0; at -= 3) text.insert(at, QChar::Nbsp);
    return text;
}

QString simulationNote() {
    return tr(
        "SIMULATION, not an observation. It assumes that nobody fights the fire, and a real fire can be "
        "faster. Crossover lines show where fronts close; they are not safe routes.");
}

}  // namespace pyrodesic
