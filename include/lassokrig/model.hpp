// Fitted surrogates.
#ifndef LASSOKRIG_MODEL_HPP
#define LASSOKRIG_MODEL_HPP

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "advice.hpp"
#include "analysis.hpp"
#include "member.hpp"
#include "results.hpp"

namespace lassokrig {

class Model {
 public:
  static Model fit(MatrixView x, VectorView y, const Options& options = {}) {
    detail::check_length(y, x.rows(), "y");
    return {detail::read_value<lkr_model*>(lkr_model_fit, options.handle(x.cols()).get(),
                                           detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                                           x.stride(), y.data()),
            options.keep()};
  }
  Model extend(MatrixView x, VectorView y, const Options& options = {}) const {
    detail::check_length(y, x.rows(), "y");
    return {detail::read_value<lkr_model*>(lkr_model_extend, options.handle(x.cols()).get(), get(),
                                           detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                                           x.stride(), y.data()),
            keep_};
  }
  Model with_threads(Index threads) const {
    return {detail::read_value<lkr_model*>(lkr_model_with_threads, get(), threads), keep_};
  }

  // Several responses, a column of y each. What is for one response needs response(k).
  static Model fit_responses(MatrixView x, MatrixView y, const Options& options = {}) {
    const Matrix table = detail::responses_like(x, y);
    return {detail::read_value<lkr_model*>(lkr_model_fit_responses,
                                           options.handle(x.cols(), y.cols()).get(),
                                           detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                                           x.stride(), table.cols(), table.data(), 0),
            options.keep()};
  }
  Model extend_responses(MatrixView x, MatrixView y, const Options& options = {}) const {
    const Matrix table = detail::responses_like(x, y);
    return {detail::read_value<lkr_model*>(lkr_model_extend_responses,
                                           options.handle(x.cols(), y.cols()).get(), get(),
                                           detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                                           x.stride(), table.cols(), table.data(), 0),
            keep_};
  }
  Predictions predict_responses(MatrixView x) const {
    const Matrix blank(x.rows(), response_count(), x.layout());
    Predictions out{blank, blank, blank};
    at(x, lkr_model_predict_responses, blank.cols(), out.mean.data(), out.sd.data(),
       out.sd_observed.data());
    return out;
  }
  Validations validate_responses(const Options& options = {}) const {
    const Matrix blank(row_count(), response_count());
    Validations out{blank, blank, detail::zeros(blank.cols())};
    detail::check(lkr_model_validate_responses(options.handle().get(), get(), LKR_ROW_MAJOR,
                                               blank.rows(), blank.cols(), out.residuals.data(),
                                               out.sd.data(), out.q2.data()));
    return out;
  }
  Model response(Index index) const {
    return {detail::read_value<lkr_model*>(lkr_model_response, get(), index), keep_};
  }
  Index response_count() const {
    return detail::read_value<Index>(lkr_model_response_count, get());
  }
  std::vector<std::string> response_names() const {
    return detail::read_texts(response_count(), lkr_model_response_name_at, get());
  }
  Index component_count() const {
    return detail::read_value<Index>(lkr_model_component_count, get());
  }
  Index memory() const { return detail::read_value<Index>(lkr_model_memory, get()); }

  // From a table of named columns.
  static Model fit_table(const Table& table, const Options& options = {}) {
    return {
        detail::read_value<lkr_model*>(lkr_model_fit_table, options.handle().get(), table.get()),
        options.keep()};
  }
  Model extend_table(const Table& table, const Options& options = {}) const {
    return {detail::read_value<lkr_model*>(lkr_model_extend_table, options.handle().get(), get(),
                                           table.get()),
            keep_};
  }

  // An analysis by its name.
  Result analyse(const std::string& name, const Options& options = {}) const {
    return detail::analyse(get(), name, nullptr, options);
  }
  Result analyse(const std::string& name, const Table& table, const Options& options = {}) const {
    return detail::analyse(get(), name, table.get(), options);
  }

