#include "analysis/summary.hpp"

#include <cmath>

#include "analysis/form.hpp"
#include "analysis/summary_layout.hpp"
#include "basis/formula.hpp"
#include "data/sweeps.hpp"
#include "trend/problem.hpp"

namespace lkr {
namespace {

// Of the member that does best there, in the caller's units.
double error_between_levels(const Model& model) {
  double least = INFINITY;
  for (const Member& member : model.leading().members) {
    const std::optional<Calibration>& found = member.calibration();
    if (!found || found->level_errors.empty()) return 0;
    const Axis& axis = member.spec().response_axis;
    const double stretch = axis.stretch(mean_of(member.observations().y));
    const double sum =
        mean_of(found->level_errors) * static_cast<double>(found->level_errors.size());
    least = std::min(least, axis.scale() * stretch * std::sqrt(sum / 2));
  }
  return least;
}

std::string describe_accuracy(const Model& model, double q2) {
  if (std::isnan(q2)) return "";
  const double rmse = std::sqrt(1 - q2) * deviation_of(model.training().given().y);
  const bool is_of_trials = model.family() == ResponseFamily::binomial;
  std::string text =
      field("Leave-one-out",
            concat("Q² ", q2_text(q2),
                   is_of_trials ? ", Brier score " + brief(rmse * rmse) : ", RMSE " + brief(rmse),
                   " (optimistic, since the fit has seen every row)"));
  const double between = model.mixture() == nullptr ? 0 : error_between_levels(model);
  if (between > std::max(rmse, 1e-8 * model.training().response_range().half_width())) {
    text +=
        field("Between levels",
              concat("RMSE up to about ", format_digits(between, 2),
                     " (the runs lie on a grid, and leave-one-out cannot see between its levels)"));
  }
  if (const Sweeps sweeps(model.leading().leader().observations().x); sweeps.exist()) {
    text += field("Steps", concat("The rows are the steps of ", counted(sweeps.count(), "run"),
                                  ". Leave-one-out and validation leave each run out whole."));
  } else if (Design(model.training()).thinned) {
    text += field("Clusters",
                  "Some runs crowd together, which flatters leave-one-out. Validation leaves each "
                  "cluster out whole.");
  }
  return text;
}

std::string describe_solver(const Model& model) {
  const Parameters& parameters = model.leading().leader().parameters();
  if (parameters.conditioning == 0) return "";
  const std::string estimated =
      concat("Vecchia's, with ", counted(parameters.conditioning, "neighbour"), " for each row");
  if (model.is_dense())
    return field("Solver", estimated + ", for the parameters. Predictions are exact.");
  const Posterior& posterior = model.leading().leader().posterior();
  const Index rank = posterior.rows_used() - parameters.neighbours;
  std::string parts = rank > 0 ? concat("a fit of rank ", rank, " to all rows") : "";
  if (parameters.neighbours > 0)
    parts += concat(rank > 0 ? " and " : "", "the ", parameters.neighbours, " nearest rows");
  return field("Solver", concat(estimated, ". It predicts from ", parts,
                                ", and the figures below are from a sample of the rows."));
}

std::string describe_cheaper_runs(const Model& model, double q2) {
  const Chain* chain = model.chain();
  if (chain == nullptr || std::isnan(q2)) return "";
  return field("Cheaper runs",
               concat(runs_of(*chain->cheaper().predictor()),
                      ", which take the leave-one-out RMSE from ", brief(chain->rmse_alone()),
                      " to ", brief(std::sqrt(1 - q2) * deviation_of(model.training().given().y)),
                      ". Rows are counted among those of the best level."));
}

std::string describe_directions(const std::vector<LeadingDirection>& directions) {
  if (directions.empty()) return "";
  Texts texts;
  double share = 0;
  for (const LeadingDirection& direction : directions) {
    texts.push_back(direction.text);
    share += direction.share;
  }
  return field("Shape", concat("mostly a function of ", join(texts, " and of "), " (",
                               std::lround(100 * share), "% of its slopes)"));
}

std::string describe_members(const Model& model) {
  std::string text;
  for (Index k = 0; k < length(model.leading().members); ++k) {
    const Member& member = model.leading().members[k];
    const MemberSpec& spec = member.spec();
    const long percent = std::lround(100 * model.leading().weights[k]);
    std::string share = concat(percent, '%');
    share.insert(0, 4 - share.size(), ' ');
    Texts parts = {concat(share, "  ", trend_kind(spec)), kernel_name(member.kernel())};
    if (spec.response_axis.is_warped()) parts.emplace_back("log response");
    if (std::ranges::any_of(spec.input_axes, &Axis::is_warped)) parts.emplace_back("log inputs");
    if (!member.parameters().mixing.empty()) parts.emplace_back("learned metric");
    if (spec.uses_gradients) parts.emplace_back("gradients");
    if (percent == 0) parts.emplace_back("for points away from the runs");
    text += field(k == 0 ? "Members" : "", parts, ",");
  }
  return text + "\nThe leading member\n";
}

// The formula if it is short, and otherwise the terms that weigh most.
std::string describe_trend(const Model& model, const Member& member) {
  constexpr std::size_t kLongestFormula = 4 * (kLineWidth - kLabelWidth);
  constexpr Index kMostForFormula = 25;
  constexpr Index kMostNames = 12;
  const Basis trend = member.spec().shown_trend(2);
  if (trend.size() <= kMostForFormula) {
    const std::string written = trend_formula(model, member, 4);
    const bool flat =
        trend.size() == 1 && trend.term_name(0) == "1" && member.kernel() != Kernel::none;
    if (flat) return field("Trend", written + " (a constant: the kernel does the rest)");
    if (written.size() <= kLongestFormula) return field("Trend", written);
  }
  Vector effects;
  for (Index j = 0; j < trend.size(); ++j) {
    effects.push_back(std::abs(member.posterior().coefficients()[j]) *
                      deviation_of(member.observations().trend.col(j)));
  }
  Indices order = first_indices(trend.size());
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return effects[a] > effects[b]; });
  order.resize(std::min(trend.size(), kMostNames));
  Texts names;
  for (const Index j : order) names.push_back(trend.term_name(j));
  if (trend.size() > kMostNames) names.emplace_back("...");
  const std::string response = member.spec().response_axis.shown_name(latent_name(model), 4);
  return field("Trend", concat(counted(trend.size(), "term"), " for ", response,
                               ", largest first (the report has the formula):")) +
         field("", names, ",");
}

