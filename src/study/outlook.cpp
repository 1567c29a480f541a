#include "study/outlook.hpp"

#include "study/side_models.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

// The second is for a model that cannot take in its pending runs, so that only distance keeps a
// batch apart.
constexpr double kPendingRadius = 0.03;
constexpr double kBlindRadius = 0.15;

constexpr double kSurroundings = 0.2;  // As a share of each range.

// As shares of a response's unit.
constexpr double kLeastSd = 1e-9;
constexpr double kSafetyMargin = 1e-4;

constexpr double kSafeViability = 0.95;

// The log of a factor that is 0 at the distance 0, and all but 1 beyond the radius.
double log_room(double distance, double radius) {
  const double square = distance * distance / (radius * radius);
  return square > 10 ? 0 : std::log(-std::expm1(-square * square));
}

// Of a run's surroundings. Each bound that it lies on cuts off half, so that a corner, though
// farthest from all runs, tells little.
double log_share_inside(const Space& space, ConstSpan x) {
  double sum = 0;
  for (const Index j : space.continuous()) {
    const double share = space.range(j).share_of(x[j]);
    const double outside = std::max(0.0, 1 - std::min(share, 1 - share) / kSurroundings);
    sum += std::log1p(-outside * outside / 2);
  }
  return sum;
}

}  // namespace

Outlook::Outlook(const Study& study, const RunMap& map)
    : study_(study), map_(map), pending_radius_(std::min(kPendingRadius, map.grid_spacing() / 4)) {
  for (const StudyObjective& objective : study.objectives) {
    signs_.push_back(objective.sign);
    models_.push_back(study.responses.response(objective.response));
  }
  for (const ResponseLimit& limit : study.limits) {
    models_.push_back(study.responses.response(limit.response));
  }
  for (const auto& model : models_) {
    units_.push_back(response_unit(*model));
    skews_.emplace_back(*model);
  }
  find_crossings();
}

// A response that rests on its bound keeps the limit. A demand for an outcome, as in pass>=1, is
// met where that outcome is the likelier.
void Outlook::find_crossings() {
  crossings_.clear();
  for (const ResponseLimit& limit : study_.limits) {
    const Model& model = *models_[length(signs_) + length(crossings_)];
    const bool asks_outcome =
        model.family() == ResponseFamily::binomial && limit.bound == (limit.sign > 0 ? 0 : 1);
    crossings_.emplace_back(model, asks_outcome ? 0.5 : limit.bound, limit.sign < 0);
  }
}

Outlook::Outlook(Outlook other, std::shared_ptr<const Model> scores, const Context& context)
    : Outlook(std::move(other)) {
  signs_[0] = 1;
  units_[0] = response_unit(*scores);
  skews_[0] = Skew(*scores);
  models_[0] = expected_.rows() > 0 ? believing(*scores, expected_, context) : nullptr;
  if (!models_[0]) models_[0] = std::move(scores);
}

void Outlook::expect(ConstView runs, const Context& context) {
  if (runs.rows() == 0) return;
  expected_ = expected_.rows() > 0 ? stack_rows(expected_, runs) : Matrix(runs);
  for (std::shared_ptr<const Model>& model : models_) {
    if (auto extended = believing(*model, runs, context)) {
      model = std::move(extended);
    } else {
      pending_radius_ = kBlindRadius;
    }
  }
  find_crossings();
}

Outlook::Forecast Outlook::forecast(const Points& x, Sds sds) const {
  const Index objectives = length(signs_);
  const Matrix zeros(x.rows(), objectives);
  Forecast found{zeros, zeros, Vector(x.rows()), Vector(x.rows())};
  for (Index k = 0; k < objectives; ++k) {
    const Span of_it = sds == Sds::all ? found.sds.col(k) : Span();
    predict_unseen(*models_[k], x, found.scores.col(k), of_it, {});
    for (double& score : found.scores.col(k)) score *= signs_[k];
  }
  for (Index k = objectives; k < length(models_); ++k) {
    const ResponseLimit& limit = study_.limits[k - objectives];
    Vector excesses(x.rows());
    Vector deviations(x.rows());
    crossings_[k - objectives].predict(x, excesses, deviations, {});
    for (Index i = 0; i < x.rows(); ++i) {
      const double margin = -limit.sign * excesses[i] / units_[k];
      const double sd = std::max(deviations[i] / units_[k], kLeastSd);
      found.log_chances[i] += log_normal_chance(margin / sd);
      found.shortfalls[i] += std::pow(std::max(0.0, sd + kSafetyMargin - margin), 2);
    }
  }
  return found;
}

Outlook::Risk Outlook::risk_at(ConstSpan x, const Forecast& forecast, Index row) const {
  const double log_viability = map_.log_viability(x);
  const double unsafe = std::max(0.0, std::log(kSafeViability) - log_viability);
  return {forecast.shortfalls[row] / kSafetyMargin + std::pow(unsafe / (1 - kSafeViability), 2),
          std::exp(forecast.log_chances[row] + log_viability)};
}

Skew::Normal Outlook::normal_about(double threshold, Index objective, double score,
                                   double sd) const {
  const double sign = signs_[objective];
  const Skew::Normal there = skews_[objective].about(sign * threshold, sign * score, sd);
  return {sign * there.mean, there.sd};
}

double Outlook::log_gain(double aimed_score, double score, double sd, double added_sd) const {
  const Skew::Normal there = normal_about(aimed_score, 0, score, sd);
  return log_expected_gain(aimed_score - there.mean, std::hypot(there.sd, added_sd));
}

Costs Outlook::costs_of(Criterion log_criterion, bool explores) const {
  return [this, log_criterion = std::move(log_criterion), explores](const Points& x, Span costs) {
    const Forecast found = forecast(x);
    Vector point(x.cols());
    for (Index i = 0; i < x.rows(); ++i) {
      x.copy_row(i, point);
      const RunMap::Surroundings around = map_.around(point);
      // With a high aim, a little more sd outweighs any factor on the criterion, so the sd gets it
      // too.
      const double log_inside = explores ? log_share_inside(study_.space, point) : 0;
      const double reach = std::exp(log_inside);
      costs[i] =
          -(log_criterion(found, i, std::min(around.to_any, 1.0), reach) + found.log_chances[i] +
            around.log_worth + log_room(around.to_pending, pending_radius_) + log_inside);
    }
  };
}

// A trace of doubt leads a model that is sure of everything to the point farthest from the runs.
// The factor for noise is that of Huang, Allen, Notz and Zeng (2006).
Costs Outlook::improvement(const Aim& aim) const {
  const double doubt = std::max(aim.doubt, kLeastSd * units_[0]);
  const auto criterion = [this, aim, doubt](const Forecast& found, Index i, double distance,
                                            double reach) {
    const double sd = reach * found.sds(i, 0);
    const double log_news =
        aim.noise > 0 ? std::log1p(-(1 - kLeastSd) * aim.noise / std::hypot(aim.noise, sd)) : 0;
    return log_gain(aim.score, found.scores(i, 0), sd, doubt * reach * distance) + log_news;
  };
  return costs_of(criterion, aim.explores);
}

Costs Outlook::uncertainty() const {
  return costs_of([doubt = kLeastSd * units_[0]](const Forecast& found, Index i, double distance,
                                                 double /*reach*/) {
    return std::log(std::hypot(found.sds(i, 0), doubt * distance));
  });
}

}  // namespace lkr
