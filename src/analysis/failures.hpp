// The chance that a run fails, from the runs that gave a response and those that did not.
#pragma once

#include "model/response_set.hpp"

namespace lkr {

// It is a model of the family binomial. Immutable, and the same for the same runs.
class Failures {
 public:
  Failures(const Variables& inputs, const Matrix& done, const Matrix& failed,
           const Context& context);
  Failures(const Model& model, const Context& context);
  Failures(const ResponseSet& set, const Context& context);

  // Without those that were made again and then gave a response.
  const Matrix& runs() const { return failed_; }

  Vector chances(const Points& x, const Context& context) const;

  // The log of the chance that a run gives a response, which is exact far into the tail.
  double log_success(ConstSpan point) const;

  // Whether the inputs decide less than chance does.
  bool are_mostly_luck() const;

  // How many failed, where, and how well that can be foreseen. Empty if none did.
  std::string in_words(const Context& context) const;

 private:
  double corrected(double chance) const;
  std::string place_in_words() const;

  Matrix failed_;
  Index done_;
  std::optional<Predictor> classifier_;
  double odds_factor_ = 1;  // Makes up for the runs of each kind that the classifier has not seen.
};

}  // namespace lkr
