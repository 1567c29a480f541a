#include <cmath>

#include "export/export.hpp"
#include "export/image.hpp"
#include "exported_run.h"
#include "storage/model_file.hpp"
#include "study_checks.hpp"
#include "suites.hpp"

namespace lkr::soak {
namespace {

// Another order of summation rounds in another way, and large weights magnify that.
constexpr double kRounding = 1e-5;

void require_near(double found, double expected, double unit, const char* what) {
  require(std::abs(found - expected) <= kRounding * (unit + std::abs(expected)),
          concat(what, " is ", format_exact(found), ", not ", format_exact(expected)));
}

// An sd near 0 is the root of a rounding error, so it is its square that must agree.
void require_near_sd(double found, double expected, double unit, const char* what) {
  require_near(std::pow(found / (unit + expected), 2), std::pow(expected / (unit + expected), 2),
               0.01, what);
}

void check_limits(const RandomStudy& study, const lassokrig::Model& model,
                  const lassokrig::Matrix& x) {
  const lassokrig::Result found =
      model.analyse("predict", study.points(x), {{"quantiles", {0.01, 0.99}}, {"paths", 2}});
  const Vector means = found.numbers("mean");
  require(
      std::ranges::equal(means, std::span(model.predict_responses(x).mean.data(), means.size())),
      "a table and an array are predicted differently");
  for (const std::string& name : found.names()) {
    const bool is_value =
        name == "mean" || name.starts_with("quantiles") || name.starts_with("paths");
    if (found.is_text(name)) continue;
    const Vector values = found.numbers(name);
    for (Index k = 0; k < length(values); ++k) {
      require(std::isfinite(values[k]), name + " is not finite");
      require(!is_value || (values[k] >= study.low && values[k] <= study.high),
              name + " passes a limit");
      require(name != "failure_chance" || (values[k] >= 0 && values[k] <= 1),
              "a chance of failure is no chance");
      require(!name.starts_with("quantiles") || k % 2 == 0 || values[k - 1] <= values[k],
              name + " do not rise");
    }
  }
}

void check_period(const RandomStudy& study, const lassokrig::Model& model, lassokrig::Matrix x) {
  const lassokrig::Matrix means = model.predict_responses(x).mean;
  for (Index i = 0; i < x.rows(); ++i) x(i, 0) -= 2 * study.input_units[0].size;
  const lassokrig::Matrix turned = model.predict_responses(x).mean;
  for (Index i = 0; i < x.rows(); ++i)
    require_near(turned(i, 0), means(i, 0), study.response_units.size, "the mean two periods on");
}

// Exported C and FMUs run this image. tests/export compiles them.
void check_evaluator_and_export(const RandomStudy& study, const lassokrig::Model& model,
                                const lassokrig::Matrix& x) {
  const Index r = model.response_count();
  const Index d = x.cols();
  lassokrig::Evaluator evaluator(model);
  const exporting::Image image = exporting::image_of(exporting::subject_of(
      decode_model(model.to_bytes(), {}), program::kMean | program::kJacobian | program::kSd));
  const lassokrig::Predictions expected = model.predict_responses(x);
  const lassokrig::Matrix slopes = model.response(0).predict_mean_gradient(x);
  const double unit = study.response_units.size;
  Vector mean(r), jacobian(r * d), sd(r), observed(r), bound(r), work(image.work);
  for (Index i = 0; i < x.rows(); ++i) {
    const auto compare = [&](const std::string& whose) {
      for (Index j = 0; j < r; ++j) {
        require_near(mean[j], expected.mean(i, j), unit, (whose + " mean").c_str());
        require_near_sd(sd[j], expected.sd(i, j), unit, (whose + " variance").c_str());
      }
      require_near(jacobian[0], slopes(i, 0), unit / study.input_units[0].size,
                   (whose + " slope").c_str());
    };
    const double* point = x.data() + i * d;
    evaluator.predict_into({point, d}, {mean, jacobian, sd, observed, bound});
    compare("the evaluator's");
    require_near_sd(observed[0], expected.sd_observed(i, 0), unit, "the observed variance");
    require(bound[0] >= sd[0], "the bound is below the sd");
    run_exported(image.code.data(), image.numbers.data(), work.data(), point, mean.data(),
                 jacobian.data(), sd.data());
    compare("the exported");
  }
}

}  // namespace

void check_predictions(const RandomStudy& study, const lassokrig::Model& model,
                       const lassokrig::Matrix& x) {
  const std::string change = change_by_saving(model, study.points(x));
  require(change.empty(), "saving changes " + change);
  check_limits(study, model, x);
  if (study.is_periodic) check_period(study, model, x);
  try {
    check_evaluator_and_export(study, model, x);
  } catch (const lassokrig::Error& error) {
    if (std::string_view(error.what()).find("nearest rows") == std::string_view::npos) throw;
  }
}

}  // namespace lkr::soak
