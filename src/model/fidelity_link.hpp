// A costly response as a function of the inputs and of a cheaper level's prediction. A trend in
// that prediction is Kennedy and O'Hagan's (2000) model, and a kernel on it that of Perdikaris et
// al. (2017).
#pragma once

#include "model/model.hpp"

namespace lkr {

constexpr Index kMostFidelityLevels = 8;

// The points, and after their inputs the cheaper model's mean there.
Matrix with_cheaper_mean(const Model& cheaper, const Points& x, const Context& context);

// Those of its own level and of all below that it uses.
Index runs_of(const Model& model);

// What the fit of a link saw.
struct LinkFindings {
  double rmse_alone = 0;  // The leave-one-out error that this level had by itself.

  // Whether the cheaper level's noise is detail that this level has too.
  bool shares_noise = false;
};

class FidelityLink final : public Composition {
 public:
  // `link` has one input more than `cheaper`.
  FidelityLink(std::shared_ptr<const Model> link, std::shared_ptr<const Model> cheaper,
               LinkFindings findings);

  const std::shared_ptr<const Model>& link() const { return link_; }
  const std::shared_ptr<const Model>& cheaper() const { return cheaper_; }

  const LinkFindings& findings() const { return findings_; }
  Index cheaper_runs() const { return runs_of(*cheaper_); }

  Models parts() const override { return {link_, cheaper_}; }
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
  Vector carried_deviations(const Points& x, Matrix joined, ConstSpan link_observed,
                            const Context& context) const;

  std::shared_ptr<const Model> link_;
  std::shared_ptr<const Model> cheaper_;
  LinkFindings findings_;
  Training region_;
};

// Null unless the model has a cheaper level.
inline const FidelityLink* fidelity_link_of(const Model& model) {
  return dynamic_cast<const FidelityLink*>(model.composition());
}

}  // namespace lkr
