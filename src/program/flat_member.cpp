#include "program/flat_member.hpp"

#include "program/flat_axis.hpp"
#include "program/routine_values.hpp"
#include "program/variance_bound.hpp"
#include "solver/dense_posterior.hpp"
#include "solver/full_scale/posterior.hpp"
#include "support/error.hpp"

namespace lkr::program {
namespace {

// The operands are the inputs that some term has.
Terms terms_of(const Basis& basis, const Training& training) {
  Terms terms;
  if (basis.is_callback()) {
    terms.callback = std::make_shared<const Basis>(basis);
    for (const Range& range : training.feature_ranges())
      terms.spans.push_back(Axis::spanning(range).scale());
    return terms;
  }
  Indices operand_of;
  for (Index k = 0; k < basis.inputs(); ++k) {
    operand_of.push_back(length(terms.steps));
    if (basis.degree_of(k) > 0)
      terms.steps.push_back(recurrence_steps(basis.families()[k], basis.degree_of(k)));
  }
  terms.terms = basis.terms();
  for (Term& term : terms.terms) {
    for (Factor& factor : term) factor.input = operand_of[factor.input];
  }
  return terms;
}

// A derivative's direction is how it moves a site.
void add_derivatives_to(Variance& variance, const Posterior& posterior) {
  const std::vector<Derivative>& derivatives = posterior.observations().derivatives;
  const Index d = posterior.observations().inputs();
  Sites map(d, d);
  map.assign(identity_matrix(d), posterior.parameters().length_scales,
             posterior.parameters().mixing);
  variance.directions = Matrix(d, length(derivatives));
  for (Index j = 0; j < length(derivatives); ++j) {
    variance.derivative_sites.push_back(derivatives[j].point);
    for (Index k = 0; k < d; ++k)
      variance.directions(k, j) = derivatives[j].along(map.view().col(k));
  }
}

Variance variance_of(const Posterior& posterior, Terms terms, std::shared_ptr<const void> owner) {
  Variance variance{{posterior.parameters().kernel, posterior.sites(), std::move(owner)},
                    {},
                    {},
                    std::move(terms),
                    {},
                    {},
                    {},
                    {}};
  if (const DensePosterior* dense = posterior.dense()) {
    variance.u = dense->factorisation().u();
    variance.c = dense->factorisation().cross();
    variance.r = dense->factorisation().r();
    if (variance.u.rows() > posterior.observations().points())
      add_derivatives_to(variance, posterior);
  } else {
    const LowRank& low_rank = dynamic_cast<const FullScalePosterior&>(posterior).global_part();
    variance.sites.rows = low_rank.sites();
    const Index n = low_rank.rank();
    const Index p = variance.terms.size();
    variance.u = low_rank.triangle().block(0, 0, n, n);
    variance.c = low_rank.triangle().block(0, n, n, p);
    variance.r = low_rank.triangle().block(n, n, p, p);
    variance.root = low_rank.fit().root;
  }
  if (variance.sites.rows.rows() == 0) variance.sites.rows = {};
  return variance;
}

KernelSum kernel_sum_of(const Posterior& posterior, const Variance& variance) {
  const ConstSpan weights =
      posterior.dense() != nullptr
          ? posterior.dense()->alpha()
          : ConstSpan(dynamic_cast<const FullScalePosterior&>(posterior).low_rank().weights);
  const Index n = variance.sites.rows.rows();
  KernelSum sum{variance.sites, Vector(padded(n)), {}};
  std::copy_n(weights.begin(), n, sum.weights.begin());
  if (variance.derivative_sites.empty()) return sum;
  sum.slope_weights = Matrix(n, variance.directions.rows());
  set_slope_weights(variance, weights.subspan(n), sum.slope_weights);
  return sum;
}

VarianceBound bound_of(const Posterior& posterior, const Variance& variance) {
  const Observations& observations = posterior.observations();
  const Parameters& parameters = posterior.parameters();
  VarianceBound bound{variance.sites, variance.terms, variance.r,
                      observations.trend.view().top(observations.points()),
                      Vector(observations.points())};
  for (Index i = 0; i < observations.points(); ++i)
    bound.noise[i] = parameters.noise_ratio * observations.noise_shape[i] + parameters.jitter;
  return bound;
}

}  // namespace

FlatMember::FlatMember(const Member& member, const Training& training,
                       std::shared_ptr<const void> owner)
    : member_(member) {
  const Posterior& posterior = member.posterior();
  if (posterior.parameters().neighbours > 0) {
    fail(Status::unsupported, "this model of ", posterior.observations().points(),
         " rows predicts each point from its ", posterior.parameters().neighbours,
         " nearest rows, which no fixed formula can do: fit it with solver=exact");
  }
  const Terms terms = terms_of(member.spec().trend, training);
  const ConstSpan coefficients = posterior.coefficients();
  if (terms.operands() > 0)
    trend_ = routine_of(Trend{terms, {coefficients.begin(), coefficients.end()}});
  if (const auto& leverage = member.leverage())
    leverage_ = routine_of(Leverage{terms, leverage->orthonormaliser(), leverage->most_on_runs()});
  Variance variance = variance_of(posterior, terms, std::move(owner));
  has_sites_ = variance.sites.rows.rows() > 0;
  if (has_sites_) kernel_sum_ = routine_of(kernel_sum_of(posterior, variance));
  if (posterior.dense() != nullptr && variance.u.rows() > kMostRowsWithoutBound)
    variance_bound_ = routine_of(bound_of(posterior, variance));
  variance_ = routine_of(std::move(variance));
}

// The sums of Sites::assign() in their order, so that a run is at distance 0 from itself.
Values FlatMember::site_of(const Values& scaled) const {
  const Parameters& parameters = member_.parameters();
  const Index d = length(scaled);
  Values site;
  for (Index k = 0; has_sites_ && k < d; ++k) {
    Value sum = scaled[k] * (1 / parameters.length_scales[k]);
    for (Index j = 0; j < d && !parameters.mixing.empty(); ++j) {
      if (j != k)
        sum = sum + parameters.mixing[j + k * d] / parameters.length_scales[j] * scaled[j];
    }
    site.push_back(sum);
  }
  return site;
}

Values FlatMember::term_operands(const Values& shown) const {
  const Basis& basis = member_.spec().trend;
  if (basis.is_callback()) return shown;
  Values operands;
  for (Index k = 0; k < basis.inputs(); ++k) {
    if (basis.degree_of(k) == 0) continue;
    const Family& family = basis.families()[k];
    const Value variable = family.logarithmic ? apply(Operation::log, shown[k]) : shown[k];
    operands.push_back((variable - family.centre) / family.scale);
  }
  return operands;
}

// TrendLeverage::growth() and Member::overshoot_variance().
Value FlatMember::extrapolation(Graph& graph, const Values& operands, Value centre) const {
  const std::optional<Calibration>& calibration = member_.calibration();
  if (!calibration) return 0;
  Value growth = 0;
  if (leverage_) {
    const Value found = min(graph.call(leverage_, operands)[0], TrendLeverage::kMostLeverage);
    growth = calibration->leverage_share * found *
             square(1 - std::get<Leverage>(leverage_->kind).least / found);
  }
  if (calibration->overshoot_length != 0) {
    const double rate = member_.spec().response_axis.half_width() / calibration->overshoot_length;
    growth = growth + square(clamp(rate * centre - std::abs(rate), 0, 1e30));
  }
  return calibration->squared_error * growth;
}

Latent<Value> FlatMember::latent(Graph& graph, Values features, Variances which) const {
  const MemberSpec& spec = member_.spec();
  const Value added = spec.adds_last_input ? forward(spec.response_axis, features.back()) : 0;
  Values scaled;
  for (Index k = 0; k < length(spec.inputs); ++k) {
    const Axis& axis = spec.input_axes[k];
    Value& feature = features[spec.inputs[k]];
    scaled.push_back(forward(axis, feature));
    if (axis.is_warped()) feature = axis.offset() + axis.gain() * scaled[k];
  }
  Values site = site_of(scaled);
  const Values operands = term_operands(features);
  const ConstSpan coefficients = member_.posterior().coefficients();
  Value centre = trend_                 ? graph.call(trend_, operands)[0]
                 : coefficients.empty() ? 0
                                        : coefficients[0];
  if (kernel_sum_) centre = centre + graph.call(kernel_sum_, site)[0];
  centre = centre + added;

  site.insert(site.end(), operands.begin(), operands.end());
  const auto& variance = which == Variances::bound && variance_bound_ ? variance_bound_ : variance_;
  return {centre, member_.parameters().variance * graph.call(variance, site)[0],
          extrapolation(graph, operands, centre)};
}

}  // namespace lkr::program
