// A member as routines and formulas.
#pragma once

#include "predictor/mixing.hpp"
#include "program/prediction.hpp"

namespace lkr::program {

class FlatMember {
 public:
  // `owner` keeps the member alive. Throws Status::unsupported if it predicts from neighbours.
  FlatMember(const Member& member, const Training& training, std::shared_ptr<const void> owner);

  // As Member::predict().
  Latent<Value> latent(Graph& graph, Values features, Variances which) const;

 private:
  Values site_of(const Values& scaled) const;
  Values term_operands(const Values& shown) const;
  Value extrapolation(Graph& graph, const Values& operands, Value centre) const;

  const Member& member_;
  bool has_sites_ = false;

  // Each is null where the member has no use for it.
  std::shared_ptr<const Routine> trend_;
  std::shared_ptr<const Routine> leverage_;
  std::shared_ptr<const Routine> kernel_sum_;
  std::shared_ptr<const Routine> variance_;
  std::shared_ptr<const Routine> variance_bound_;
};

template <class Kind>
std::shared_ptr<const Routine> routine_of(Kind kind) {
  return std::make_shared<const Routine>(Routine{std::move(kind)});
}

}  // namespace lkr::program
