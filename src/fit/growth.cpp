#include "fit/growth.hpp"

#include <cmath>

#include "fit/form_growth.hpp"
#include "fit/members/driver.hpp"
#include "fit/table_fit.hpp"
#include "solver/dense_posterior.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "trend/kriging.hpp"

namespace lkr {
namespace {

Table extended_table(const Mixture& mixture, Table more) {
  const Table& old = mixture.training->given();
  Table table{stack_rows(old.x, more.x), old.y, old.noise};
  table.y.insert(table.y.end(), more.y.begin(), more.y.end());
  table.noise.insert(table.noise.end(), more.noise.begin(), more.noise.end());
  if (mixture.noise_field) {
    const Vector shapes =
        noise_shapes_at(*mixture.noise_field, old.noise_shape.empty() ? table.x : more.x);
    table.noise_shape = old.noise_shape;
    table.noise_shape.insert(table.noise_shape.end(), shapes.begin(), shapes.end());
  }
  if (!old.has_gradients()) return table;
  if (!more.has_gradients()) more.gradients = unknown_values(more.rows(), more.inputs());
  // An input that the model has no derivatives by stays so.
  for (Index j = 0; j < more.inputs(); ++j) {
    const auto is_unknown = [](double slope) { return std::isnan(slope); };
    if (std::ranges::all_of(old.gradients.col(j), is_unknown))
      std::ranges::fill(more.gradients.col(j), NAN);
  }
  table.gradients = stack_rows(old.gradients, more.gradients);
  if (old.cheaper_gradients.rows() == 0) return table;
  if (more.cheaper_gradients.rows() == 0)
    more.cheaper_gradients = Matrix(more.rows(), more.inputs());
  table.cheaper_gradients = stack_rows(old.cheaper_gradients, more.cheaper_gradients);
  return table;
}

void check_parameters_can_be_kept(const Mixture& mixture, const Training& training) {
  for (const Index k : training.varying_features()) {
    if (mixture.training->feature_ranges()[k].is_flat()) {
      fail_about(
          {.option = "refit"}, Status::data, "input ",
          cited(training.encoding().feature_names()[k]),
          " was constant and is ignored by the model, but varies in the new rows: set the option "
          "'refit'");
    }
  }
  if (training.repeats_disagree() && mixture.has_interpolator()) {
    training.refuse_disagreement("set the option 'refit' to estimate the noise");
  }
}

// Past the curved part of a warped axis, a response is an outlier that makes the fit swing wildly.
bool outgrows_a_logarithm(const Mixture& mixture, ConstSpan y) {
  for (const Member& member : mixture.members) {
    const Axis& axis = member.spec().response_axis;
    const auto is_past = [&](double value) { return axis.stretch_slope(axis.forward(value)) == 0; };
    if (axis.is_warped() && std::any_of(y.begin(), y.end(), is_past)) return true;
  }
  return false;
}

// `first` is the place of their first point among the training's distinct rows.
Observations in_proportion(Observations observations, const Training& training, Index first = 0) {
  if (const auto row = first_point_out_of_proportion(observations)) {
    fail(Status::data, "row ", training.given_row_of()[first + *row] + 1,
         " of the extended table (counting from 1) is out of all proportion to the model's data: "
         "mend that row, or fit a new model");
  }
  return observations;
}

// Only the new rows are scaled and put through the trend, where the old ones stay as they were.
Observations extended_observations(const Member& member, const Training& before,
                                   const Training& training) {
  const MemberSpec& spec = member.spec();
  if (spec.uses_gradients || training.is_pooled() || training.replicates() != before.replicates())
    return in_proportion(spec.observe(training.features()), training);
  const Observations& old = member.observations();
  Indices rows = first_indices(training.features().rows());
  rows.erase(rows.begin(), rows.begin() + old.points());
  if (rows.empty()) return old;
  Observations all;
  try {
    all = spec.observe(training.features().subset(rows));
  } catch (const Error& error) {
    // The same fault among all rows has the right row in its message.
    if (error.status() == Status::data) spec.observe(training.features());
    throw;
  }
  all = in_proportion(std::move(all), training, old.points());
  all.x = stack_rows(old.x, all.x);
  all.trend = stack_rows(old.trend, all.trend);
  all.y.insert(all.y.begin(), old.y.begin(), old.y.end());
  all.noise_shape.insert(all.noise_shape.begin(), old.noise_shape.begin(), old.noise_shape.end());
  return all;
}

Member keep_parameters(const Member& member, const Training& before, const Training& training,
                       const Context& context) {
  Member kept(member.spec(),
              member.posterior().appended(extended_observations(member, before, training), context),
              member.search());
  kept.calibrate(member.calibration());
  return kept;
}

// The old variance allows for the selection of the terms, so new rows can only raise it.
Member refit_least_squares(const Member& member, const Training& before, const Training& training,
                           const Context& context) {
  const Member kept = keep_parameters(member, before, training, context);
  const Observations& observations = kept.observations();
  Parameters parameters = kept.parameters();
  parameters.variance = std::max(
      parameters.variance, kept.posterior().dense()->factorisation().residual_squares() /
                               static_cast<double>(observations.rows() - observations.terms()));
  return {member.spec(), std::make_shared<const DensePosterior>(observations, parameters, context),
          member.search()};
}

// The trend is in the logarithm of a warped input, so that axis stays. Others span the new table.
Member refit(const Member& member, const Training& before, Problem problem,
             const Context& context) {
  std::vector<bool> ignored(problem.table().inputs());
  for (const Index k : before.varying_features())
    ignored[k] = !std::ranges::binary_search(member.spec().inputs, k);
  if (member.kernel() == Kernel::none) {
    return refit_least_squares(member, before, problem.training, context);
  }
  const MemberSpec& old = member.spec();
  problem.uses_gradients = old.uses_gradients;
  problem.warped_inputs = old.axes_by_input();
  problem.warped_response = old.response_axis.respanned(problem.training.response_range());
  MemberSpec spec = make_spec(problem, old.name, old.trend, old.path);
  // A member may ignore an input that varied, and then goes on doing so.
  for (Index k = length(spec.inputs) - 1; k >= 0; --k) {
    if (!ignored[spec.inputs[k]]) continue;
    spec.inputs.erase(spec.inputs.begin() + k);
    spec.input_axes.erase(spec.input_axes.begin() + k);
  }
  spec.ties_scales = old.ties_scales;
  spec.adds_last_input = old.adds_last_input;
  if (old.has_random_slopes) spec = with_random_slopes(std::move(spec));
  Parameters start = member.parameters();
  if (spec.inputs != old.inputs) start.mixing.clear();
  start.variance *= std::pow(old.response_axis.scale() / spec.response_axis.scale(), 2);
  start.length_scales.assign(spec.inputs.size(), typical_length_scale(length(spec.inputs)));
  for (Index k = 0; k < length(old.inputs); ++k) {
    const Index place =
        std::find(spec.inputs.begin(), spec.inputs.end(), old.inputs[k]) - spec.inputs.begin();
    const Axis& axis = spec.input_axes.at(place);
    start.length_scales[place] =
        member.parameters().length_scales[k] * old.input_axes[k].scale() / axis.scale();
  }
  in_proportion(spec.observe(problem.training.features()), problem.training);
  // A search on the log of the noise cannot get away from none at all.
  if (start.noise_ratio == 0) start.noise_ratio = 1e-6 / std::max(1.0, start.variance);
  return krige(problem, std::move(spec), member.kernel(), {start}, context);
}

// Each member holds a factor, or without a kernel a few copies of its trend.
void check_room(const Mixture& mixture, Index more_rows, bool refits, const FitSpec& spec,
                const Context& context) {
  const Index rows = mixture.training->distinct().rows() + more_rows;
  const Index count = length(mixture.members);
  const Member& leader = mixture.leader();
  if (leader.kernel() != Kernel::none && leader.posterior().dense() != nullptr) {
    return require_matrices(
        spec.memory_limit, rows,
        static_cast<double>(count + (refits ? worker_count(context, count) : 0)));
  }
  require_memory(
      24.0 * static_cast<double>(rows * count) * static_cast<double>(leader.spec().trend.size()),
      concat("a trend on ", counted(rows, "row")), spec.memory_limit);
}

std::vector<Member> refitted_members(const Mixture& mixture, const Training& training,
                                     const FitSpec& spec, const Context& context) {
  Problem problem(training, spec);
  problem.design = design_for(problem);
  Round round;
  for (const Member& member : mixture.members) {
    round.entrants.emplace_back(Recipe{
        [&](const Context& part) { return refit(member, *mixture.training, problem, part); }});
  }
  std::vector<Member> members;
  for (ScoredMember& entry : play(problem, std::move(round), context))
    members.push_back(std::move(entry.member));
  return members;
}

Mixture grown(const Mixture& mixture, Table more, const FitSpec& spec, bool refits, Texts& notes,
              const Context& context) {
  if (!refits && outgrows_a_logarithm(mixture, more.y)) {
    refits = true;
    add_note(
        "A new response was beyond the reach of the model's logarithm, so the parameters were "
        "estimated again.",
        notes);
  }
  if (!refits && !mixture.has_noise() && !more.noise.empty() && range_of(more.noise).high > 0)
    fail_about({.option = "refit"}, Status::option,
               "the model is free of noise: set the option 'refit' to add noisy rows");
  check_room(mixture, more.rows(), refits, spec, context);
  Mixture larger = mixture;
  // Only a new estimate can take apart what was merged.
  const Replicates before = mixture.training->replicates();
  larger.training = std::make_shared<const Training>(
      extended_table(mixture, std::move(more)), mixture.training->encoding(),
      refits && before == Replicates::merge ? Replicates::by_noise : before);
  const Training& training = *larger.training;
  if (training.repeats_disagree() && spec.noise == NoiseRule::none) {
    training.refuse_disagreement(
        "leave the new row out, or fit again with the option 'noise' at auto");
  }
  if (refits) {
    larger.members = refitted_members(mixture, training, spec, context);
    larger.inflation = 1;
  } else {
    check_parameters_can_be_kept(mixture, training);
    for (Member& member : larger.members) {
      context.poll();
      member = keep_parameters(member, *mixture.training, training, context);
    }
  }
  larger.gaps = larger.leader().calibration() ? find_gaps(training) : Gaps();
  return larger;
}

}  // namespace

Fit grow(const Model& model, Table more, const FitSpec& spec, bool refits, const Context& context) {
  if (&model.core() != &model) return grow_in_form(model, std::move(more), spec, refits, context);
  Texts notes = model.notes();
  const auto predictor = [&] {
    if (model.mixture() != nullptr)
      return Predictor(grown(*model.mixture(), std::move(more), spec, refits, notes, context));
    const Chain* chain = model.chain();
    if (chain == nullptr) refuse_extending_a_part();
    const CheaperLevel& cheaper = chain->cheaper();
    Predictor link(grown(chain->link().leading(), cheaper.joined_to(std::move(more), context),
                         spec.for_link(), refits, notes, context));
    return Predictor(
        Chain(shared_predictor(std::move(link)), cheaper, chain->rmse_alone(), chain->is_skewed()));
  }();
  note_time_limit(context, notes);
  return {predictor, std::move(notes)};
}

void refuse_extending_a_part() {
  fail(Status::unsupported,
       "this response is a sum of components that it shares with others: extend the model of all "
       "responses");
}

}  // namespace lkr
