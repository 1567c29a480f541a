#include "fit/forms/forms.hpp"

#include "fit/forms/families.hpp"
#include "fit/forms/limits.hpp"
#include "fit/forms/regimes.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

// Whole numbers are taken for counts if their noise's variance is within this factor of their mean.
constexpr double kMostDispersion = 1.6;

// A regime may be split once more.
constexpr int kMostSplits = 2;

bool holds(const std::optional<Range>& limits, const ResponseMap& map) {
  return !limits || (limits->low <= map.limits.low && limits->high >= map.limits.high);
}

// Nothing that the caller gave speaks of a response in real numbers.
bool may_find_family(const Subject& subject) {
  const FitSpec& spec = subject.spec;
  return !spec.family && spec.is_blend() && spec.noise == NoiseRule::automatic &&
         spec.variance == 0 && !spec.asks_response_warp() && subject.table.noise.empty() &&
         !subject.table.has_gradients();
}

// The noise's variance over the mean, which is 1 for Poisson's counts.
double dispersion_of(const Predictor& smooth, const Context& context) {
  const double mean = mean_of(smooth.training().given().y);
  return mean > 0 ? std::pow(usual_noise_sd(smooth, context), 2) / mean : 1;
}

Fit fit_given_family(const Subject& subject, ResponseFamily family,
                     const std::optional<Range>& limits, const Context& context) {
  check_family(subject.table, family);
  if (!holds(limits, map_of(family))) {
    fail_option("limits", "cannot narrow the range of the family ", name_of(family),
                ": leave out 'limits' or 'family'");
  }
  if (family == ResponseFamily::binomial)
    return fit_family(subject, map_of(family), false, context);
  FitSpec pilot = FitSpec::plain(subject.inputs);
  pilot.noise = NoiseRule::estimate;
  const Fit smooth = subject.smooth.fit(subject.table, pilot, context.part(0, 0.2));
  return fit_family(subject,
                    map_of(family, std::max(1.0, dispersion_of(smooth.predictor, context))), false,
                    context.part(0.2, 1));
}

bool is_bounded(const Range& limits) {
  return std::isfinite(limits.low) || std::isfinite(limits.high);
}

}  // namespace

bool are_trials(ConstSpan y) {
  return !first_outside_family(y, ResponseFamily::binomial) && !range_of(y).is_flat();
}

Fit fit_best_form(const Subject& subject, const std::optional<Range>& given,
                  const Context& context) {
  const FitSpec& spec = subject.spec;
  const Table& table = subject.table;
  if (spec.family && *spec.family != ResponseFamily::gaussian)
    return fit_given_family(subject, *spec.family, given, context);
  const ResponseMap trials = map_of(ResponseFamily::binomial);
  if (may_find_family(subject) && are_trials(table.y) && holds(given, trials))
    return fit_family(subject, trials, true, context);

  const bool may_find_limits = spec.is_blend() && spec.limits.may_be_found();
  const Range limits = given ? *given : may_find_limits ? limits_shown_by(table) : kNoLimits;
  const bool may_be_counts = may_find_family(subject) &&
                             !first_outside_family(table.y, ResponseFamily::poisson) &&
                             holds(given, map_of(ResponseFamily::poisson));
  const double share = is_bounded(limits) || may_be_counts ? 0.3 : 1;
  const Table inside = within_limits(table, limits);
  Fit smooth = subject.smooth.fit(inside, spec, context.part(0, share));
  const Context rest = context.part(share, 1);
  if (may_be_counts && !range_of(table.y).is_flat() && !context.out_of_time()) {
    const double dispersion = dispersion_of(smooth.predictor, rest);
    if (dispersion < kMostDispersion && dispersion > 1 / kMostDispersion)
      return fit_family(subject, map_of(ResponseFamily::poisson, std::max(1.0, dispersion)), true,
                        rest);
  }
  const int splits = spec.is_blend() && spec.seeks_regimes.value_or(true) ? kMostSplits : 0;
  // Where runs rest on a limit, that is the kink to try first.
  if (!is_bounded(limits) || !is_bounded(limits_shown_by(inside)))
    smooth =
        with_regimes(subject.of(inside).with_splits(splits), std::move(smooth), rest.part(0, 0));
  if (!is_bounded(limits)) return smooth;
  const Texts overshoot = check_overshoot(table, limits, usual_noise_sd(smooth.predictor, rest));
  Fit best = best_within(subject.with_splits(splits), limits, !given,
                         Candidate(std::move(smooth), rest), rest)
                 .fit;
  best.notes.insert(best.notes.end(), overshoot.begin(), overshoot.end());
  return best;
}

std::optional<Fit> grow_form(const Subject& subject, const Fit& before, const Context& context) {
  const Index first = before.predictor.training().given().rows();
  if (const Regimes* regimes = before.predictor.regimes()) {
    const ConstSpan added = ConstSpan(subject.table.y).subspan(first);
    const Range limits = before.predictor.limits();
    if (std::ranges::any_of(added, [&](double y) { return y < limits.low || y > limits.high; }))
      return std::nullopt;
    return grown_in_regimes(subject, *regimes, before.notes, first, context);
  }
  const Transform& transform = *before.predictor.transform();
  return transform.map.family == ResponseFamily::gaussian
             ? grown_within(subject, transform, before.notes, first, context)
             : grown_in_family(subject, transform, before.notes, first, context);
}

}  // namespace lkr
