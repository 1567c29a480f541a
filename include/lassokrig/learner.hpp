// A model that grows in place, while threads use it.
#ifndef LASSOKRIG_LEARNER_HPP
#define LASSOKRIG_LEARNER_HPP

#include <memory>

#include "model.hpp"

namespace lassokrig {

// Copies share one handle, and any thread may call anything at any time.
class Learner {
 public:
  explicit Learner(const Model& model, const Options& options = {})
      : keep_(model.keep_),
        handle_(detail::read_value<lkr_learner*>(lkr_learner_create, options.handle().get(),
                                                 model.get()),
                lkr_learner_free) {}

  void add(MatrixView x, VectorView y, const Options& options = {}) {
    detail::check_length(y, x.rows(), "y");
    add_responses(x, {y.data(), y.size(), 1}, options);
  }
  void add_responses(MatrixView x, MatrixView y, const Options& options = {}) {
    const Matrix table = detail::responses_like(x, y);
    detail::check(lkr_learner_add(options.handle(x.cols(), y.cols()).get(), get(),
                                  detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                                  x.stride(), table.cols(), table.data(), 0));
  }
  void add_table(const Table& table, const Options& options = {}) {
    detail::check(lkr_learner_add_table(options.handle().get(), get(), table.get()));
  }

  // The latest one, which later runs do not change.
  Model model() const { return {detail::read_value<lkr_model*>(lkr_learner_model, get()), keep_}; }

  lkr_learner* get() const { return handle_.get(); }

 private:
  friend class Evaluator;

  detail::Keep keep_;
  std::shared_ptr<lkr_learner> handle_;
};

}  // namespace lassokrig

#endif  // LASSOKRIG_LEARNER_HPP
