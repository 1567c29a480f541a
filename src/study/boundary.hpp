// The runs that best narrow the interval of a probability: stepwise uncertainty reduction (Bect,
// Ginsbourger, Li, Picheny and Vazquez 2012) on a sample of the points whose side is in doubt.
#pragma once

#include "study/advice.hpp"
#include "study/study.hpp"

namespace lkr {

// The limit is the option `target`. Fills the suggestions, has_converged and its note.
Advice advise_boundary(const Study& study, Index count, const Context& context);

}  // namespace lkr
