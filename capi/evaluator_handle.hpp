// abidw takes a type for public if its file has the name of a public header, so this one has not.
#pragma once

#include <lassokrig/lassokrig.h>

#include "boundary.hpp"
#include "program/evaluator.hpp"

struct lkr_evaluator {
  lkr::program::Evaluator evaluator;
  bool is_in_use = false;
};

namespace lkr::capi {

// Holds an evaluator during a call. Two threads that shared one would get wrong numbers without a
// sign, so the second is refused. It never waits.
class EvaluatorInUse {
 public:
  explicit EvaluatorInUse(lkr_evaluator* handle) : handle_(required(handle, "evaluator")) {
    if (__atomic_test_and_set(&handle_.is_in_use, __ATOMIC_ACQUIRE))
      fail(Status::argument, "the evaluator is in use by another call: each thread needs its own");
  }
  ~EvaluatorInUse() { __atomic_clear(&handle_.is_in_use, __ATOMIC_RELEASE); }
  EvaluatorInUse(const EvaluatorInUse&) = delete;
  EvaluatorInUse& operator=(const EvaluatorInUse&) = delete;

  program::Evaluator* operator->() const { return &handle_.evaluator; }

 private:
  lkr_evaluator& handle_;
};

}  // namespace lkr::capi
