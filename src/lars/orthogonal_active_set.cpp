#include <cmath>
#include <numeric>
#include <optional>

#include "lars/active_set.hpp"
#include "lars/coarse_columns.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"

namespace lkr {
namespace {

// [x y] turned so that it has no more rows than columns. Inner products stay as they were.
Matrix reduced_table(const PathProblem& problem) {
  const Index columns = problem.columns() + 1;
  Matrix table(problem.rows(), columns);
  copy(problem.x, table.view().left(problem.columns()));
  std::ranges::copy(problem.y, table.col(problem.columns()).begin());
  triangularise(table);
  Matrix triangle(columns, columns);
  for (Index j = 0; j < columns; ++j) std::copy_n(&table(0, j), j + 1, &triangle(0, j));
  return triangle;
}

// The residual is qr.residual() + lambda * heading.
class OrthogonalActiveSet final : public ActiveSet {
 public:
  OrthogonalActiveSet(const PathProblem& problem, IndexSpan active, ConstSpan coefficients,
                      double lambda, const Context& context)
      : ActiveSet(problem.columns()),
        problem_(problem),
        reduced_(!active.empty() && problem.rows() > 2 * problem.columns() ? reduced_table(problem)
                                                                           : Matrix()),
        x_(reduced_.rows() > 0 ? ConstView(reduced_.view().left(problem.columns()))
                               : problem.x.view()),
        qr_(problem, x_, residual_of(coefficients)),
        heading_(x_.rows()),
        states_(problem.columns(), State::stale),
        lambda_(lambda) {
    if (CoarseColumns::pay_for(x_)) coarse_.emplace(x_);
    for (const Index column : active) {
      context.poll();
      qr_.examine(column);
      add(lambda);
    }
  }

  const Indices& columns() const override { return qr_.columns(); }
  double least_offset() const override { return kLeastCorrelation; }

  Independence examine(Index column) override {
    return qr_.examine(column) ? Independence::independent : Independence::dependent;
  }

  void add(double lambda) override {
    start_new_line(lambda);
    const Projection& projection = qr_.projection();
    states_[projection.column] = State::active;
    qr_.append();
    const double pace = qr_.coordinates().back() / lambda;
    add_scaled(pace, qr_.q().col(qr_.size() - 1), heading_);
    add_scaled(-pace / projection.distance, projection.combination, direction_);
    direction_.push_back(pace / projection.distance);
    fits_exactly_ = qr_.size() == problem_.most_independent() ||
                    norm(qr_.residual()) <= problem_.negligible_residual();
    if (fits_exactly_) std::ranges::fill(qr_.residual(), 0);
  }

  void remove(Index position, double lambda) override {
    start_new_line(lambda);
    states_[qr_.columns()[position]] = State::stale;
    qr_.remove(position);
    multiply(1 / lambda, Op::none, qr_.q(), qr_.coordinates(), 0, heading_);
    qr_.solve(direction_);
    for (double& speed : direction_) speed /= lambda;
    fits_exactly_ = false;
  }

  void measure(IndexSpan columns) override {
    dot_columns_twice(x_, columns, qr_.residual(), heading_, offsets_, slopes_);
  }

  double survey(double horizon) override {
    if (fits_exactly_ || surveyed_all_) return 0;
    if (!reference_.offsets.empty() && survey_near_bounds(horizon, false)) return horizon;
    if (coarse_ && horizon > 0 && std::isfinite(lambda_)) {
      renew_coarsely();
      survey_near_bounds(horizon, true);
    } else {
      survey_all();
    }
    return surveyed_all_ ? 0 : horizon;
  }

 private:
  enum class State : char { stale, surveyed, active };

  // The last line on which every column was measured, and what has been measured since.
  struct Reference {
    Vector residual;
    Vector heading;
    Vector offsets;
    Vector slopes;
    double error = 0;  // Of CoarseColumns, if they were used.
    Index lines = 0;
    Index measured = 0;
  };

  Vector residual_of(ConstSpan coefficients) const {
    const ConstSpan y = reduced_.rows() > 0 ? reduced_.col(x_.cols()) : ConstSpan(problem_.y);
    Vector residual(y.begin(), y.end());
    for (Index j = 0; j < x_.cols(); ++j) {
      if (coefficients[j] != 0) add_scaled(-coefficients[j], x_.col(j), residual);
    }
    return residual;
  }

