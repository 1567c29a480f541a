#include "fit/sources/fidelity.hpp"

#include <cmath>
#include <map>
#include <numbers>

#include "cv/folds.hpp"
#include "fit/methods.hpp"
#include "fit/tuning.hpp"
#include "fit/weighting.hpp"
#include "model/response_set.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Two runs fix a straight line from the cheaper level, and a third shows its error.
constexpr Index kLeastLinkedRuns = 3;

// The fit on the inputs and the cheaper level together is the best of many tries on a few rows. Its
// score is raised by this over their number.
constexpr double kSearchOptimism = 20;

// On hardly more rows than inputs, any try may fit by chance. Beside the straight line, which is no
// try, a score is raised by this times the cube of (inputs + 2) / rows.
constexpr double kChanceFit = 8;

// So few runs leave nothing to show how smooth the line's error is, and it is taken as local.
constexpr Index kMostRunsForLocalError = 5;
constexpr double kLocalLengthScale = 0.3;

// With less weight than this on the members that use it, the cheaper level is not worth its time.
constexpr double kLeastCheaperWeight = 0.1;

// The options with the cheaper level's prediction as one more input.
Options link_options(Options options, const Texts& input_names) {
  Texts names = input_names;
  names.emplace_back("cheaper level");
  while (std::ranges::count(names, names.back()) > 1) names.back() += '\'';
  options.set_texts("input_names", names);
  if (Texts levels = options.texts("levels"); !levels.empty()) {
    levels.emplace_back();
    options.set_texts("levels", levels);
  }
  for (const char* name : {"distributions", "failed_runs", "ranges", "outliers"})
    options.unset(name);
  return options;
}

// The same member, as one of the link that ignores its last input.
Member ignoring_cheaper(const Member& member, const Texts& feature_names) {
  MemberSpec spec = member.spec();
  std::vector<Family> families = spec.trend.families();
  families.emplace_back();
  spec.trend = Basis(std::move(families), spec.trend.terms(), feature_names);
  return {std::move(spec), member.process(), member.search()};
}

// A straight line from the cheaper level, and a process on the inputs for what that leaves.
Member autoregressive(const Problem& problem, Kernel kernel, const Context& context) {
  const Index last = problem.table().inputs() - 1;
  std::vector<Family> families(last + 1);
  families[last] = centred_monomials(problem.training.feature_ranges()[last]);
  MemberSpec spec = make_spec(
      problem, "cheaper level",
      Basis(std::move(families), {Term(), {{last, 1}}}, problem.options.input_names(last + 1)));
  if (spec.inputs.back() == last) {
    spec.inputs.pop_back();
    spec.input_axes.pop_back();
  }
  if (problem.rows() > kMostRunsForLocalError)
    return krige(problem, std::move(spec), kernel, {}, context, Effort::quick);
  Observations observations = spec.observe(problem.table());
  EstimationSettings settings = estimation_settings(problem, spec);
  settings.kernel = kernel;
  settings.length_scales.assign(spec.inputs.size(), kLocalLengthScale);
  Estimate found = estimate(observations, settings, {}, context);
  return member_at(problem, std::move(spec), std::move(observations), std::move(found), context);
}

// A simpler model is off by something smooth, and a coarser mesh by something rough.
std::vector<Kernel> error_kernels(const Problem& problem, const Basis& method_trend) {
  // The line has a constant, and so would not share its scale with a trend that has none.
  const bool has_constant = method_trend.with_constant_first().size() == method_trend.size();
  if (problem.options.is("method", "sparse") || !has_constant) return {};
  if (problem.options.is_set("kernel")) return {kernel_from(problem.options)};
  if (problem.rows() <= kMostRunsForLocalError) return {Kernel::matern52};
  return {Kernel::matern52, Kernel::exponential};
}

bool uses_cheaper(const Member& member) {
  const Index last = member.spec().trend.inputs() - 1;
  return member.spec().trend.degree_of(last) > 0 ||
         (member.kernel() != Kernel::none && member.spec().inputs.back() == last);
}

