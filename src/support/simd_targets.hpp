// Include before any Highway header. Our loops keep vectors in arrays, which scalable vector
// types do not allow; those CPUs use their fixed-width instructions.
#pragma once

#ifndef HWY_DISABLED_TARGETS
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#endif
