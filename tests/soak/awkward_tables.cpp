// One response of an awkward table, under every method.
#include <cmath>
#include <cstring>

#include "random_case.hpp"
#include "suites.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr::soak {
namespace {

using lassokrig::Model;

void check_model(const Model& model, const lassokrig::Matrix& queries) {
  const lassokrig::Prediction found = model.predict(queries);
  const lassokrig::Gradient slopes = model.predict_gradient(queries);
  const lassokrig::Matrix paths = model.sample(queries, 1);
  for (Index q = 0; q < queries.rows(); ++q) {
    require(std::isfinite(found.mean[q] + found.sd_observed[q]), "a prediction is not finite");
    require(found.sd[q] >= 0 && found.sd[q] <= found.sd_observed[q], "an sd is out of order");
    require(std::isfinite(slopes.mean(q, 0) + slopes.sd(q, 0)), "a gradient is not finite");
    require(std::isfinite(paths(q, 0)), "a sample path is not finite");
  }
  const std::string summary = model.summary();
  for (const char* word : {" nan", "-nan", " inf ", " inf,", " inf\n", "-inf"}) {
    require(summary.find(word) == std::string::npos, "the summary is not finite");
  }
  const lassokrig::Prediction loaded = Model::from_bytes(model.to_bytes()).predict(queries);
  require(loaded.mean == found.mean && loaded.sd == found.sd, "the loaded model differs");
}

// Noise on a logarithm has a tail that no multiple of sd_observed bounds.
bool has_skewed_noise(const Model& model) {
  std::int32_t sign = 0;
  double shift = 0;
  lkr_model_response_transform(model.get(), 0, &sign, &shift);
  return sign != 0 && model.members()[0].noise() > 0;
}

// The root mean square, free of overflow.
double size_of(const lassokrig::Vector& values) {
  return std::hypot(mean_of(values), deviation_of(values));
}

// Where a model misses its own rows it must say so, by its sd or in a warning. One row of n can be
// sqrt(n) standard deviations out.
void check_honesty(const Model& model, const Case& drawn) {
  if (has_skewed_noise(model)) return;
  const auto [x, y] = model.data();
  const lassokrig::Prediction found = model.predict(x);
  const auto [low, high] = std::minmax_element(y.begin(), y.end());
  // A constant response with slopes is rounded at the size of the process that has those slopes.
  const bool has_only_slopes = *high == *low && drawn.has_gradients;
  const double size = has_only_slopes ? size_of(model.predict(drawn.fresh).sd) : 0;
  const double rounding = 2e-3 * (*high - *low) + 1e-14 * (std::abs(*high) + size);
  const double most = 3 * std::sqrt(static_cast<double>(x.rows()));
  for (const std::string& warning : model.warnings()) {
    if (warning.find("does not pass through") != std::string::npos) return;
  }
  for (Index i = 0; i < x.rows(); ++i) {
    require(std::abs(found.mean[i] - y[i]) <= rounding + most * found.sd_observed[i],
            "the model is sure of a value that its own row denies");
  }
}

double error_of(lassokrig::Vector mean, const lassokrig::Vector& truth) {
  for (std::size_t i = 0; i < mean.size(); ++i) mean[i] -= truth[i];
  return size_of(mean);
}

// A large error is no fault if the model owns up to it, or if plain Kriging does no better.
void check_answers(const Model& model, const Case& drawn) {
  const lassokrig::Prediction found = model.predict(drawn.fresh);
  const double error = error_of(found.mean, drawn.truth);
  const double rounding = 1e-3 * deviation_of(drawn.truth) + 1e-12 * size_of(drawn.truth);
  const double sd = size_of(found.sd_observed);
  if (error <= kFarAbove * std::max(sd, rounding)) return;
  const auto [x, y] =
      drawn.has_cheap_rows ? model.data() : decltype(model.data()){drawn.x, drawn.y};
  const double plain =
      error_of(Model::fit(x, y, drawn.plain).predict(drawn.fresh).mean, drawn.truth);
  if (error <= kFarAbove * plain) return;
  throw std::runtime_error(concat("the error on fresh points is ", format_digits(error / sd, 2),
                                  " times the sd and ", format_digits(error / plain, 2),
                                  " times plain Kriging's"));
}

void check_diagnostics(const Model& model, const Case& drawn) {
  const lassokrig::Matrix runs = model.response(0).data().x;
  for (const lassokrig::Matrix* x : {&runs, &drawn.fresh}) {
    for (const double distance : model.response(0).distance(*x)) {
      require(distance >= 0 && std::isfinite(distance), "a distance is not finite");
      require(x != &runs || distance < 1e-6, "a run is far from itself");
    }
  }
  const std::string page = model.report({{"samples", 16}});
  require(page.find("nan") == std::string::npos, "the report is not finite");
}

bool is_a_row_of(const lassokrig::Matrix& x, lassokrig::MatrixView point) {
  for (Index i = 0; i < x.rows(); ++i) {
    if (std::equal(point.data(), point.data() + x.cols(), x.data() + i * x.cols())) return true;
  }
  return false;
}

// False if the table is rightly refused.
bool run(const Case& drawn) {
  try {
    const Model whole = drawn.responses.cols() > 0
                            ? Model::fit_responses(drawn.x, drawn.responses, drawn.options)
                            : Model::fit(drawn.x, drawn.y, drawn.options);
    const Model model = whole.response(0);
    check_model(model, drawn.queries);
    check_honesty(model, drawn);
    const lassokrig::MatrixView point(drawn.queries.data() + 5 * drawn.x.cols(), 1, drawn.x.cols());
    if (!is_a_row_of(drawn.x, point)) {
      const double* first_row =
          whole.response_count() > 1 ? drawn.responses.data() : drawn.y.data();
      const lassokrig::MatrixView again(first_row, 1, whole.response_count());
      // An input may be constant in the best rows alone, and only a refit can then take it up.
      const int refit = drawn.has_cheap_rows || drawn.x.rows() % 2 == 1 ? 1 : 0;
      check_model(whole.extend_responses(point, again, {{"refit", refit}}).response(0),
                  drawn.queries);
    }
    if (drawn.x.rows() % 3 == 0) check_diagnostics(whole, drawn);
    check_answers(model, drawn);
    return true;
  } catch (const lassokrig::Error& error) {
    const bool disagree = std::strstr(error.what(), "have the same inputs but") != nullptr;
    if (error.status() == LKR_ERROR_DATA && disagree && drawn.forbids_noise) return false;
    const bool is_lone = std::strstr(error.what(), "at least 2 different points") != nullptr;
    if (error.status() == LKR_ERROR_DATA && is_lone && drawn.has_cheap_rows) return false;
    const auto is_tiny = [](double value) { return std::abs(value) < 1e-130; };
    const bool past_limit = std::all_of(drawn.y.begin(), drawn.y.end(), is_tiny);
    if (error.status() == LKR_ERROR_DATA && past_limit) return false;
    throw;
  }
}

}  // namespace

bool try_awkward_table(std::int64_t number, const Announce& announce) {
  const Case drawn = random_case(number);
  announce(drawn.description);
  return run(drawn);
}

}  // namespace lkr::soak
