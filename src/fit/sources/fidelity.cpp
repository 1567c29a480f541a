#include "fit/sources/fidelity.hpp"

#include <cmath>
#include <map>

#include "fit/methods.hpp"
#include "fit/sources/link.hpp"
#include "model/response_set.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Two runs fix a straight line from the cheaper level, and a third shows its error.
constexpr Index kLeastLinkedRuns = 3;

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

Model with_note(const Model& model, std::string note) {
  Texts notes = model.notes();
  notes.push_back(std::move(note));
  return {model.training(), model.options(), model.blend(), std::move(notes)};
}

double held_out_rmse(const Model& model, const Context& context) {
  return std::sqrt(1 - model.leave_one_out(context).q2) * deviation_of(model.training().given().y);
}

// Whether, at the points that both levels have, the link misses the way that the cheaper model
// does.
bool misses_alike(const Model& link, const CheaperLevel& level, const Context& context) {
  const Model& cheaper = *level.model();
  if (!cheaper.has_noise() || cheaper.training().repeats_disagree()) return false;
  const Table& own = link.training().given();
  const ConstSpan cheaper_means = own.x.col(cheaper.inputs());
  const Vector held_out = link.leave_one_out(context).values;
  // A sign test, since such detail has long tails.
  double slope = 0;
  double agreement = 0;
  double twins = 0;
  for (Index i = 0; i < own.rows(); ++i) {
    slope += std::copysign(1.0, (own.y[i] - own.y[0]) * (cheaper_means[i] - cheaper_means[0]));
    const std::optional<Index> twin = level.run_at(own.x.view().left(cheaper.inputs()), i);
    if (!twin || std::isnan(held_out[i])) continue;
    agreement +=
        (cheaper.training().given().y[*twin] > cheaper_means[i]) == (held_out[i] > 0) ? 1 : -1;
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
  const Model alone = fit_even_noise(std::move(x), std::move(y), options, context.part(0, 0.4));
  const std::string runs = counted(runs_of(*cheaper), "cheaper run");
  if (alone.training().distinct().rows() < kLeastLinkedRuns) {
    return with_note(alone, concat("The ", runs, " cannot be linked to fewer than ",
                                   kLeastLinkedRuns, " better ones, and so go unused."));
  }
  const Options linking = link_options(options, alone.input_names());
  CheaperLevel level(std::move(cheaper), false);
  Model link = fit_link(alone, level, linking, context.part(0.4, 0.9));
  if (misses_alike(link, level, context)) {
    level = {level.model(), true};
    link = fit_link(alone, level, linking, context.part(0.9, 1));
  }
  if (weight_on_cheaper(link) < kLeastCheaperWeight ||
      alone.training().response_range().is_flat()) {
    return with_note(
        alone,
        concat("The ", runs,
               " do not help to predict the best level, so the model uses that level alone."));
  }
  const double rmse = held_out_rmse(alone, context);
  return {alone.training(), options,
          std::make_shared<const FidelityLink>(ResponseSet::share(std::move(link)),
                                               std::move(level), std::isnan(rmse) ? 0 : rmse),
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
