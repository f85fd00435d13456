#include <QtGlobal>

#include "provider/provider.h"

/// What the Python loader calls. Returns whether the provider is now registered.
extern "C" Q_DECL_EXPORT bool pyrodesicRegisterProvider() { return pyrodesic::registerProvider(); }