  // Of the responses, as the inputs follow `distributions`.
  Result propagate(const Options& options = {}) const { return analyse("propagate", options); }
  // Of the inputs in the option `parameters`, from measurements.
  Result calibrate(const Table& measurements, const Options& options = {}) const {
    return analyse("calibrate", measurements, options);
  }
  // The runs that would narrow that posterior most.
  Result sharpen(const Table& measurements, const Options& options = {}) const {
    return analyse("sharpen", measurements, options);
  }
  // The predicted Pareto front of the option `objectives`.
  Result front(const Options& options) const { return analyse("front", options); }

  static Model load(const std::string& path) {
    return {detail::read_value<lkr_model*>(lkr_model_load, detail::c_text(path)), nullptr};
  }
  static Model from_bytes(std::string_view bytes) {
    return {detail::read_value<lkr_model*>(lkr_model_load_buffer, static_cast<Index>(bytes.size()),
                                           bytes.empty() ? "" : bytes.data()),
            nullptr};
  }
  void save(const std::string& path) const {
    detail::check(lkr_model_save(get(), detail::c_text(path)));
  }
  // As C, an FMU or a workbook, by the path's extension. The result says what was written.
  Result export_to(const std::string& path, const Options& options = {}) const {
    return Result(detail::read_value<lkr_result*>(lkr_model_export, options.handle().get(), get(),
                                                  detail::c_text(path)));
  }
  std::string to_bytes() const {
    const auto bytes = detail::read_list<char>(lkr_model_save_buffer, get());
    return {bytes.begin(), bytes.end()};
  }

  // The mean alone, which costs much less than predict().
  Vector predict_mean(MatrixView x) const {
    Vector mean = detail::zeros(x.rows());
    at(x, lkr_model_predict, mean.data(), nullptr);
    return mean;
  }
  Prediction predict(MatrixView x) const {
    Prediction out{detail::zeros(x.rows()), detail::zeros(x.rows()), detail::zeros(x.rows())};
    at(x, lkr_model_predict_observed, out.mean.data(), out.sd.data(), out.sd_observed.data());
    return out;
  }
  Quantiles predict_quantiles(MatrixView x, VectorView probabilities) const {
    const Matrix blank(x.rows(), probabilities.size(), x.layout());
    Quantiles out{blank, blank};
    at(x, lkr_model_predict_quantiles, probabilities.size(), probabilities.data(),
       out.quantiles.data(), out.observed.data());
    return out;
  }
  Matrix predict_mean_gradient(MatrixView x) const {
    Matrix gradient(x.rows(), x.cols(), x.layout());
    at(x, lkr_model_predict_gradient, gradient.data(), nullptr);
    return gradient;
  }
  Gradient predict_gradient(MatrixView x) const {
    Gradient out{Matrix(x.rows(), x.cols(), x.layout()), Matrix(x.rows(), x.cols(), x.layout())};
    at(x, lkr_model_predict_gradient, out.mean.data(), out.sd.data());
    return out;
  }
  JointPrediction predict_covariance(MatrixView x) const {
    JointPrediction out{detail::zeros(x.rows()), Matrix(x.rows(), x.rows(), x.layout())};
    at(x, lkr_model_predict_covariance, out.mean.data(), out.covariance.data());
    return out;
  }
  Matrix sample(MatrixView x, Index draws, Index seed = 1) const {
    Matrix samples(x.rows(), draws, x.layout());
    at(x, lkr_model_sample, seed, draws, samples.data());
    return samples;
  }

