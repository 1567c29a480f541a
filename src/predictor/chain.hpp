// A costly response as a function of the inputs and of a cheaper level's prediction. A trend in
// that prediction is Kennedy and O'Hagan's (2000) model, and a kernel on it that of Perdikaris et
// al. (2017).
#pragma once

#include "data/training.hpp"
#include "predictor/cheaper_level.hpp"

namespace lkr {

// Its functions are those of Predictor.
class Chain {
 public:
  // `link` is a mixture with one input more than `cheaper`. `rmse_alone` is the leave-one-out error
  // that this level had by itself.
  Chain(std::shared_ptr<const Predictor> link, CheaperLevel cheaper, double rmse_alone,
        bool is_skewed = true);

  const Predictor& link() const { return *link_; }
  const CheaperLevel& cheaper() const { return cheaper_; }
  double rmse_alone() const { return rmse_alone_; }

  // If not, its quantiles are those of a normal distribution, as in format 2.
  bool is_skewed() const { return is_skewed_; }

  bool has_callback() const;

  void predict(const Points& x, Span mean, Span sd, Span sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;
  Matrix covariance(const Points& x, ConstSpan mean, const Context& context) const;
  Residuals leave_one_out(const Table& runs, const Context& context, Index most) const;

 private:
  Vector link_moves(Matrix joined, ConstSpan steps, const Context& context) const;
  Vector carried_deviations(Matrix joined, ConstSpan sd, ConstSpan link_observed,
                            const Context& context) const;
  Vector gains_at(const Matrix& joined, ConstSpan sd, const Context& context) const;

  std::shared_ptr<const Predictor> link_;
  CheaperLevel cheaper_;
  double rmse_alone_;
  bool is_skewed_;
};

// With the cheaper level's prediction as one more input.
Encoding link_encoding(const Encoding& encoding);

// Those of its own level and of all below that it uses.
Index runs_of(const Predictor& predictor);

}  // namespace lkr
