#include "fit/levels.hpp"

#include <cmath>

#include "fit/expected_error.hpp"
#include "fit/forms/forms.hpp"
#include "fit/growth.hpp"
#include "fit/members/link_stage.hpp"
#include "fit/members/stages.hpp"
#include "fit/outliers.hpp"
#include "fit/table_fit.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Two runs fix a straight line from the cheaper level, and a third shows its error.
constexpr Index kLeastLinkedRuns = 3;

// With less weight than this on the members that use it, the cheaper level is not worth its time.
constexpr double kLeastCheaperWeight = 0.1;

Predictor fit_link(const Predictor& alone, const CheaperLevel& cheaper, const FitSpec& spec,
                   const Context& context) {
  const auto training = training_for(cheaper.joined_to(alone.training().given(), context),
                                     link_encoding(alone.training().encoding()), spec);
  Problem problem(*training, spec.for_link());
  problem.design = design_for(problem);
  Texts unused;
  std::vector<Member> joint;
  // The caller's basis and length scales are of their own inputs, and say nothing of one more.
  if (!spec.terms.basis && spec.length_scales.empty()) {
    const Problem values = problem.of_values();
    joint = run_stages(values, training, stages_for(values), unused, context.part(0, 0.8)).members;
  }
  const auto propose = [&](const Problem& on, const Standings& /*none*/, const Context& /*part*/) {
    return link_members(on, alone, joint);
  };
  Mixture link = run_stages(problem, training, {{propose, 0, 1}}, unused, context.part(0.8, 1));
  link.noise_field = alone.leading().noise_field;
  return Predictor(std::move(link));
}

double held_out_rmse(const Predictor& model, const Context& context) {
  return std::sqrt(1 - model.leave_one_out(context).q2) * deviation_of(model.training().given().y);
}

// Whether, at the points that both levels have, the link misses the way that the cheaper model
// does.
bool misses_alike(const Predictor& link, const CheaperLevel& level, const Context& context) {
  const Predictor& cheaper = *level.predictor();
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

// Nothing if the cheaper level has too little weight in the link.
std::optional<Predictor> chain_to(const std::shared_ptr<const Predictor>& cheaper,
                                  const Predictor& alone, const FitSpec& spec,
                                  const Context& context) {
  CheaperLevel level(cheaper, false);
  Predictor link = fit_link(alone, level, spec, context.part(0, 0.8));
  if (misses_alike(link, level, context)) {
    level = {cheaper, true};
    link = fit_link(alone, level, spec, context.part(0.8, 1));
  }
  if (weight_on_cheaper(link.leading()) < kLeastCheaperWeight) return std::nullopt;
  const double rmse = held_out_rmse(alone, context);
  return Predictor(
      Chain(shared_predictor(std::move(link)), std::move(level), std::isnan(rmse) ? 0 : rmse));
}

// Each level below is a candidate to build on, so a useless one in between does no harm.
Fit fit_on_cheaper(Table table, const Variables& inputs, const FitSpec& spec,
                   const Predictors& below, const Context& context) {
  if (below.empty()) return fit_table(std::move(table), inputs, spec, context);
  Fit alone =
      fit_table(std::move(table), inputs, spec, context.part(0, 0.4), NoiseSearch::only_if_asked);
  const Training& training = alone.predictor.training();
  Index cheaper_runs = 0;
  for (const auto& level : below) cheaper_runs += level->training().given().rows();
  const std::string runs = counted(cheaper_runs, "cheaper run");
  if (training.distinct().rows() < kLeastLinkedRuns) {
    alone.notes.push_back(concat("The ", runs, " cannot be linked to fewer than ", kLeastLinkedRuns,
                                 " better ones, and so go unused."));
    return alone;
  }
  std::optional<Predictor> best;
  double least = INFINITY;
  const double share = 0.6 / static_cast<double>(below.size());
  for (Index k = 0; k < length(below) && !training.response_range().is_flat(); ++k) {
    const double begin = 0.4 + share * static_cast<double>(k);
    const Context part = context.part(begin, begin + share);
    std::optional<Predictor> chain = chain_to(below[k], alone.predictor, spec, part);
    if (!chain) continue;
    if (const double error = expected_squared_error(*chain, part); !(error > least))
      least = error, best = std::move(chain);
  }
  note_time_limit(context, alone.notes);
  if (best) return {*std::move(best), std::move(alone.notes)};
  alone.notes.push_back(concat(
      "The ", runs, " do not help to predict the best level, so the model uses that level alone."));
  return alone;
}

}  // namespace

