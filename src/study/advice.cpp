#include "study/advice.hpp"

#include "study/boundary.hpp"
#include "study/optimisation.hpp"
#include "study/trade_off.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

void refuse_ignored_options(const Options& options) {
  const auto refuse = [&](std::initializer_list<const char*> names) {
    for (const char* name : names) options.forbid_together("criterion", name);
  };
  if (options.is("criterion", "boundary")) {
    refuse({"goal", "objectives", "least_gain", "region", "population", "max_evaluations"});
    if (options.is("target", "auto")) {
      fail(Status::option, "with criterion=boundary, set the option 'target' to the limit whose ",
           "probability of being passed is to be found");
    }
    return;
  }
  if (options.is("criterion", "sd")) refuse({"goal", "objectives", "target", "least_gain"});
  if (options.texts("objectives").size() > 1) options.forbid_together("objectives", "target");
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
    const double period = study.model->training().encoding().period(j);
    if (period > 0 && range.high - range.low >= period) continue;  // A whole circle has no ends.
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
  if (!study.relations.empty()) advice.notes.push_back(study.note_of_relations());
  if (const Index failed = study.model->failed_runs().rows(); failed > 0) {
    advice.notes.push_back(
        concat("Suggestions keep away from ", counted(failed, "failed run"), '.'));
  }
}

std::string shortage_in(const Study& study, bool has_pending) {
  const bool may_be_noisy = study.space.continuous().empty() && !study.space.free().empty() &&
                            !study.model->has_noise() && !has_pending;
  return concat(
      "no point of the box was found that is not a training point",
      has_pending ? " or under way" : "",
      study.model->failed_runs().rows() > 0 ? ", nor a failed run" : "",
      study.tether ? ", and is near the runs: widen it, or set region=ranges" : ": widen it",
      may_be_noisy ? ". If the response is noisy, repeat a run and fit again" : "");
}

// Each suggestion counts the earlier ones as pending.
template <class Search>
Advice batch_of(Search search, const Study& study, Index count, bool describes,
                const Context& context) {
  Advice advice;
  if (describes) search.describe(advice);
  if (study.pending.rows() > 0) search.add_pending(study.pending);
  const double share = 1 / static_cast<double>(count);
  for (Index k = 0; k < count; ++k) {
    if (k > 0) search.add_pending(rows_of({advice.suggestions.back().x}, study.space.inputs()));
    const double begin = share * static_cast<double>(k);
    std::optional<Suggestion> next = search.next(context.part(begin, begin + share));
    if (!next) {
      advice.shortage = shortage_in(study, k + study.pending.rows() > 0);
      break;
    }
    advice.suggestions.push_back(std::move(*next));
  }
  return advice;
}

Advice advice_for(Study& study, Index count, bool aims_within, bool describes,
                  const Context& context) {
  if (study.options.is("criterion", "boundary")) return advise_boundary(study, count, context);
  const auto search = [&] {
    if (study.objectives.size() > 1) {
      return batch_of(TradeOff(study, context), study, count, describes, context);
    }
    return batch_of(Optimisation(study, aims_within, context), study, count, describes, context);
  };
  Advice advice = search();
  if (advice.suggestions.empty() && study.repeats == Study::Repeats::untested) {
    study.repeats = Study::Repeats::useful;
    advice = search();
    advice.notes.emplace_back(
        "Every setting has been run. The response seems noisy, and a repeat will show if it is.");
  }
  return advice;
}

}  // namespace

Advice advise(const ResponseSet& responses, Index count, const Box* box, const Options& options,
              const Context& context) {
  refuse_ignored_options(options);
  Study study(responses, box, options);
  Advice advice = advice_for(study, count, true, true, context);
  advice.objectives = study.objectives;
  for (const Suggestion& suggestion : advice.suggestions) {
    advice.sides.push_back(sides_of(study, suggestion.x));
  }
  if (const Index left = length(advice.suggestions); left > 0 && left < count) {
    advice.notes.push_back(concat("Only ", left, " of the ", count,
                                  " runs can be suggested: after ", "that, ", advice.shortage,
                                  '.'));
  }
  if (!options.is("criterion", "boundary")) note_bounds(study, advice);
  note_surroundings(study, advice);
  return advice;
}

Suggestion suggest(const ResponseSet& responses, const Box* box, const Options& options,
                   const Context& context) {
  refuse_ignored_options(options);
  Study study(responses, box, options);
  const bool aims_within =
      !options.texts("ranges").empty() || !options.texts("constraints").empty();
  const Advice advice = advice_for(study, 1, aims_within, false, context);
  if (advice.suggestions.empty()) fail(Status::undefined, advice.shortage);
  return advice.suggestions[0];
}

void expected_improvement(const Model& model, double sign, const Points& x, const Options& options,
                          Span improvement, const Context& context) {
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
    improvement[i] = std::min(std::exp(log_expected_gain(sign * (target - there.mean), there.sd)),
                              most_gain(model, sign, target));
  }
}

}  // namespace lkr
