// The link of a costly level: a blend on the inputs and on the value of the level below.
#pragma once

#include "fit/members/driver.hpp"
#include "predictor/predictor.hpp"

namespace lkr {

// The problem's last input is the cheaper level. `alone` is the costly level's fit without it, and
// `joint` has the members of a fit on all these inputs, if there is one.
Round link_members(const Problem& problem, const Predictor& alone,
                   const std::vector<Member>& joint);

// That of the link's members which do not ignore the cheaper level.
double weight_on_cheaper(const Mixture& link);

}  // namespace lkr
