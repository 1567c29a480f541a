#include "study/outlook.hpp"

#include "study/side_models.hpp"
#include "support/normal_tails.hpp"

namespace lkr {
namespace {

constexpr Index kMostFailuresBelieved = 200;

// For a model that cannot take in its pending runs, so that only distance keeps a batch apart.
constexpr double kBlindRadius = 0.15;

constexpr double kSurroundings = 0.2;  // As a share of each range.

// As shares of a response's unit.
constexpr double kLeastSd = 1e-9;
constexpr double kSafetyMargin = 1e-4;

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

Outlook::Outlook(const Study& study, const RunMap& map, const Context& context)
    : study_(study),
      map_(map),
      sign_(goal_sign(study.options)),
      models_{study.model},
      pending_radius_(map.pile_radius()) {
  for (const ResponseLimit& limit : study.limits) {
    models_.push_back(study.responses.response(limit.response));
  }
  for (const auto& model : models_) {
    units_.push_back(response_unit(*model));
    skews_.emplace_back(*model);
  }
  const ConstView failed = map.failed_runs();
  const Index count = std::min(failed.rows(), kMostFailuresBelieved);
  expect(failed.block(failed.rows() - count, 0, count, failed.cols()), context);
}

Outlook::Outlook(Outlook other, std::shared_ptr<const Model> scores, const Context& context)
    : Outlook(std::move(other)) {
  sign_ = 1;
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
}

Outlook::Forecast Outlook::forecast(const Points& x, Sds sds) const {
  const Vector zeros(x.rows());
  Forecast found{zeros, zeros, zeros, zeros};
  for (Index k = 1; k < length(models_); ++k) {
    predict_unseen(*models_[k], x, found.scores, found.sds, {});
    for (Index i = 0; i < x.rows(); ++i) {
      const ResponseLimit& limit = study_.limits[k - 1];
      const Skew::Normal there = skews_[k].about(limit.bound, found.scores[i], found.sds[i]);
      const double margin = limit.margin(there.mean) / units_[k];
      const double sd = std::max(there.sd / units_[k], kLeastSd);
      found.log_chances[i] += log_normal_chance(margin / sd);
      found.shortfalls[i] += std::pow(std::max(0.0, sd + kSafetyMargin - margin), 2);
    }
  }
  predict_unseen(*models_[0], x, found.scores, sds == Sds::all ? found.sds : Span(), {});
  for (double& score : found.scores) score *= sign_;
  return found;
}

double Outlook::log_gain(double aimed_score, double score, double sd, double added_sd) const {
  const Skew::Normal there = skews_[0].about(sign_ * aimed_score, sign_ * score, sd);
  return log_expected_gain(aimed_score - sign_ * there.mean, std::hypot(there.sd, added_sd));
}

template <class Criterion>
Costs Outlook::costs_of(Criterion log_criterion, bool shuns_bounds) const {
  return [this, log_criterion, shuns_bounds](const Points& x, Span costs) {
    const Forecast found = forecast(x);
    Vector point(x.cols());
    for (Index i = 0; i < x.rows(); ++i) {
      x.copy_row(i, point);
      const RunMap::Surroundings around = map_.around(point);
      // With a high aim, a little more sd outweighs any factor on the criterion, so the sd gets it
      // too.
      const double log_inside = shuns_bounds ? log_share_inside(study_.space, point) : 0;
      const double inside = shuns_bounds ? std::exp(log_inside) : 1;
      costs[i] = -(log_criterion(found.scores[i], inside * found.sds[i], inside * around.to_any) +
                   found.log_chances[i] + around.log_chance +
                   log_room(around.to_pending, pending_radius_)) -
                 log_inside;
    }
  };
}

// A trace of doubt leads a model that is sure of everything to the point farthest from the runs.
Costs Outlook::improvement(const Aim& aim) const {
  const double doubt = std::max(aim.doubt, kLeastSd * units_[0]);
  return costs_of(
      [this, aim, doubt](double score, double sd, double distance) {
        return log_gain(aim.score, score, sd, doubt * std::min(distance, 1.0));
      },
      aim.shuns_bounds);
}

Costs Outlook::uncertainty() const {
  return costs_of([doubt = kLeastSd * units_[0]](double /*score*/, double sd, double distance) {
    return std::log(std::hypot(sd, doubt * distance));
  });
}

Costs Outlook::mean_score(double spread) const {
  return [this, spread](const Points& x, Span costs) {
    const Forecast found = forecast(x, Sds::of_limits);
    Vector point(x.cols());
    for (Index i = 0; i < x.rows(); ++i) {
      x.copy_row(i, point);
      costs[i] = map_.is_ruled_out(point)
                     ? HUGE_VAL
                     : found.scores[i] / spread + found.shortfalls[i] / kSafetyMargin;
    }
  };
}

}  // namespace lkr
