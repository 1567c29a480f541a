// A costly response as a function of the inputs and of a cheaper level's prediction. A trend in
// that prediction is Kennedy and O'Hagan's (2000) model, and a kernel on it that of Perdikaris et
// al. (2017).
#pragma once

#include "model/cheaper_level.hpp"

namespace lkr {

constexpr Index kMostFidelityLevels = 8;

// Those of its own level and of all below that it uses.
Index runs_of(const Model& model);

class FidelityLink final : public Composition {
 public:
  // `link` has one input more than `cheaper`. `rmse_alone` is the leave-one-out error that this
  // level had by itself.
  FidelityLink(std::shared_ptr<const Model> link, CheaperLevel cheaper, double rmse_alone);

  const std::shared_ptr<const Model>& link() const { return link_; }
  const CheaperLevel& cheaper() const { return cheaper_; }

  double rmse_alone() const { return rmse_alone_; }
  Index cheaper_runs() const { return runs_of(*cheaper_.model()); }

  Models parts() const override { return {link_, cheaper_.model()}; }
  const Training* region() const override { return &region_; }
  std::string form() const override {
    return "a function of the inputs and of a cheaper level's prediction";
  }
  void predict(const Points& x, Span mean, Span sd, Span sd_observed,
               const Context& context) const override;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const override;
  Matrix covariance(const Points& x, const Context& context) const override;
  Residuals leave_one_out(ConstSpan y, const Context& context, Index most) const override;

 private:
  Vector link_moves(Matrix joined, ConstSpan steps, const Context& context) const;
  Vector carried_deviations(Matrix joined, ConstSpan sd, ConstSpan link_observed,
                            const Context& context) const;

  std::shared_ptr<const Model> link_;
  CheaperLevel cheaper_;
  double rmse_alone_;
  Training region_;
};

// Null unless the model has a cheaper level.
inline const FidelityLink* fidelity_link_of(const Model& model) {
  return dynamic_cast<const FidelityLink*>(model.composition());
}

}  // namespace lkr
