#include "analysis/calibration/calibration.hpp"

#include "analysis/calibration/cautions.hpp"
#include "analysis/calibration/likelihood.hpp"
#include "analysis/calibration/sampler.hpp"
#include "support/error.hpp"
#include "support/normal_tails.hpp"
#include "support/parallel.hpp"

namespace lkr::calibration {
namespace {

constexpr Index kDrawsOfReality = 1024;
constexpr Index kDrawsOfPrior = 4096;
constexpr Index kDrawsAtOnce = 16;

// Calls use(k, model) for each column, on any threads. Their number is a multiple of kDrawsAtOnce.
void visit_in_parallel(const Likelihood& likelihood, const Matrix& variables,
                       const Context& context,
                       const std::function<void(Index, const SiteModel&)>& use) {
  parallel_for(context, variables.cols() / kDrawsAtOnce, [&](Index task, int /*worker*/) {
    const Index first = task * kDrawsAtOnce;
    context.report("predicting",
                   static_cast<double>(first) / static_cast<double>(variables.cols()));
    likelihood.visit(variables.view().block(0, first, variables.rows(), kDrawsAtOnce),
                     Likelihood::Sd::local,
                     [&](Index k, const SiteModel& model) { use(first + k, model); });
  });
}

// Wilson and Hilferty's approximation.
double chi_square_tail(double value, double freedom) {
  const double variance = 2 / (9 * freedom);
  return normal_chance((1 - variance - std::cbrt(value / freedom)) / std::sqrt(variance));
}

double given_noise(const MeasuredResponse& response) {
  Vector squares;
  for (const double sd : response.sds) {
    if (!std::isnan(sd)) squares.push_back(sd * sd);
  }
  return std::sqrt(mean_of(squares));
}

Range limits_of(const ResponseSet& set, const MeasuredResponse& response) {
  return set.is_reduced() ? kNoLimits : set.models()[response.index]->limits();
}

void refuse_trials(const ResponseSet& set, const Field& field) {
  for (const MeasuredResponse& response : field.responses()) {
    if (set.is_reduced() || set.models()[response.index]->family() != ResponseFamily::binomial)
      continue;
    fail(Status::unsupported, "the response ", cited(set.names()[response.index]),
         " is pass or fail, but a calibration takes the errors of measurements to be normal: leave "
         "it out of the measurements, or fit the model with the option 'family' at gaussian");
  }
}

void predict_reality(const ResponseSet& set, const Likelihood& likelihood, const Matrix& draws,
                     std::uint64_t seed, Calibrated& found, const Context& context) {
  const Field& field = found.field;
  Indices chosen;
  for (Index k = 0; k < kDrawsOfReality; ++k) chosen.push_back(k * draws.cols() / kDrawsOfReality);
  Matrix reality(kDrawsOfReality, length(field.sites()));
  Matrix simulator = reality;
  Matrix noise(kDrawsOfReality, length(field.responses()));
  Vector tails(kDrawsOfReality);
  visit_in_parallel(
      likelihood, select_columns(draws, chosen), context, [&](Index k, const SiteModel& model) {
        Random random(~seed, k);
        const Vector drawn = likelihood.draw_reality(model, random);
        for (Index i = 0; i < length(drawn); ++i) {
          const Range limits = limits_of(set, field.responses()[field.sites()[i].response]);
          reality(k, i) = std::clamp(drawn[i], limits.low, limits.high);
          simulator(k, i) = model.mean[i];
        }
        for (Index r = 0; r < noise.cols(); ++r) noise(k, r) = std::pow(model.sizes.noise[r], 2);
        tails[k] = chi_square_tail(likelihood.fit(model).misfit,
                                   static_cast<double>(field.measured_sites()));
      });
  found.chance_of_worse_fit = mean_of(tails);

  std::map<std::pair<Index, Index>, std::pair<Summary, double>> by_site;
  for (Index i = 0; i < reality.cols(); ++i) {
    by_site[{field.sites()[i].response, field.sites()[i].setting}] = {summary_of(reality.col(i)),
                                                                      mean_of(simulator.col(i))};
  }
  for (Index r = 0; r < noise.cols(); ++r) {
    const MeasuredResponse& measured = field.responses()[r];
    CorrectedResponse& corrected = found.responses.emplace_back();
    corrected.noise =
        measured.sds.empty() ? std::sqrt(mean_of(noise.col(r))) : given_noise(measured);
    for (Index row = 0; row < length(measured.values); ++row) {
      const auto& [summary, mean] = by_site.at({r, field.setting_of_row()[row]});
      const bool has_own = !measured.sds.empty() && !std::isnan(measured.sds[row]);
      corrected.reality.push_back(summary);
      corrected.simulator.push_back(mean);
      corrected.sd_observed.push_back(
          std::hypot(summary.sd, has_own ? measured.sds[row] : corrected.noise));
    }
  }
}

// History matching (Craig, Goldstein, Seheult and Smith 1997) by the rule of three sd, which is
// widened where so many sites would rule the truth out more than once in twenty.
double share_not_ruled_out(const Likelihood& likelihood, const Calibrated& found,
                           std::uint64_t seed, const Context& context) {
  const Field& field = found.field;
  const double limit =
      std::max(3.0, -normal_score(0.025 / static_cast<double>(field.measured_sites())));
  Random random(~seed, kDrawsOfReality);
  Matrix variables(likelihood.variables(), kDrawsOfPrior);
  for (Index k = 0; k < kDrawsOfPrior; ++k) {
    for (Index j = 0; j < length(field.parameters()); ++j) variables(j, k) = random.normal();
  }
  Vector kept(kDrawsOfPrior, 1);
  visit_in_parallel(likelihood, variables, context, [&](Index k, const SiteModel& model) {
    for (Index i = 0; i < field.measured_sites(); ++i) {
      const Site& site = field.sites()[i];
      const double noise = noise_variance(found, site);
      if (std::abs(site.mean - model.mean[i]) >
          limit * std::sqrt(model.surrogate_variances[i] + noise)) {
        kept[k] = 0;
      }
    }
  });
  return mean_of(kept);
}

// A copula mixes the variables, so a parameter's own score is not always the variable itself.
Matrix scores_of(const Field& field, const Matrix& variables) {
  const Indices& parameters = field.parameters();
  const Indices& joined = field.prior().copula().inputs;
  Matrix scores(variables.cols(), length(parameters));
  Vector normals(field.prior().inputs());
  for (Index i = 0; i < scores.rows(); ++i) {
    for (Index k = 0; k < scores.cols(); ++k) normals[parameters[k]] = variables(k, i);
    const Vector mixed = field.prior().copula_scores(normals);
    for (Index k = 0; k < length(joined); ++k) normals[joined[k]] = mixed[k];
    for (Index k = 0; k < scores.cols(); ++k) scores(i, k) = normals[parameters[k]];
  }
  return scores;
}

}  // namespace

Summary summary_of(ConstSpan draws) {
  Vector sorted(draws.begin(), draws.end());
  std::ranges::sort(sorted);
  const auto quantile = [&](double probability) {
    const double place = probability * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<Index>(place);
    return std::lerp(sorted[below], sorted[below + 1], place - static_cast<double>(below));
  };
  return {mean_of(draws), deviation_of(draws), quantile(0.025), quantile(0.5), quantile(0.975)};
}

double noise_variance(const Calibrated& found, const Site& site) {
  if (!found.field.responses()[site.response].sds.empty()) return site.variance;
  return std::pow(found.responses[site.response].noise, 2) / site.count;
}

Calibrated calibrate(const ResponseSet& set, const Frame& table, const Options& options,
                     Context context) {
  if (set.models()[0]->has_callback()) context = context.serial();
  Calibrated found{Field(set, table, options)};
  const Field& field = found.field;
  refuse_trials(set, field);
  const SurrogateError error(set, field, context.part(0, 0.05));
  const bool allows_discrepancy = options.is("discrepancy", "auto");
  const Likelihood likelihood(set, field, error, allows_discrepancy, Likelihood::Sites::measured,
                              context);
  const auto with = [&](Likelihood::Sd sd) {
    return [&likelihood, sd](ConstView variables, Span values) {
      likelihood.visit(variables, sd, [&](Index k, const SiteModel& model) {
        values[k] = likelihood.fit(model).log_likelihood;
      });
    };
  };
  const PosteriorSample sample =
      sample_posterior(with(Likelihood::Sd::fixed), with(Likelihood::Sd::local),
                       {likelihood.variables(), length(field.parameters()),
                        options.integer("draws"), options.seed()},
                       context.part(0.05, 0.9));
  found.draws = field.parameter_values(sample.draws);
  found.scores = scores_of(field, sample.draws);
  found.effective_draws = sample.effective_draws;
  found.has_converged = sample.has_converged;
  found.evaluations = sample.evaluations;
  Vector has_discrepancy;
  for (Index i = 0; i < sample.draws.cols(); ++i) {
    has_discrepancy.push_back(likelihood.sizes(sample.draws.col(i)).discrepancy.empty() ? 0 : 1);
  }
  found.chance_of_discrepancy = mean_of(has_discrepancy);
  predict_reality(
      set, Likelihood(set, field, error, allows_discrepancy, Likelihood::Sites::all, context),
      sample.draws, options.seed(), found, context.part(0.9, 0.95));
  found.not_ruled_out =
      share_not_ruled_out(likelihood, found, options.seed(), context.part(0.95, 1));
  add_cautions(set, found);
  return found;
}

}  // namespace lkr::calibration
