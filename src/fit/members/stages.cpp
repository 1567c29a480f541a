#include "fit/members/stages.hpp"

namespace lkr {
namespace {

std::vector<Stage> usual_stages(const Problem& problem) {
  constexpr bool kOnSample = true;
  // clang-format off
  if (!problem.spec.is_blend()) return {
    {fit_single_method, 0.95, 1},
  };
  if (problem.approximation.estimates) return {
    {draft_members, 0.04, 0.07, kOnSample},
    {finish_drafts, 0.07, 0.1, kOnSample},
    {estimate_on_all_rows, 0.1, 0.6},
    {vary_the_best, 0.85, 1},
  };
  if (problem.uses_gradients) return {
    {draft_members, 0.04, 0.09},
    {finish_drafts, 0.09, 0.1},
    {first_gradient_members, 0.1, 0.55},
    {further_gradient_members, 0.55, 1},
  };
  return {
    {draft_members, 0.4, 0.8},
    {finish_drafts, 0.8, 1},
  };
  // clang-format on
}

}  // namespace

std::vector<Stage> stages_for(const Problem& problem) {
  constexpr double kShareOfValues = 0.6;
  std::vector<Stage> stages = usual_stages(problem);
  if (!problem.uses_gradients || !problem.approximation.adds_gradients) return stages;
  for (Stage& stage : stages) {
    stage.is_on_values = true;
    stage.proposed_by *= kShareOfValues;
    stage.played_by *= kShareOfValues;
  }
  stages.push_back({add_gradients_to_the_best, kShareOfValues, 1});
  return stages;
}

}  // namespace lkr
