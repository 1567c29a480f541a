// Predictions at one point after another, for the inner loop of a solver.
#pragma once

#include "model/response_set.hpp"
#include "program/interpreter.hpp"

namespace lkr::program {

// Where results go, in the order of Program's lists. Those that are null are not computed.
struct Destinations {
  double* mean = nullptr;
  double* jacobian = nullptr;
  double* sd = nullptr;
  double* sd_observed = nullptr;
  double* sd_bound = nullptr;

  bool jacobian_by_columns = false;  // Then all responses by one input stand together.
};

// For one thread at a time.
class Evaluator {
 public:
  // Throws as flatten() does.
  Evaluator(std::shared_ptr<const ResponseSet> set, Indices responses);

  const ResponseSet* set() const { return set_.get(); }
  Index inputs() const { return interpreter_.program().inputs.count(); }
  Index responses() const { return length(responses_); }

  // Goes on with another model, such as one that has grown. Throws Status::argument unless that has
  // the same inputs and responses, and stays as it was if it throws.
  void follow(const std::shared_ptr<const ResponseSet>& set);

  // Allocates only to throw: Status::data, for an input or a result that is not finite or a level
  // that is unknown. The destinations are then as they were.
  void predict(ConstSpan x, const Destinations& out);

 private:
  std::shared_ptr<const ResponseSet> set_;
  Indices responses_;
  Interpreter interpreter_;
};

}  // namespace lkr::program