  Index row_count() const { return shape().first; }
  Index input_count() const { return shape().second; }
  TrainingData data(Layout layout = Layout::row_major) const {
    const auto [n, d] = shape();
    TrainingData out{Matrix(n, d, layout), detail::zeros(n)};
    detail::check(lkr_model_data(get(), detail::code(layout), n, d, out.x.data(), out.y.data()));
    return out;
  }
  std::vector<std::string> input_names() const {
    return detail::read_texts(input_count(), lkr_model_input_name, get());
  }
  // Empty for a numeric input. A table holds a level's index.
  std::vector<std::string> levels(Index input) const {
    return detail::read_texts(detail::read_value<Index>(lkr_model_level_count, get(), input),
                              lkr_model_level_name, get(), input);
  }
  std::string response_name() const { return detail::read_text(lkr_model_response_name, get()); }
  std::string method() const { return detail::read_text(lkr_model_method, get()); }
  std::string solver() const { return detail::read_text(lkr_model_solver, get()); }
  std::string summary() const { return detail::read_text(lkr_model_summary, get()); }
  std::vector<std::string> warnings() const {
    return detail::read_texts(detail::read_value<Index>(lkr_model_warning_count, get()),
                              lkr_model_warning, get());
  }
  // Heaviest first. Only the method `auto` gives more than one.
  std::vector<Member> members() const {
    const auto count = detail::read_value<Index>(lkr_model_member_count, get());
    std::vector<Member> all;
    for (Index i = 0; i < count; ++i) all.push_back({handle_, keep_, i});
    return all;
  }

  Validation leave_one_out() const { return validation(lkr_model_leave_one_out, get()); }
  Validation validate(const Options& options = {}) const {
    return validation(lkr_model_validate, options.handle().get(), get());
  }

  std::vector<Index> outliers() const {
    return detail::read_list<Index>(lkr_model_outliers, get());
  }
  Vector distance(MatrixView x) const {
    Vector distances = detail::zeros(x.rows());
    at(x, lkr_model_distance, distances.data());
    return distances;
  }
  std::string dependence() const { return detail::read_text(lkr_model_dependence, get()); }
  std::string report(const Options& options = {}) const {
    return detail::read_text(lkr_model_report, options.handle().get(), get());
  }

  Moments moments(const Options& options = {}) const {
    Moments out;
    detail::check(lkr_model_moments(options.handle().get(), get(), &out.mean, &out.variance,
                                    &out.mean_error, &out.variance_error));
    return out;
  }
  Sobol sobol(const Options& options = {}) const {
    const Vector blank = detail::zeros(input_count());
    Sobol out{blank, blank, blank, blank};
    detail::check(lkr_model_sobol(options.handle().get(), get(), input_count(), out.first.data(),
                                  out.total.data(), out.first_error.data(),
                                  out.total_error.data()));
    return out;
  }
  SobolGroup sobol_group(const std::vector<Index>& inputs, const Options& options = {}) const {
    SobolGroup out;
    detail::check(lkr_model_sobol_group(
        options.handle().get(), get(), static_cast<Index>(inputs.size()), inputs.data(),
        &out.closed, &out.total, &out.closed_error, &out.total_error));
    return out;
  }
  Shapley shapley(const Options& options = {}) const {
    Shapley out{detail::zeros(input_count()), detail::zeros(input_count())};
    detail::check(lkr_model_shapley(options.handle().get(), get(), input_count(),
                                    out.effects.data(), out.errors.data()));
    return out;
  }
  bool samples_runs(const Options& options = {}) const {
    return detail::read_value<std::int32_t>(lkr_model_samples_runs, options.handle().get(),
                                            get()) != 0;
  }
  EffectCurve effect_curve(Index input) const {
    Index size = 0;
    detail::check(lkr_model_effect_curve(get(), input, 0, nullptr, nullptr, &size, nullptr));
    EffectCurve out{detail::zeros(size), detail::zeros(size)};
    out.is_joint = detail::read_value<std::int32_t>(lkr_model_effect_curve, get(), input, size,
                                                    out.x.data(), out.mean.data(), nullptr) != 0;
    return out;
  }
  std::vector<Direction> directions() const {
    std::vector<Direction> all;
    for (const std::string& text :
         detail::read_texts(detail::read_value<Index>(lkr_model_direction_count, get()),
                            lkr_model_direction_text, get())) {
      Vector weights = detail::zeros(input_count());
      auto flags = detail::zeros<std::int32_t>(input_count());
      const auto share =
          detail::read_value<double>(lkr_model_direction, get(), static_cast<Index>(all.size()),
                                     input_count(), weights.data(), flags.data());
      all.push_back({weights, {flags.begin(), flags.end()}, share, text});
    }
    return all;
  }

