#include "fit/methods.hpp"

#include <cmath>

#include "fit/blend.hpp"
#include "fit/calibration.hpp"
#include "fit/geometry.hpp"
#include "fit/large_blend.hpp"
#include "fit/outliers.hpp"
#include "fit/sources/fidelity.hpp"
#include "fit/sources/gradient_check.hpp"
#include "fit/sources/gradient_members.hpp"
#include "fit/sources/noise_field.hpp"
#include "fit/warping.hpp"
#include "model/response_set.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "trend/blind_selection.hpp"
#include "trend/candidates.hpp"
#include "trend/chaos_selection.hpp"

namespace lkr {
namespace {

// The share of a fit's progress that choosing terms stands for.
constexpr double kSelecting = 0.2;

// An adaptive degree stops here, or at four times the rows. More bring chance fits and no accuracy.
constexpr Index kAdaptiveCandidates = 1500;

Member krige_selection(const Problem& problem, const char* name, const Selection& selection,
                       const Context& context) {
  return krige(problem, make_spec(problem, name, selection.terms, selection.path),
               kernel_from(problem.options), {}, context.part(kSelecting, 1));
}

Candidates usual_candidates(const Problem& problem, const Context& context) {
  return {problem, quadratic_candidates(problem, problem.options.integer("max_candidates")),
          context};
}

ChaosLimits chaos_limits(const Problem& problem, Index usual_terms) {
  const Index candidates = std::min<Index>(std::max(kAdaptiveCandidates, 4 * problem.rows()),
                                           problem.options.integer("max_candidates"));
  return {most_terms(problem, usual_terms), candidates};
}

// Drops whole degrees, so that no input is preferred for standing first.
Basis without_top_degree(const Basis& trend) {
  Index top = 0;
  for (const Term& term : trend.terms()) top = std::max(top, total_degree(term));
  Indices kept;
  for (Index j = 0; j < trend.size(); ++j) {
    if (total_degree(trend.terms()[j]) < top) kept.push_back(j);
  }
  return trend.subset(kept);
}

Member fit_ordinary(const Problem& problem, const Context& context) {
  return krige_selection(problem, "constant", {constant_trend(problem), nullptr}, context);
}

Member fit_universal(const Problem& problem, Texts& notes, const Context& context) {
  const Basis asked = universal_trend(problem.options, problem.trend_inputs());
  require_memory(32.0 * static_cast<double>(problem.rows()) * static_cast<double>(asked.size()),
                 concat("a trend of ", counted(asked.size(), "term")),
                 problem.options.memory_limit());
  Basis trend = asked;
  MemberSpec spec = make_spec(problem, "given", trend);
  while (spec.trend.size() >= problem.selection_rows()) {
    if (trend.is_callback()) {
      fail(Status::data, "the basis has ", counted(asked.size(), "function"), ", which ",
           counted(problem.rows(), "distinct row"), " cannot bear: use fewer, or method 'lasso'");
    }
    trend = without_top_degree(trend);
    spec = make_spec(problem, "given", trend);
  }
  if (trend.size() < asked.size()) {
    notes.push_back(concat("The trend was cut from ", asked.size(), " terms to the ", trend.size(),
                           " of lowest degree, since there are only ", problem.rows(),
                           " distinct rows."));
  }
  if (const Index aliased = trend.size() - spec.trend.size(); aliased > 0) {
    notes.push_back(concat(counted(aliased, "trend term"), aliased == 1 ? " was" : " were",
                           " dropped as aliased: on these rows, a combination of other terms."));
  }
  return krige(problem, std::move(spec), kernel_from(problem.options), {}, context);
}

Member fit_lasso(const Problem& problem, const Context& context) {
  const Problem selecting = problem.for_selection();
  const Selection selection =
      select_by_lasso(selecting, usual_candidates(selecting, context), selecting.shown_response(),
                      context.part(0, kSelecting));
  return krige_selection(problem, "lasso", selection, context);
}

Member fit_pbk(const Problem& problem, const Context& context) {
  const Problem selecting = problem.for_selection();
  const BlindSelection found =
      select_blindly(selecting, usual_candidates(selecting, context), context.part(0, 0.9));
  Member member = krige(
      problem, make_spec(problem, "penalized blind", found.selection.terms, found.selection.path),
      kernel_from(problem.options), {}, context.part(0.9, 1));
  member.count_evaluations(found.evaluations);
  return member;
}

Member fit_pck(const Problem& problem, const Context& context) {
  const Problem selecting = problem.for_selection();
  const ChaosSelection found = select_chaos(selecting, selecting.shown_response(),
                                            chaos_limits(selecting, selecting.selection_rows() / 2),
                                            context.part(0, kSelecting));
  return krige_selection(problem, "chaos", found.selection, context);
}

Member fit_sparse(const Problem& problem, const Context& context) {
  // A cluster bears no more terms than a point does.
  const Problem thinned = problem.for_selection();
  const ChaosLimits limits = chaos_limits(problem, thinned.selection_rows());
  const bool are_points = problem.design->clusters.are_points;
  const Problem& selecting = are_points ? thinned : problem;
  const Vector y = selecting.shown_response();
  const ChaosSelection found = select_chaos(selecting, y, limits, context.part(0, 0.7));
  context.report("validating", 0.7);
  const double error = context.out_of_time()
                           ? found.error
                           : std::max(found.error, validate_chaos(selecting, found, y, context));
  MemberSpec spec = make_spec(problem, "chaos", found.selection.terms, found.selection.path);

  // A prediction's variance is this times 1 + leverage, which is about n / (n - p).
  const double freedom =
      1 - static_cast<double>(spec.trend.size()) / static_cast<double>(problem.selection_rows());
  double variance = freedom * error / std::pow(spec.response_axis.scale(), 2);
  Observations observations = spec.observe(problem.table());
  // The folds saw one row of each cluster, and the others may show a noise.
  if (are_points) {
    variance = std::max(variance, least_squares_of(observations).residual_squares() /
                                      static_cast<double>(observations.rows()));
  }
  Process process(std::move(observations), {Kernel::none, {}, std::max(variance, 1e-32)}, context);
  return {std::move(spec), std::move(process)};
}

Member fit_by_method(const Problem& problem, Texts& notes, const Context& context) {
  const std::string method = problem.options.text("method");
  if (method == "ordinary") return fit_ordinary(problem, context);
  if (method == "universal") return fit_universal(problem, notes, context);
  if (method == "lasso") return fit_lasso(problem, context);
  if (method == "pbk") return fit_pbk(problem, context);
  if (method == "pck") return fit_pck(problem, context);
  return fit_sparse(problem, context);
}

// The warps come from a first fit, so that the trend can be chosen on them. The metric comes last.
Member fit_single(const Problem& straight, Texts& notes, const Context& context) {
  const GeometryChoice choice(straight);
  Index evaluations = 0;
  const auto warped = [&] {
    if (straight.options.basis || straight.options.is_set("distributions")) {
      fail(Status::option,
           "option 'warp' cannot go with a basis or with 'distributions', which are of "
           "the inputs as they are: leave one of them out");
    }
    const Context part = context.part(0, 0.3);
    Problem pilot = straight.exact_sample();
    const Range& range = straight.training.response_range();
    Member first = fit_ordinary(pilot, part);
    if (choice.warps_response && !range.is_flat()) {
      pilot.warped_response = likeliest_warp(first, pilot.table().y).axis;
      first = fit_ordinary(pilot, part);
    }
    const Member learned = learn_warps(straight, first, first.kernel(), {}, Effort::full, part);
    evaluations = first.evaluations() + learned.evaluations();
    return on_readable_warps(straight, learned, part);
  };
  const Problem problem = choice.warps() ? warped() : straight;
  Member member = fit_by_method(
      problem, notes, context.part(choice.warps() ? 0.3 : 0, choice.learns_metric ? 0.7 : 1));
  Parameters start = member.process().parameters();
  if (choice.learns_metric) start.mixing = first_mixing(problem, member);
  if (!start.mixing.empty()) {
    evaluations += member.evaluations();
    start.noise_ratio = std::max(start.noise_ratio, 1e-7);
    member = krige(problem, member.spec(), member.kernel(), {start}, context.part(0.7, 1));
  }
  member.count_evaluations(evaluations);
  if (problem.options.real("variance") == 0) calibrate(problem, member, context);
  return member;
}

void check_options(const Problem& problem) {
  const Options& options = problem.options;
  options.forbid_together("length_scales", "length_scale_min");
  options.forbid_together("length_scales", "length_scale_max");
  options.forbid_together("degree", "max_degree");
  const bool scores_by_loo = (options.is("method", "sparse") || options.is("method", "pck")) &&
                             options.is("selection", "loo");
  for (const char* name : {"folds", "fold_ids"}) {
    if (scores_by_loo && options.is_set(name)) {
      fail(Status::option, "option '", name, "' would be ignored: set 'selection' to kfold too");
    }
  }
  if (problem.uses_gradients && options.is_set("kernel") &&
      !is_differentiable(kernel_from(options))) {
    fail(Status::option, "gradients need the kernel gaussian, matern52 or matern32, not ",
         options.text("kernel"));
  }
  if (problem.uses_gradients && !options.is("method", "auto") && GeometryChoice(problem).warps()) {
    fail(Status::option,
         "only method auto can warp a table with gradients: leave the option 'warp' out");
  }
  if (problem.uses_gradients && options.is("solver", "vecchia")) {
    fail(Status::option, "gradients need the exact solver: leave the option 'solver' out");
  }
  if (options.is("solver", "exact")) options.forbid_together("solver", "neighbors");
  if (options.is("noise", "none") && problem.training.repeats_disagree()) {
    problem.training.refuse_disagreement("remove one, or set the option 'noise' to auto");
  }
}

}  // namespace

void check_table_size(const Options& options, Index rows, Index inputs, Index responses) {
  if (responses > kMostResponses) {
    fail(Status::limit, "the table has ", responses, " responses, but the limit is ",
         kMostResponses);
  }
  if (inputs > options.integer("max_inputs")) {
    fail(Status::limit, "the table has ", inputs, " inputs, but the option max_inputs allows ",
         options.integer("max_inputs"));
  }
  require_memory(40 * static_cast<double>(rows) * static_cast<double>(inputs + responses + 3),
                 concat("a table of ", counted(rows, "row")), options.memory_limit());
}

Options options_for_rows(Options options, IndexSpan rows, Index total) {
  for (const char* name : {"noise", "fold_ids"}) {
    const Vector values = options.reals(name);
    if (length(values) == total) {
      options.set_reals(name, select(values, rows));
    }
  }
  if (const Vector all = options.reals("gradients"); !all.empty()) {
    const ConstView by_row(all.data(), length(all) / total, total, length(all) / total);
    options.set_reals("gradients", select_columns(by_row, rows).values());
  }
  // These rows may be all in one of the caller's folds.
  const Vector ids = options.reals("fold_ids");
  if (!ids.empty() && range_of(ids).half_width() == 0) options.unset("fold_ids");
  return options;
}

Texts time_limit_notes(const Context& context) {
  if (context.progress == nullptr || !context.progress->ran_out_of_time()) return {};
  return {"The time limit was reached: this is the best model found by then."};
}

namespace {

Model fit_table(Table table, const Options& options, Texts notes,
                std::shared_ptr<const Model> noise_field, const Context& context) {
  if (noise_field) table.noise_shape = noise_shapes_at(*noise_field, table.x);
  Encoding encoding(options, table.x);
  const Replicates replicates = replicates_for(table, options);
  Training training(std::move(table), std::move(encoding), replicates);
  parse_distributions(options.texts("distributions"), training.ranges());
  Problem problem{training, options};
  check_table_size(options, problem.rows(), problem.table().inputs());
  if (!options.is("method", "sparse") && !problem.approximation.estimates) {
    // A search holds a factor and an inverse; differential evolution a factor for each thread.
    require_matrices(options, problem.selection_rows(),
                     std::max(2, options.is("optimizer", "de") ? context.threads : 1));
  }
  check_options(problem);
  problem.design = design_for(problem);

  Blend blend;
  if (options.is("method", "auto")) {
    std::vector<ScoredMember> entries =
        problem.approximation.estimates
            ? fit_members_of_large_table(problem, context)
            : fit_members(problem, context.part(0, problem.uses_gradients ? 0.1 : 1));
    if (problem.uses_gradients)
      entries = add_gradient_members(problem, std::move(entries), context.part(0.1, 1));
    blend = weigh(std::move(entries));
  } else {
    blend.members.push_back(fit_single(problem, notes, context));
    blend.weights = {1};
  }
  blend.noise_field = std::move(noise_field);
  for (std::string& note : time_limit_notes(context)) notes.push_back(std::move(note));
  context.report("finishing", 1);
  return {std::move(training), options, std::move(blend), std::move(notes)};
}

// Many replicates show the noise themselves, so one plain fit is enough to find how it varies.
Options noise_pilot_options(Options options) {
  for (const char* name : {"warp", "metric", "metric_rank"}) options.unset(name);
  options.set("method", "ordinary");
  if (!options.is_set("kernel")) options.set("kernel", "matern52");
  return options;
}

Model fit_all_rows(Matrix x, Vector y, Options options, Texts notes, const Context& context) {
  Table table = table_of(std::move(x), std::move(y), options);
  screen_gradients(table, Encoding(options, table.x), options, notes);
  record_gradients(table, options);
  const double share = options.is("noise", "varying") ? 0.3 : 1;
  const bool is_piloted =
      options.is("method", "auto") && replicates_for(table, options) == Replicates::pool;
  Model even = fit_table(std::move(table), is_piloted ? noise_pilot_options(options) : options,
                         notes, nullptr, context.part(0, is_piloted ? 0.2 : share));
  const Context rest = context.part(is_piloted ? 0.2 : share, 1);
  std::shared_ptr<const Model> field = find_noise_field(even, options, rest.part(0, 0));
  if (!field && !is_piloted) return even;
  return fit_table(even.training().given(), options, std::move(notes), std::move(field), rest);
}

}  // namespace

Model fit_even_noise(Matrix x, Vector y, const Options& options, const Context& context) {
  return fit_table(table_of(std::move(x), std::move(y), options), options, {}, nullptr, context);
}

Model fit_model(Matrix x, Vector y, const Options& options, const Context& context) {
  if (!options.reals("fidelity").empty()) return fit_levels(x, y, options, context);
  if (options.is("outliers", "keep"))
    return fit_all_rows(std::move(x), std::move(y), options, {}, context);
  Model whole = fit_all_rows(x, y, options, {}, context.part(0, 0.5));
  const Indices outliers = outlying_rows(whole, context.part(0.5, 0.5));
  if (outliers.empty()) return whole;
  Indices kept = first_indices(x.rows());
  std::erase_if(kept, [&](Index row) { return std::ranges::binary_search(outliers, row); });
  Texts named;
  for (const Index row : outliers) named.push_back(concat("row ", row + 1));
  const std::string note = concat("As the option 'outliers' asks, the model leaves out ",
                                  join(named, ", "), " (counting from 1).");
  return fit_all_rows(select_rows(x, kept), select(y, kept),
                      options_for_rows(options, kept, x.rows()), {note}, context.part(0.5, 1));
}

}  // namespace lkr
