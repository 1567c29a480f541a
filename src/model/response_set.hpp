// The models of all responses of one dataset: what a handle and a file hold. Immutable.
#pragma once

#include "data/dataset.hpp"
#include "model/model.hpp"
#include "model/watch.hpp"

namespace lkr {

class ResponseSet {
 public:
  // `fits` has one for each response, or with a basis one for each component.
  ResponseSet(Dataset data, const FitSpec& spec, std::vector<Fit> fits, ReducedBasis basis = {});

  // Of the runs that the model uses. It must not be a part of a reduced basis.
  explicit ResponseSet(const Model& model);

  static std::shared_ptr<const Model> share(Model model) {
    return std::make_shared<const Model>(std::move(model));
  }

  // The runs of every level, without dropped outliers.
  const Dataset& dataset() const { return *data_; }
  const FitSpec& spec() const { return provenance_->spec; }
  const Options& options() const { return spec().options; }

  Index count() const { return data_->responses(); }
  const Texts& names() const { return data_->names; }

  // The runs of the best level, and a response's value in each, which is NaN where it has none. The
  // table's own y is not to be used.
  const Training& training() const { return all_runs_ ? *all_runs_ : models_[0]->training(); }
  const Matrix& values() const { return data_->fidelity.empty() ? data_->y : best_values_; }
  ConstSpan values(Index response) const { return values().col(response); }

  // Of the values that the response has.
  Range response_range(Index response) const;

  // A set of those responses alone.
  ResponseSet of_responses(IndexSpan kept) const;
  ResponseSet only(Index response) const { return of_responses(Indices{response}); }
  std::shared_ptr<const Model> response(Index response) const;

  // The same, with one more note on each fit.
  ResponseSet with_note(const std::string& note) const;

  // The same runs with other fits of them, as many as it has models.
  ResponseSet with_fits(std::vector<Fit> fits) const;

  const Watch& watch() const { return watch_; }
  ResponseSet with_watch(Watch watch) &&;

  bool is_reduced() const { return !map_.components.empty(); }
  const ReducedBasis& basis() const { return map_.basis; }

  // The components, or else the responses' own models.
  const Models& models() const { return models_; }

  // These are as in Predictor, with the columns of one response after those of another. Responses
  // that were fitted each by itself are independent.
  void predict(const Points& x, View mean, View sd, View sd_observed, const Context& context) const;
  void quantiles(const Points& x, ConstSpan probabilities, View of_function, View of_observed,
                 const Context& context) const;
  void gradients(const Points& x, View of_mean, View of_sd, const Context& context) const;

  // In these, response j at point i has the place j * points + i.
  Matrix covariance(const Points& x, Span mean, const Context& context) const;
  Matrix sample(const Points& x, std::uint64_t seed, Index draws, const Context& context) const;

  // For each response, with NaN in the rows that it lacks.
  std::vector<Residuals> leave_one_out(const Context& context) const;

 private:
  std::shared_ptr<const Dataset> data_;
  std::shared_ptr<const Provenance> provenance_;
  Models models_;
  LinearMap map_;
  Watch watch_;
  Matrix best_values_;                        // Only if there are cheaper levels.
  std::shared_ptr<const Training> all_runs_;  // Only if the first response lacks some.
};

// The runs of each level that a predictor uses, as a dataset with one response.
Dataset runs_behind(const Predictor& predictor, std::string name);

}  // namespace lkr
