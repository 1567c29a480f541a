#include "study/advice.hpp"

#include "study/boundary.hpp"
#include "study/optimisation.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

void refuse_ignored_options(const Options& options) {
  const auto refuse = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) options.forbid_together("criterion", name);
  };
  if (options.is("criterion", "boundary")) {
    refuse({"goal", "least_gain", "region", "population", "max_evaluations"});
    if (options.is("target", "auto")) {
      fail(Status::option, "with criterion=boundary, set the option 'target' to the limit whose ",
           "probability of being passed is to be found");
    }
    return;
  }
  if (options.is("criterion", "sd")) refuse({"goal", "target", "least_gain"});
  options.forbid_together("target", "least_gain");
  for (const char* name : {"distributions", "correlations", "input_samples"}) {
    if (options.is(name, "auto") || options.is(name, "none")) continue;
    fail_option(name, "would be ignored: it is for criterion=boundary");
  }
}

std::vector<int> sides_of(const Study& study, const Vector& x) {
  std::vector<int> sides(x.size());
  for (const Index j : study.space.free()) {
    const InputRange& range = study.space.range(j);
    if (!range.choices.empty()) continue;
    sides[j] = static_cast<int>(x[j] == range.high) - static_cast<int>(x[j] == range.low);
  }
  return sides;
}

void note_bounds(const Study& study, Advice& advice) {
  Texts stated;
  Texts of_data;
  for (const Index j : study.space.free()) {
    const InputRange& range = study.space.range(j);
    for (const int side : {-1, 1}) {
      const auto is_on_it = [&](const std::vector<int>& sides) { return sides[j] == side; };
      if (std::ranges::none_of(advice.sides, is_on_it)) continue;
      (range.is_stated ? stated : of_data)
          .push_back(concat("the ", side < 0 ? "lower" : "upper", " bound of ", cited(range.name),
                            " (", side < 0 ? range.low : range.high, ')'));
    }
  }
  const char* subject = advice.sides.size() == 1 ? "The suggested run lies" : "Suggested runs lie";
  if (!stated.empty()) advice.notes.push_back(concat(subject, " on ", join(stated, " and "), '.'));
  if (!of_data.empty()) {
    advice.notes.push_back(
        concat(subject, " on ", join(of_data, " and "),
               ". That is only where the data end: give a range to look beyond."));
  }
}

void note_surroundings(const Study& study, Advice& advice) {
  if (!study.relations.empty()) {
    advice.notes.push_back(
        concat("The inputs depend on each other in the runs (", join(study.relations, "; "),
               "), so suggestions keep to that. To leave it, set region=ranges."));
  }
  if (const Index failed = study.model->failed_runs().rows(); failed > 0) {
    advice.notes.push_back(
        concat("Suggestions keep away from ", counted(failed, "failed run"), '.'));
  }
}

Advice advise_optimisation(const Study& study, Index count, const Context& context) {
  Optimisation optimisation(study, true, context);
  Advice advice;
  if (study.options.is("criterion", "improvement")) {
    advice.best_run = optimisation.best_run();
    advice.optimum = optimisation.optimum();
  }
  advice.suggestions = optimisation.suggest(count);
  advice.has_converged = optimisation.has_converged();
  if (advice.best_run && !advice.best_run->is_feasible) {
    const bool has_hope = advice.optimum && advice.optimum->chance > 0.01;
    advice.notes.push_back(
        concat("No run is feasible yet, so the next ones look for a feasible point.",
               has_hope ? "" : " The model expects none within these ranges."));
  }
  if (advice.has_converged) {
    advice.notes.push_back(
        concat("The study has converged: the model expects no run to improve on the best by ",
               format_digits(optimisation.least_gain(), 2),
               " or more. Further runs can only show whether it has missed something."));
  }
  return advice;
}

}  // namespace

Advice advise(const ResponseSet& responses, Index count, const Box* box, const Options& options,
              const Context& context) {
  refuse_ignored_options(options);
  const Study study(responses, box, options);
  Advice advice = options.is("criterion", "boundary") ? advise_boundary(study, count, context)
                                                      : advise_optimisation(study, count, context);
  advice.response = study.response;
  for (const Suggestion& suggestion : advice.suggestions) {
    advice.sides.push_back(sides_of(study, suggestion.x));
  }
  if (!options.is("criterion", "boundary")) note_bounds(study, advice);
  note_surroundings(study, advice);
  return advice;
}

Suggestion suggest(const ResponseSet& responses, const Box* box, const Options& options,
                   const Context& context) {
  refuse_ignored_options(options);
  const Study study(responses, box, options);
  if (options.is("criterion", "boundary")) return advise_boundary(study, 1, context).suggestions[0];
  const bool aims_within =
      !options.texts("ranges").empty() || !options.texts("constraints").empty();
  return Optimisation(study, aims_within, context).suggest(1)[0];
}

void expected_improvement(const Model& model, const Points& x, const Options& options,
                          Span improvement, const Context& context) {
  const double sign = goal_sign(options);
  const Table& table = model.training().distinct();
  Vector responses = table.y;
  if (model.has_noise() && options.is("target", "auto")) {
    model.predict(table.x, responses, {}, {}, context);
  }
  const Range range = range_of(responses);
  const double target = options.real("target", sign > 0 ? range.low : range.high);
  Vector sd(x.rows());
  model.predict(x, improvement, sd, {}, context);
  const Skew skew(model);
  for (Index i = 0; i < x.rows(); ++i) {
    const Skew::Normal there = skew.about(target, improvement[i], sd[i]);
    improvement[i] = std::exp(log_expected_gain(sign * (target - there.mean), there.sd));
  }
}

}  // namespace lkr