  Vector expected_improvement(MatrixView x, const Options& options = {}) const {
    Vector improvement = detail::zeros(x.rows());
    detail::check(lkr_model_expected_improvement(options.handle().get(), get(),
                                                 detail::code(x.layout()), x.rows(), x.cols(),
                                                 x.data(), x.stride(), improvement.data()));
    return improvement;
  }
  // Within the data's range, or within a box.
  Suggestion suggest(const Options& options = {}) const {
    return suggest_within(nullptr, nullptr, options);
  }
  Suggestion suggest(VectorView lower, VectorView upper, const Options& options = {}) const {
    detail::check_length(lower, input_count(), "lower");
    detail::check_length(upper, input_count(), "upper");
    return suggest_within(lower.data(), upper.data(), options);
  }
  // Several runs that can be made side by side.
  Advice advise(Index runs, const Options& options = {}) const {
    return advise_within(runs, nullptr, nullptr, options);
  }
  Advice advise(Index runs, VectorView lower, VectorView upper, const Options& options = {}) const {
    detail::check_length(lower, input_count(), "lower");
    detail::check_length(upper, input_count(), "upper");
    return advise_within(runs, lower.data(), upper.data(), options);
  }
  // Of a response `below` or `above` a limit (options).
  Probability probability(const Options& options) const {
    Probability out;
    detail::check(lkr_model_probability(options.handle().get(), get(), &out.value, &out.lower,
                                        &out.upper, &out.error, &out.outside));
    return out;
  }

  const lkr_model* get() const { return handle_.get(); }

 private:
  friend class Evaluator;
  friend class Learner;

  Model(lkr_model* handle, detail::Keep keep)
      : keep_(std::move(keep)), handle_(handle, lkr_model_free) {}

  std::pair<Index, Index> shape() const {
    std::pair<Index, Index> sizes;
    detail::check(lkr_model_shape(get(), &sizes.first, &sizes.second));
    return sizes;
  }
  template <class Function, class... Rest>
  void at(MatrixView x, Function function, Rest... rest) const {
    detail::check(function(get(), detail::code(x.layout()), x.rows(), x.cols(), x.data(),
                           x.stride(), rest...));
  }
  template <class Function, class... Handles>
  Validation validation(Function function, Handles... handles) const {
    const Index n = row_count();
    Validation out{detail::zeros(n), detail::zeros(n), 0};
    detail::check(function(handles..., n, out.residuals.data(), out.sd.data(), &out.q2));
    return out;
  }
  Suggestion suggest_within(const double* lower, const double* upper,
                            const Options& options) const {
    Suggestion out{detail::zeros(input_count()), 0};
    detail::check(lkr_model_suggest(options.handle(input_count()).get(), get(), input_count(),
                                    lower, upper, out.x.data(), &out.value));
    return out;
  }
  Advice advise_within(Index runs, const double* lower, const double* upper,
                       const Options& options) const {
    const Index d = input_count();
    return detail::take_advice(
        detail::read_value<lkr_advice*>(lkr_model_advise, options.handle(d).get(), get(), runs, d,
                                        lower, upper),
        runs, d);
  }

  detail::Keep keep_;
  std::shared_ptr<lkr_model> handle_;
};

}  // namespace lassokrig

#endif  // LASSOKRIG_MODEL_HPP