std::string describe_noise(const Model& model, const Member& member, const std::string& unit) {
  if (member.noise() == 0) return "none";
  if (!model.leading().noise_field) return concat("sd ", brief(std::sqrt(member.noise())), unit);
  const Range shapes = range_of(model.core().training().given().noise_shape);
  const double per_shape = member.noise() / member.mean_noise_shape();
  return concat("varies with the inputs, from sd ", brief(std::sqrt(per_shape * shapes.low)),
                " to ", brief(std::sqrt(per_shape * shapes.high)));
}

std::string describe_process(const Model& model, const Member& member) {
  if (member.kernel() == Kernel::none) {
    return field("Residual sd", brief(std::sqrt(member.variance())));
  }
  const MemberSpec& spec = member.spec();
  const Encoding& encoding = model.training().encoding();
  const Vector scales = encoding.typical_by_input(member.length_scales());
  const std::vector<Axis> axes = spec.axes_by_input();
  Texts lengths;
  for (const Index input : model.training().varying_inputs()) {
    const Axis& axis = axes[encoding.features_of(input).front()];
    lengths.push_back(concat(axis.shown_name(model.input_names()[input], 2), ' ',
                             std::isinf(scales[input]) ? "ignored" : brief(scales[input])));
  }
  const std::string unit = spec.response_axis.is_warped() ? " (of the logarithm)" : "";
  const double jitter = member.parameters().jitter;
  std::string process = field("Kernel", concat(kernel_name(member.kernel()), ", sd ",
                                               brief(std::sqrt(member.variance())), unit,
                                               jitter > 0 ? ", jitter " + brief(jitter) : "")) +
                        field("Length scales", lengths, ",");
  // The noise and the likelihood of pseudo-observations say nothing of the runs.
  if (model.family() != ResponseFamily::gaussian) return process;
  return process + field("Noise", describe_noise(model, member, unit)) +
         field("Log-likelihood",
               concat(format_digits(member.log_likelihood(model.spec().is_restricted), 6), " (",
                      model.options().text("likelihood"), ")"));
}

}  // namespace

std::string trend_formula(const Model& model, const Member& member, int digits) {
  return concat(member.spec().response_axis.shown_name(latent_name(model), digits), " = ",
                formula(member.spec().shown_trend(digits), member.coefficients(), digits));
}

std::string form_of(const Predictor& predictor) {
  if (predictor.core().mixture() != nullptr) return "a weighted mean of fits";
  return predictor.core().chain() != nullptr
             ? "a function of the inputs and of a cheaper level's prediction"
             : "a sum of components that it shares with related responses";
}

std::string trend_kind(const MemberSpec& spec) {
  const std::string terms = counted(spec.trend.size(), "term");
  if (spec.name == "greedy") return terms + " by stepwise least squares";
  if (spec.name == "whitened") return terms + " by stepwise generalised least squares";
  if (spec.name == "lasso") return terms + " by the Lasso";
  return spec.name + " trend";
}

std::string summarise(const Model& model, double q2,
                      const std::vector<LeadingDirection>& directions, const std::string& failures,
                      const Texts& warnings) {
  const Member& leading = model.leading().leader();
  std::string text = concat(
      "Model of ", model.name(), " from ", counted(model.training().given().rows(), "row"), " and ",
      counted(model.inputs(), "input"), ", by method ", model.options().text("method"), "\n\n");
  if (const std::string form = form_in_words(model); !form.empty()) text += field("Response", form);
  text += describe_solver(model) + describe_accuracy(model, q2) + describe_directions(directions);
  if (!failures.empty()) text += field("Failed runs", failures);
  if (model.core().mixture() == nullptr) {
    text += field("Form", form_of(model)) + describe_cheaper_runs(model, q2);
  } else {
    if (model.leading().members.size() > 1) text += describe_members(model);
    text += describe_trend(model, leading) + describe_process(model, leading);
  }
  if (!warnings.empty()) text += '\n';
  for (const std::string& warning : warnings) text += field("Warning", warning);
  return text;
}

}  // namespace lkr