  // The coordinates are those of the present residual, and so shrink with lambda.
  void start_new_line(double lambda) {
    if (lambda != lambda_) {
      const double ratio = lambda / lambda_;
      for (double& coordinate : qr_.coordinates()) coordinate *= ratio;
      lambda_ = lambda;
    }
    for (const Index column : surveyed_) states_[column] = State::stale;
    if (!surveyed_.empty()) ++reference_.lines;
    surveyed_.clear();
    surveyed_all_ = false;
  }

  // A unit column's correlation differs from that on the reference line by no more than the
  // residuals differ (Cauchy-Schwarz). A column that is within its bound at both ends of a step is
  // so all the way. False if measuring all columns is now the cheaper course.
  bool survey_near_bounds(double horizon, bool is_renewed) {
    constexpr double kMargin = 1e-9;
    gap_.assign(qr_.residual().begin(), qr_.residual().end());
    for (Index i = 0; i < length(gap_); ++i) {
      gap_[i] += horizon * (heading_[i] - reference_.heading[i]) - reference_.residual[i];
    }
    near_.clear();
    find_near_bounds(
        reference_.offsets, reference_.slopes, problem_.bounds, horizon,
        (1 + kMargin) * norm(gap_) + kLeastCorrelation +
            reference_.error * (norm(reference_.residual) + horizon * norm(reference_.heading)),
        near_);
    keep_stale(near_);
    // The cost of a line rises with the age of the reference, so the mean cost is least if the
    // reference is renewed as soon as one line costs more than the mean. That cost levels off
    // when most columns are near, which is as good a reason.
    const Index cost = length(surveyed_) + length(near_);
    if (!is_renewed &&
        (cost * reference_.lines >= reference_.measured || 2 * cost > x_.cols() - qr_.size())) {
      return false;
    }
    reference_.measured += length(near_);
    if (coarse_ && !is_renewed) rule_out_coarsely(horizon);
    measure_near();
    return true;
  }

  void rule_out_coarsely(double horizon) {
    coarse_->dot_twice(near_, qr_.residual(), heading_, offsets_, slopes_);
    const double slack =
        coarse_->error() * (norm(qr_.residual()) + horizon * norm(heading_)) + kLeastCorrelation;
    std::erase_if(near_, [&](Index j) {
      return std::abs(offsets_[j] + horizon * slopes_[j]) + slack < horizon * problem_.bounds[j];
    });
  }

  void start_reference(double error) {
    reference_.residual.assign(qr_.residual().begin(), qr_.residual().end());
    reference_.heading = heading_;
    reference_.error = error;
    reference_.lines = 0;
    reference_.measured = x_.cols();
  }

  void renew_coarsely() {
    reference_.offsets.resize(x_.cols());
    reference_.slopes.resize(x_.cols());
    coarse_->dot_twice(first_indices(x_.cols()), qr_.residual(), heading_, reference_.offsets,
                       reference_.slopes);
    start_reference(coarse_->error());
  }

  void survey_all() {
    near_.resize(x_.cols());
    std::iota(near_.begin(), near_.end(), 0);
    keep_stale(near_);
    measure_near();
    // An active column's line is needed if it drops out.
    measure(qr_.columns());
    reference_.offsets = offsets_;
    reference_.slopes = slopes_;
    start_reference(0);
    surveyed_all_ = true;
  }

  void keep_stale(Indices& columns) const {
    std::erase_if(columns, [&](Index column) { return states_[column] != State::stale; });
  }

  void measure_near() {
    measure(near_);
    for (const Index column : near_) states_[column] = State::surveyed;
    surveyed_.insert(surveyed_.end(), near_.begin(), near_.end());
  }

  const PathProblem& problem_;
  Matrix reduced_;
  ConstView x_;
  UpdatedQr qr_;
  Vector heading_;
  std::vector<State> states_;
  double lambda_;
  bool fits_exactly_ = false;
  bool surveyed_all_ = false;
  Reference reference_;
  std::optional<CoarseColumns> coarse_;
  Vector gap_;
  Indices near_;
};

}  // namespace

std::unique_ptr<ActiveSet> orthogonal_active_set(const PathProblem& problem, IndexSpan active,
                                                 ConstSpan coefficients, double lambda,
                                                 const Context& context) {
  return std::make_unique<OrthogonalActiveSet>(problem, active, coefficients, lambda, context);
}

}  // namespace lkr