Model with_note(const Model& model, std::string note) {
  Texts notes = model.notes();
  notes.push_back(std::move(note));
  return {model.training(), model.options(), model.blend(), std::move(notes)};
}

double held_out_rmse(const Model& model, const Context& context) {
  return std::sqrt(1 - model.leave_one_out(context).q2) * deviation_of(model.training().given().y);
}

// Where the costly runs are cheap ones too, the cheaper level is better at them than at a new
// point, and no left-out costly run shows it. This is the squared error so hidden, on the scale of
// a score.
double hidden_error(const Model& cheaper, const Model& alone, ConstSpan cheaper_means,
                    const Context& context) {
  const Table& table = alone.training().given();
  if (range_of(cheaper_means).is_flat()) return 0;
  Matrix found(table.rows(), 2);
  cheaper.predict(table.x, found.col(0), found.col(1), {}, context);
  Vector deviations = cheaper.leave_one_out(context).deviations;
  std::erase(deviations, INFINITY);
  if (deviations.empty()) return 0;
  const double noise =
      cheaper.members()[0].spec().response_axis.is_warped() ? 0 : cheaper.members()[0].noise();
  const double more = std::pow(mean_of(deviations), 2) - noise - std::pow(mean_of(found.col(1)), 2);
  const double slope = deviation_of(table.y) / deviation_of(cheaper_means) /
                       alone.training().response_range().half_width();
  // A score is of the mean absolute error, whose square is 2 / pi of a normal variance.
  return std::max(0.0, 2 / std::numbers::pi * slope * slope * more);
}

// Where both levels were run at one point, the link then misses the way that the cheaper model
// does.
bool shares_noise(const Model& link, const Model& cheaper, const Context& context) {
  if (!cheaper.has_noise() || cheaper.training().repeats_disagree()) return false;
  const Table& below = cheaper.training().distinct();
  const Table& own = link.training().given();
  const Indices first = first_equal_rows(stack_rows(below.x, own.x.view().left(below.inputs())));
  const ConstSpan cheaper_means = own.x.col(below.inputs());
  const Vector held_out = link.leave_one_out(context).values;
  // A sign test, since such detail has long tails.
  double slope = 0;
  double agreement = 0;
  double twins = 0;
  for (Index i = 0; i < own.rows(); ++i) {
    slope += std::copysign(1.0, (own.y[i] - own.y[0]) * (cheaper_means[i] - cheaper_means[0]));
    const Index twin = first[below.rows() + i];
    if (twin >= below.rows() || std::isnan(held_out[i])) continue;
    agreement += (below.y[twin] > cheaper_means[i]) == (held_out[i] > 0) ? 1 : -1;
    ++twins;
  }
  return std::copysign(1.0, slope) * agreement > 2 * std::sqrt(twins);
}

void check_level_options(const Options& options) {
  for (const std::string_view name :
       {"gradients", "length_scales", "length_scale_min", "length_scale_max", "variance"}) {
    if (name == "variance" ? options.real(name) != 0 : !options.reals(name).empty()) {
      fail(Status::option, "a table with fidelity levels cannot take the option '", name,
           "': leave one of them out");
    }
  }
  if (options.basis)
    fail(Status::option, "option 'fidelity' cannot go with a basis: leave one of them out");
  if (options.is("outliers", "drop") || options.is("noise", "varying")) {
    fail(Status::option,
         "option 'fidelity' cannot go with outliers=drop or noise=varying: leave one of them out");
  }
}

}  // namespace

