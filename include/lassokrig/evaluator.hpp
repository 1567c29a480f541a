// Predictions at one point after another, without allocating or locking.
#ifndef LASSOKRIG_EVALUATOR_HPP
#define LASSOKRIG_EVALUATOR_HPP

#include <iterator>
#include <memory>
#include <utility>
#include <vector>

#include "learner.hpp"

namespace lassokrig {

// Borrowed room for results: a std::vector, std::array or std::span, or one double.
class OutputView {
 public:
  OutputView() = default;
  OutputView(double* data, Index size) : data_(data), size_(size), is_given_(true) {}
  OutputView(double& value) : OutputView(&value, 1) {}
  template <class Range, class = decltype(static_cast<double*>(std::data(std::declval<Range&>())))>
  OutputView(Range& values)
      : OutputView(std::data(values), static_cast<Index>(std::size(values))) {}

  // Null if it was left out.
  double* checked(Index size, const char* name) const {
    if (is_given_) detail::check_length({data_, size_}, size, name);
    return data_;
  }

 private:
  double* data_ = nullptr;
  Index size_ = 0;
  bool is_given_ = false;
};

// Each has a value for each response, and the Jacobian a row. What is left out costs nothing.
struct EvaluatorOutputs {
  OutputView mean = {};
  OutputView jacobian = {};
  OutputView sd = {};
  OutputView sd_observed = {};
  OutputView sd_bound = {};
};

// For one thread at a time. It keeps its model alive, and can be moved but not copied.
class Evaluator {
 public:
  // For those responses in that order, or else for all.
  explicit Evaluator(const Model& model, const std::vector<Index>& responses = {})
      : keep_(model.keep_),
        handle_(detail::read_value<lkr_evaluator*>(lkr_evaluator_create, model.get(),
                                                   static_cast<Index>(responses.size()),
                                                   responses.empty() ? nullptr : responses.data()),
                lkr_evaluator_free) {
    detail::check(lkr_evaluator_shape(get(), &inputs_, &responses_));
  }

  Index input_count() const { return inputs_; }
  Index response_count() const { return responses_; }

  void predict_into(VectorView x, const EvaluatorOutputs& out) {
    const Index r = responses_;
    detail::check(lkr_evaluator_predict(
        get(), LKR_ROW_MAJOR, x.size(), x.data(), r, out.mean.checked(r, "mean"),
        out.jacobian.checked(r * inputs_, "jacobian"), out.sd.checked(r, "sd"),
        out.sd_observed.checked(r, "sd_observed"), out.sd_bound.checked(r, "sd_bound")));
  }

  // Moves on to the learner's latest model.
  void follow(const Learner& learner) {
    detail::check(lkr_evaluator_follow(get(), learner.get()));
    if (keep_ != learner.keep_) keep_ = learner.keep_;
  }

  lkr_evaluator* get() const { return handle_.get(); }

 private:
  detail::Keep keep_;
  std::unique_ptr<lkr_evaluator, void (*)(lkr_evaluator*)> handle_;
  Index inputs_ = 0;
  Index responses_ = 0;
};

}  // namespace lassokrig

#endif  // LASSOKRIG_EVALUATOR_HPP
