#include "analysis/probability/unseen.hpp"

namespace lkr {
namespace {

// In fewer runs than this, the levels of a Latin hypercube may keep a relation by chance.
constexpr Index kLeastRunsForRelation = 10;

// If the runs' residuals span more than this share of the input's range, some have left the
// relation, as the first runs of an optimisation have left the line between its clusters.
constexpr double kWidestBand = 0.25;

}  // namespace

bool BindingRelation::holds(ConstSpan point) const {
  // The sd of the column itself is residual_sd / unexplained.
  const double slack = residuals.half_width() + 1e-5 * relation.residual_sd / relation.unexplained;
  const double residual = relation.residual(point);
  return residual >= residuals.low - slack && residual <= residuals.high + slack;
}

std::vector<BindingRelation> binding_relations(const Training& training) {
  const Matrix& runs = training.distinct().x;
  if (runs.rows() < kLeastRunsForRelation) return {};
  std::vector<BindingRelation> bindings;
  for (Relation& relation : input_relations(training)) {
    if (!relation.is_certain || !relation.is_tight() ||
        runs.rows() < 2 * (length(relation.others) + 1)) {
      continue;
    }
    Vector residuals;
    for (Index i = 0; i < runs.rows(); ++i) residuals.push_back(relation.residual(row_of(runs, i)));
    Range span = training.ranges()[relation.column];
    if (relation.form == Relation::Form::product) span = {std::log(span.low), std::log(span.high)};
    if (range_of(residuals).half_width() < kWidestBand * span.half_width()) {
      bindings.push_back({std::move(relation), range_of(residuals)});
    }
  }
  return bindings;
}

void predict_unseen(const Predictor& model, const Points& x, Span mean, Span sd,
                    const Context& context) {
  try {
    model.predict(x, mean, sd, {}, context);
  } catch (const Error& error) {
    if (error.status() != Status::data) throw;
    fail(Status::data, "the model has no finite value at a point of the box or the distributions: ",
         "it reaches too far from the data, or below 0 for a lognormal input");
  }
}

}  // namespace lkr