SmoothFitter smooth_fitter(const Variables& inputs, const Predictors& below) {
  return {[&inputs, below](Table table, const FitSpec& spec, const Context& context) {
            return fit_on_cheaper(std::move(table), inputs, spec, below, context);
          },
          [](Fit fit, Table more, const FitSpec& spec, const Context& context) {
            const Model model(std::move(fit), "",
                              std::make_shared<const Provenance>(Provenance{spec, {}}));
            return grow(model, std::move(more), spec, false, context);
          },
          below};
}

ResponseFit fit_level(const Table& table, const Variables& inputs, const FitSpec& spec,
                      const Predictors& below, const std::optional<Range>& limits,
                      const Context& context) {
  const SmoothFitter smooth = smooth_fitter(inputs, below);
  const Subject subject{table, inputs, spec, smooth};
  if (!spec.drops_outliers) {
    Fit fit = fit_best_form(subject, limits, context);
    note_time_limit(context, fit.notes);
    return {std::move(fit), {}};
  }
  Fit whole = fit_best_form(subject, limits, context.part(0, 0.5));
  Indices outliers = outlying_rows(whole.predictor, context.part(0.5, 0.5));
  if (outliers.empty()) return {std::move(whole), {}};
  Indices kept = first_indices(table.rows());
  std::erase_if(kept, [&](Index row) { return std::ranges::binary_search(outliers, row); });
  Texts named;
  for (const Index row : outliers) named.push_back(concat("row ", table.place_of(row) + 1));
  Fit rest = fit_best_form(subject.of(table.subset(kept)), limits, context.part(0.5, 1));
  rest.notes.insert(rest.notes.begin(),
                    concat("As the option 'outliers' asks, the model leaves out ",
                           join(named, ", "), " (counting from 1)."));
  return {std::move(rest), std::move(outliers)};
}

ResponseFit fit_response(const Dataset& data, Index response, const FitSpec& spec,
                         const Context& context) {
  const Vector levels = data.levels();
  Predictors below;
  Indices dropped;
  Texts notes_below;
  double done = 0;
  const auto fit_at = [&](double level, const Indices& rows) {
    const double begin = done;
    done += static_cast<double>(rows.size()) / static_cast<double>(data.rows());
    try {
      // A cheaper model may be biased past the limits.
      const auto limits =
          level == levels.back() ? spec.limits.of(data.names[response]) : std::nullopt;
      ResponseFit found = fit_level(data.table(response, rows), data.inputs, spec, below, limits,
                                    context.part(begin, done));
      for (const Index row : found.dropped) dropped.push_back(rows[row]);
      return std::move(found.fit);
    } catch (const Error& error) {
      if (error.status() != Status::data || levels.size() == 1) throw;
      fail_about(error.about(), Status::data, "among the rows of fidelity ", format_exact(level),
                 ", ", error.what());
    }
  };
  const Indices best = data.rows_with(response, data.best_rows());
  if (best.empty()) {
    fail_about({.column = data.names[response]}, Status::data, "there is no value",
               levels.size() > 1 ? " at the best fidelity level" : "");
  }
  for (const double level : ConstSpan(levels).first(levels.size() - 1)) {
    const Indices rows = data.rows_with(response, data.rows_at(level));
    if (rows.empty()) continue;
    Fit cheaper = fit_at(level, rows);
    for (const std::string& note : cheaper.notes)
      notes_below.push_back(concat("At fidelity ", format_exact(level), ": ", note));
    below.push_back(shared_predictor(std::move(cheaper.predictor)));
  }
  Fit fit = fit_at(levels.back(), best);
  fit.notes.insert(fit.notes.end(), notes_below.begin(), notes_below.end());
  return {std::move(fit), std::move(dropped)};
}

}  // namespace lkr
