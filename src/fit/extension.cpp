#include "fit/extension.hpp"

#include <cmath>

#include "fit/calibration.hpp"
#include "fit/methods.hpp"
#include "fit/sources/gradient_check.hpp"
#include "model/fidelity_link.hpp"
#include "support/error.hpp"
#include "support/parallel.hpp"
#include "trend/problem.hpp"

namespace lkr {
namespace {

// The known noise variances of the new rows, or none.
Vector new_noise(const Model& model, const Options& options, Index rows) {
  const Vector old = model.options().reals("noise");
  if (options.is("noise", "auto")) {
    if (old.size() > 1 && rows > 0) {
      fail(Status::option,
           "the model has a noise variance for each row: set the option 'noise' to those of the "
           "new rows");
    }
    return old.empty() ? old : Vector(rows, old[0]);
  }
  Vector given = options.reals_per("noise", rows, "new row", true);
  if (old.empty() || options.reals("noise").empty()) {
    fail(Status::option,
         "in an extension, the option 'noise' gives the variances of the new rows, "
         "and is only for a model that was fitted with known variances");
  }
  if (!options.flag("refit") && !model.has_noise() && rows > 0 && range_of(given).high > 0) {
    fail(Status::option, "the model is free of noise: set the option 'refit' to add noisy rows");
  }
  return given;
}

Table extended_table(const Model& model, ConstView x, ConstSpan y, const Options& options) {
  const Table& old = model.training().given();
  Table table{stack_rows(old.x, x), old.y, old.noise};
  const Vector noise = new_noise(model, options, x.rows());
  table.y.insert(table.y.end(), y.begin(), y.end());
  table.noise.insert(table.noise.end(), noise.begin(), noise.end());
  if (const auto& field = model.blend().noise_field)
    table.noise_shape = noise_shapes_at(*field, table.x);

  Vector slopes = options.reals_per("gradients", x.rows() * x.cols(), "new input value");
  if (old.gradients.rows() == 0) {
    if (slopes.empty()) return table;
    fail(Status::option, "the model was fitted without gradients: fit a new one to use them");
  }
  slopes.resize(x.rows() * x.cols(), NAN);
  Matrix more = Points(slopes.data(), x.rows(), x.cols(), x.cols(), 1).to_matrix();
  // An input that the model has no derivatives by stays so.
  for (Index j = 0; j < x.cols(); ++j) {
    const auto is_unknown = [](double slope) { return std::isnan(slope); };
    if (std::ranges::all_of(old.gradients.col(j), is_unknown)) std::ranges::fill(more.col(j), NAN);
  }
  table.gradients = stack_rows(old.gradients, more);
  return table;
}

void check_parameters_can_be_kept(const Model& model, const Training& training) {
  for (const Index k : training.varying_features()) {
    if (model.training().feature_ranges()[k].is_flat()) {
      fail(Status::data, "input ", cited(training.encoding().feature_names()[k]),
           " was constant and is ignored by the model, but varies in the new rows: set the option "
           "'refit'");
    }
  }
  const auto interpolates = [](const Member& member) {
    return member.kernel() != Kernel::none && member.noise() == 0;
  };
  if (training.repeats_disagree() &&
      std::any_of(model.members().begin(), model.members().end(), interpolates)) {
    training.refuse_disagreement("set the option 'refit' to estimate the noise");
  }
}

// Past the curved part of a warped axis, a response is an outlier that makes the fit swing wildly.
bool outgrows_a_logarithm(const Model& model, ConstSpan y) {
  for (const Member& member : model.members()) {
    const Axis& axis = member.spec().response_axis;
    const auto is_past = [&](double value) { return axis.stretch_slope(axis.forward(value)) == 0; };
    if (axis.is_warped() && std::any_of(y.begin(), y.end(), is_past)) return true;
  }
  return false;
}

Texts notes_after(const Model& model, bool had_to_refit, const Context& context) {
  Texts notes = model.notes();
  Texts more = time_limit_notes(context);
  if (had_to_refit) {
    more.emplace_back(
        "A new response was beyond the reach of the model's logarithm, so the parameters were "
        "estimated again.");
  }
  for (std::string& note : more) {
    if (std::find(notes.begin(), notes.end(), note) == notes.end()) {
      notes.push_back(std::move(note));
    }
  }
  return notes;
}

Observations checked_observations(const MemberSpec& spec, const Training& training) {
  Observations observations = spec.observe(training.features());
  if (const auto row = first_row_out_of_proportion(observations)) {
    fail(Status::data, "row ", training.given_row_of()[*row] + 1,
         " of the extended table (counting from 1) is out of all proportion to the model's data: "
         "mend that row, or fit a new model");
  }
  return observations;
}

Member keep_parameters(const Member& member, const Training& training, const Context& context) {
  Member kept(member.spec(),
              Process(member.process(), checked_observations(member.spec(), training), context),
              member.search());
  kept.calibrate(member.calibration());
  return kept;
}

// The old variance allows for the selection of the terms, so new rows can only raise it.
Member refit_least_squares(const Member& member, const Training& training, const Context& context) {
  const Member kept = keep_parameters(member, training, context);
  const Observations& observations = kept.process().observations();
  Parameters parameters = kept.process().parameters();
  parameters.variance = std::max(
      parameters.variance, kept.process().factorisation().residual_squares() /
                               static_cast<double>(observations.rows() - observations.terms()));
  return {member.spec(), Process(observations, parameters, context), member.search()};
}

// The trend is in the logarithm of a warped input, so that axis stays. Others span the new table.
Member refit(const Member& member, const Training& before, Problem problem,
             const Context& context) {
  std::vector<bool> ignored(problem.table().inputs());
  for (const Index k : before.varying_features())
    ignored[k] = !std::ranges::binary_search(member.spec().inputs, k);
  if (member.kernel() == Kernel::none) {
    return refit_least_squares(member, problem.training, context);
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
  Parameters start = member.process().parameters();
  if (spec.inputs != old.inputs) start.mixing.clear();
  start.variance *= std::pow(old.response_axis.scale() / spec.response_axis.scale(), 2);
  start.length_scales.assign(spec.inputs.size(), typical_length_scale(length(spec.inputs)));
  for (Index k = 0; k < length(old.inputs); ++k) {
    const Index place =
        std::find(spec.inputs.begin(), spec.inputs.end(), old.inputs[k]) - spec.inputs.begin();
    const Axis& axis = spec.input_axes.at(place);
    start.length_scales[place] =
        member.process().parameters().length_scales[k] * old.input_axes[k].scale() / axis.scale();
  }
  checked_observations(spec, problem.training);
  // A search on the log of the noise cannot get away from none at all.
  if (start.noise_ratio == 0) start.noise_ratio = 1e-6 / std::max(1.0, start.variance);
  return krige(problem, std::move(spec), member.kernel(), {start}, context);
}

void add_failed_runs(const Options& options, Options& fit_options) {
  if (const Vector failed = options.reals("failed_runs"); !failed.empty()) {
    Vector all = fit_options.reals("failed_runs");
    all.insert(all.end(), failed.begin(), failed.end());
    fit_options.set_reals("failed_runs", all);
  }
}

// New rows are of the best level. The cheaper ones stay as they are.
Model extend_linked(const Model& model, const FidelityLink& old, ConstView x, ConstSpan y,
                    Options options, const Context& context) {
  Options fit_options = model.options();
  add_failed_runs(options, fit_options);
  options.unset("failed_runs");
  const auto link = std::make_shared<const Model>(
      extend_model(*old.link(), old.cheaper().joined_to(x, context), y, options, context));
  Table table = link->training().given();
  table.x = Matrix(table.x.view().left(x.cols()));
  fit_options.unset("fold_ids");
  if (!table.noise.empty()) fit_options.set_reals("noise", table.noise);
  return {Training(std::move(table), model.training().encoding()), std::move(fit_options),
          std::make_shared<const FidelityLink>(link, old.cheaper(), old.rmse_alone()),
          model.notes()};
}

}  // namespace

std::optional<Index> first_row_out_of_proportion(const Observations& observations) {
  const auto is_moderate = [](double value) { return std::abs(value) < 1e40; };
  for (Index i = 0; i < observations.rows(); ++i) {
    bool moderate = is_moderate(observations.y[i]) && is_moderate(observations.noise_shape[i]);
    const Index later = i - observations.points();
    const Index point = later < 0 ? i : observations.derivatives[later].point;
    for (Index k = 0; k < observations.inputs(); ++k)
      moderate = moderate && is_moderate(observations.x(point, k));
    if (!moderate) return point;
  }
  return std::nullopt;
}

void refuse_extending_a_part() {
  fail(Status::unsupported,
       "this response is a sum of components that it shares with others: extend the model of all "
       "responses");
}

Model extend_model(const Model& model, ConstView x, ConstSpan y, const Options& options,
                   const Context& context) {
  if (const FidelityLink* link = fidelity_link_of(model))
    return extend_linked(model, *link, x, y, options, context);
  if (model.is_composite()) refuse_extending_a_part();
  const bool must_refit = !options.flag("refit") && outgrows_a_logarithm(model, y);
  const bool refits = must_refit || options.flag("refit");
  const Index count = length(model.members());
  if (model.members()[0].kernel() != Kernel::none && model.is_exact()) {
    require_matrices(options, model.training().distinct().rows() + x.rows(),
                     static_cast<double>(count + (refits ? worker_count(context, count) : 0)));
  }
  Training training(extended_table(model, x, y, options), model.training().encoding(),
                    model.training().replicates());
  Options fit_options = model.options();
  record_gradients(training.given(), fit_options);
  fit_options.unset("fold_ids");
  if (const Vector& noise = training.given().noise; !noise.empty()) {
    const bool shared = fit_options.reals("noise").size() == 1 && range_of(noise).half_width() == 0;
    if (!shared) fit_options.set_reals("noise", noise);
  }
  add_failed_runs(options, fit_options);
  if (options.is_set("seed")) fit_options.set_integer("seed", options.integer("seed"));
  if (training.repeats_disagree() && fit_options.is("noise", "none")) {
    training.refuse_disagreement(
        "leave the new row out, or fit again with the option 'noise' at auto");
  }
  if (!refits) check_parameters_can_be_kept(model, training);

  Problem problem{training, fit_options};
  if (refits) problem.design = design_for(problem);
  const auto extended = [&](Index k, const Context& part) {
    const Member& member = model.members()[k];
    if (!refits) return keep_parameters(member, training, part);
    Member refitted = refit(member, model.training(), problem, part);
    calibrate(problem, refitted, part);
    return refitted;
  };
  Blend blend{
      parallel_map(refits && !model.has_callback() ? context : context.serial(), count, extended),
      model.blend().weights, refits ? 1 : model.blend().inflation, model.blend().noise_field};
  return {std::move(training), std::move(fit_options), std::move(blend),
          notes_after(model, must_refit, context)};
}

}  // namespace lkr
