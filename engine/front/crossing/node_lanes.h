// A cell's nodes as SIMD lanes. Highway includes this once for each instruction set, hence the odd guard.
#if defined(PYRODESIC_NODE_LANES_H) == defined(HWY_TARGET_TOGGLE)
#ifdef PYRODESIC_NODE_LANES_H
#undef PYRODESIC_NODE_LANES_H
#else
#define PYRODESIC_NODE_LANES_H
#endif

#include <hwy/highway.h>

#include "engine/front/crossing/huygens.h"

// A lambda that is not inlined passes its vectors through memory.
#undef PYRODESIC_LAMBDA
#if HWY_COMPILER_MSVC
#define PYRODESIC_LAMBDA HWY_ATTR
#else
#define PYRODESIC_LAMBDA HWY_ATTR __attribute__((always_inline))
#endif

HWY_BEFORE_NAMESPACE();
namespace pyrodesic::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, kNodeLanes>;
using Floats = hn::Vec<Tag>;

HWY_INLINE Floats all(float value) { return hn::Set(Tag(), value); }

HWY_INLINE Floats within(Floats value, float low, float high) {
    return hn::Min(hn::Max(value, all(low)), all(high));
}

/// One of three values, by the third of a segment in which each place lies.
HWY_INLINE Floats byPart(Floats along, Floats first, Floats middle, Floats last) {
    return hn::IfThenElse(hn::Lt(along, all(1)), first, hn::IfThenElse(hn::Gt(along, all(2)), last, middle));
}

HWY_INLINE Floats byPart(Floats along, float first, float middle, float last) {
    return byPart(along, all(first), all(middle), all(last));
}

}  // namespace pyrodesic::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
