// The first line names a call, starting with its scope, and each other is NAME=VALUE. Any options
// are refused, or give a result that keeps every promise.
#include <array>
#include <cmath>
#include <string>

#include "checks.hpp"
#include "option_lines.hpp"

using namespace lkr::fuzz;

namespace {

constexpr std::int64_t kRows = 8;
constexpr std::int64_t kInputs = 2;
// The second input is whole, so that it can stand for a category.
constexpr std::array<double, kRows* kInputs> kX = {0.1, 2.0, 0.9, 7.0, 0.4, 1.0, 0.6, 9.0,
                                                   0.2, 6.0, 0.8, 3.0, 0.5, 5.0, 0.3, 8.0};
constexpr std::array<double, kRows> kY = {0.3, 7.1, 0.6, 5.9, 1.1, 2.8, 2.4, 2.6};
constexpr std::int64_t kResponses = 2;
constexpr std::array<double, kRows* kResponses> kYs = {0.3, 4, 7.1, -2, 0.6, 3, 5.9, 0,
                                                       1.1, 2, 2.8, 1,  2.4, 1, 2.6, 5};
constexpr std::array<double, kInputs> kLower = {0, 1};
constexpr std::array<double, kInputs> kUpper = {1, 9};

std::int32_t bowl(void* /*user*/, std::int64_t /*d*/, const double* x, double* value) {
  *value = x[0] * x[0] + std::abs(x[1] - 2);
  return 0;
}

const lkr_model* fitted_model() {
  static const lkr_model* const model = [] {
    lkr_options* options = nullptr;
    lkr_model* fitted = nullptr;
    lkr_options_create(&options);
    lkr_options_set(options, "method", "ordinary");
    lkr_options_set(options, "optimizer", "local");
    lkr_options_set(options, "noise", "0.01");
    lkr_model_fit(options, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0, kY.data(), &fitted);
    lkr_options_free(options);
    require(fitted != nullptr, "a plain table can be fitted");
    return fitted;
  }();
  return model;
}

const lkr_model* model_of_responses() {
  static const lkr_model* const model = [] {
    lkr_model* fitted = nullptr;
    lkr_model_fit_responses(nullptr, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0, kResponses,
                            kYs.data(), 0, &fitted);
    require(fitted != nullptr, "two responses can be fitted");
    return fitted;
  }();
  return model;
}

lkr_status make_handle(const std::string& call, const lkr_options* options) {
  lkr_model* model = nullptr;
  lkr_path* path = nullptr;
  lkr_basis* basis = nullptr;
  lkr_status status = LKR_OK;
  if (call == "path" || call == "path_cv") {
    status = (call == "path" ? lkr_path_fit : lkr_path_cross_validate)(
        options, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0, kY.data(), &path);
  } else if (call == "basis") {
    status = lkr_basis_create(options, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0, &basis);
  } else if (call == "extend") {
    status = lkr_model_extend(options, fitted_model(), LKR_ROW_MAJOR, 1, kInputs, kUpper.data(), 0,
                              kY.data(), &model);
  } else if (call.ends_with(" responses")) {
    status = lkr_model_fit_responses(options, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0,
                                     kResponses, kYs.data(), 0, &model);
  } else {
    status = lkr_model_fit(options, LKR_ROW_MAJOR, kRows, kInputs, kX.data(), 0, kY.data(), &model);
  }
  if (model != nullptr) exercise(model);
  if (path != nullptr) exercise(path);
  if (basis != nullptr) exercise(basis);
  return status;
}

lkr_status advise(const lkr_options* options, double* out) {
  constexpr std::int64_t kRuns = 2;
  lkr_advice* advice = nullptr;
  const lkr_status status =
      lkr_model_advise(options, model_of_responses(), kRuns, kInputs, nullptr, nullptr, &advice);
  if (status != LKR_OK) return status;
  require(succeeded(lkr_advice_runs(advice, LKR_ROW_MAJOR, kRuns, kInputs, out, nullptr, nullptr,
                                    nullptr)),
          "advice has runs");
  double* optimum = out + kRuns * kInputs;
  succeeded(lkr_advice_optimum(advice, kInputs, optimum, optimum + kInputs, optimum + kInputs + 1,
                               nullptr));
  lkr_advice_free(advice);
  return status;
}

lkr_status find_probability(const lkr_options* options, double* out) {
  const lkr_status status =
      lkr_model_probability(options, fitted_model(), &out[1], &out[0], &out[2], &out[3], &out[4]);
  require(status != LKR_OK || (0 <= out[0] && out[0] <= out[1] && out[1] <= out[2] && out[2] <= 1),
          "a probability lies in its interval");
  return status;
}

lkr_status run(const std::string& call, const lkr_options* options, double* out) {
  if (call == "minimize") {
    return lkr_minimize(options, bowl, nullptr, kInputs, kLower.data(), kUpper.data(), out, nullptr,
                        nullptr, nullptr);
  }
  if (call == "suggest") {
    return lkr_model_suggest(options, fitted_model(), kInputs, nullptr, nullptr, out,
                             out + kInputs);
  }
  if (call == "suggest responses") return advise(options, out);
  if (call == "probability") return find_probability(options, out);
  if (call == "design") {
    return lkr_latin_hypercube(options, LKR_ROW_MAJOR, kRows / kInputs, kInputs, nullptr, nullptr,
                               out);
  }
  if (call == "sobol shapley")
    return lkr_model_shapley(options, fitted_model(), kInputs, out, out + kInputs);
  if (call == "sobol") {
    return lkr_model_sobol(options, fitted_model(), kInputs, out, out + kInputs, nullptr, nullptr);
  }
  if (call == "validate") {
    return lkr_model_validate(options, fitted_model(), kRows, out, nullptr, nullptr);
  }
  return make_handle(call, options);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  std::string text(bytes, bytes + size);
  const std::string call = take_until(text, '\n');
  const OptionLines options(text);
  std::array<double, kRows> out{};
  if (options.are_set() && succeeded(run(call, options.get(), out.data()))) {
    for (const double value : out) require(std::isfinite(value), "results are finite");
  }
  return 0;
}
