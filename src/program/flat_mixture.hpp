// A mixture as routines and formulas.
#pragma once

#include "predictor/predictor.hpp"
#include "program/flat_member.hpp"

namespace lkr::program {

class FlatMixture {
 public:
  // The predictor must be a mixture.
  explicit FlatMixture(const Predictor& predictor);

  // As mixture_moments(), at the caller's inputs. The noise is that of the runs' mean shape.
  Moments<Value> moments(Graph& graph, const Values& x, Variances which) const;

 private:
  void add_gap_variances(Graph& graph, const Values& features,
                         std::vector<Latent<Value>>& latents) const;

  const Mixture& mixture_;
  std::vector<FlatMember> members_;
  std::vector<std::shared_ptr<const Routine>> intervals_;  // One for each input on a grid.
};

}  // namespace lkr::program
