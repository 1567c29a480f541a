// The stages that fits are made of, and the table of which fit has which.
#pragma once

#include "fit/members/driver.hpp"

namespace lkr {

std::vector<Stage> stages_for(const Problem& problem);

// The one member of any method but auto.
Round fit_single_method(const Problem& problem, const Standings& none, const Context& context);

// Method auto: a dozen members on the values that differ in trend, kernel and scale. On more than a
// few hundred rows they are drafts, and the best are then finished.
Round draft_members(const Problem& problem, const Standings& none, const Context& context);
Round finish_drafts(const Problem& problem, Standings drafts, const Context& context);

// On a large table, a few of the sample's members are estimated on all rows by Vecchia's
// likelihood. The best of those then tries other kernels and a metric.
Round estimate_on_all_rows(const Problem& problem, const Standings& of_sample,
                           const Context& context);
Round vary_the_best(const Problem& problem, Standings standings, const Context& context);

// The best member of a large table is conditioned on the gradients too, at the same parameters. It
// joins the members of the values alone, or under a single method competes with that one.
Round add_gradients_to_the_best(const Problem& problem, Standings of_values,
                                const Context& context);

// Members that use the gradients join those of the values alone, so that gradients which mislead do
// no harm. The first ones differ in their axes, and the further ones in trend and metric.
Round first_gradient_members(const Problem& problem, Standings of_values, const Context& context);
Round further_gradient_members(const Problem& problem, Standings standings, const Context& context);

}  // namespace lkr
