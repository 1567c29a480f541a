// For analyses that choose their own points: what the runs say nothing about, and predictions
// there.
#pragma once

#include "analysis/dependence.hpp"
#include "model/model.hpp"

namespace lkr {

// A relation that every run keeps, so that the model knows nothing off it.
struct BindingRelation {
  Relation relation;
  Range residuals;

  bool holds(ConstSpan point) const;
};
std::vector<BindingRelation> binding_relations(const Training& training);

// Model::predict, with an error that suits points which the caller never sees.
void predict_unseen(const Predictor& model, const Points& x, Span mean, Span sd,
                    const Context& context);

}  // namespace lkr