Model fit_on_cheaper(Matrix x, Vector y, const Options& options,
                     std::shared_ptr<const Model> cheaper, const Context& context) {
  Matrix joined = with_cheaper_mean(*cheaper, x, context);
  const Model alone = fit_even_noise(std::move(x), y, options, context.part(0, 0.4));
  const std::string runs = counted(runs_of(*cheaper), "cheaper run");
  if (alone.training().distinct().rows() < kLeastLinkedRuns) {
    return with_note(alone, concat("The ", runs, " cannot be linked to fewer than ",
                                   kLeastLinkedRuns, " better ones, and so go unused."));
  }
  const Options linking = link_options(options, alone.input_names());
  const Model both =
      fit_even_noise(std::move(joined), std::move(y), linking, context.part(0.4, 0.9));

  Problem problem(both.training(), linking);
  problem.design = design_for(problem);
  std::vector<Member> members = both.members();
  for (const Kernel kernel : error_kernels(problem, members[0].spec().trend))
    members.push_back(autoregressive(problem, kernel, context.part(0.9, 1)));
  const Index first_alone = length(members);
  for (const Member& member : alone.members()) {
    members.push_back(ignoring_cheaper(member, both.training().encoding().feature_names()));
  }
  const double hidden =
      hidden_error(*cheaper, alone, both.training().given().x.col(alone.inputs()), context);
  const auto rows = static_cast<double>(problem.rows());
  const double chance =
      kChanceFit * std::pow(std::min(1.0, static_cast<double>(alone.inputs() + 2) / rows), 3);
  RankedMembers ranked(tuning::kMostKept);
  for (Index k = 0; k < length(members); ++k) {
    Scores scores = calibrate(problem, members[k], context);
    double raised = scores.inside;
    if (uses_cheaper(members[k])) {
      raised = std::log(std::exp(scores.inside) + hidden) +
               (k < length(both.members()) ? kSearchOptimism / rows : 0);
    }
    if (k < length(both.members()) || k >= first_alone) raised += chance;
    scores.between_levels += raised - scores.inside;
    scores.inside = raised;
    ranked.add(k, {std::move(members[k]), std::move(scores)});
  }
  Blend blend = weigh(ranked.take());
  double weight = 0;
  for (Index k = 0; k < length(blend.members); ++k)
    weight += uses_cheaper(blend.members[k]) ? blend.weights[k] : 0;
  if (weight < kLeastCheaperWeight || alone.training().response_range().is_flat()) {
    return with_note(
        alone,
        concat("The ", runs,
               " do not help to predict the best level, so the model uses that level alone."));
  }
  const auto link = ResponseSet::share({both.training(), linking, std::move(blend), {}});
  const double rmse = held_out_rmse(alone, context);
  const bool shares = shares_noise(*link, *cheaper, context);
  return {alone.training(), options,
          std::make_shared<const FidelityLink>(link, std::move(cheaper),
                                               LinkFindings{std::isnan(rmse) ? 0 : rmse, shares}),
          alone.notes()};
}

Model fit_levels(const Matrix& x, const Vector& y, const Options& options, const Context& context) {
  check_level_options(options);
  const Vector fidelities = options.reals_per("fidelity", x.rows(), "row");
  options.reals_per("noise", x.rows(), "row", true);
  options.reals_per("fold_ids", x.rows(), "row");
  std::map<double, Indices> levels;
  for (Index row = 0; row < x.rows() && length(levels) <= kMostFidelityLevels; ++row)
    levels[fidelities[row]].push_back(row);
  if (length(levels) > kMostFidelityLevels) {
    fail(Status::limit, "option 'fidelity' has more than ", kMostFidelityLevels,
         " levels, which is the limit: merge some, or make it an input");
  }
  std::shared_ptr<const Model> model;
  double done = 0;
  for (const auto& [fidelity, rows] : levels) {
    Options own = options_for_rows(options, rows, x.rows());
    own.unset("fidelity");
    const double share = static_cast<double>(rows.size()) / static_cast<double>(x.rows());
    const Context part = context.part(done, done + share);
    done += share;
    try {
      model = ResponseSet::share(
          model ? fit_on_cheaper(select_rows(x, rows), select(y, rows), own, model, part)
                : fit_model(select_rows(x, rows), select(y, rows), own, part));
    } catch (const Error& error) {
      if (error.status() != Status::data) throw;
      fail(Status::data, "among the rows of fidelity ", format_exact(fidelity), ", ", error.what());
    }
  }
  return *model;
}

}  // namespace lkr
