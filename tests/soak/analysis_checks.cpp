#include <array>
#include <cmath>

#include "study_checks.hpp"
#include "suites.hpp"

namespace lkr::soak {
namespace {

using lassokrig::Model, lassokrig::Result;

bool is_rising(std::initializer_list<double> values) {
  return std::ranges::is_sorted(values) &&
         std::ranges::none_of(values, [](double value) { return std::isnan(value); });
}

Texts ranges_of(const RandomStudy& study) {
  Texts ranges;
  for (Index k = 0; k < study.numeric_inputs(); ++k) {
    ranges.push_back(concat(study.inputs[k], '=', format_exact(study.input_units[k].from_plain(0)),
                            ':', format_exact(study.input_units[k].from_plain(1))));
  }
  return ranges;
}

void require_in_range(const RandomStudy& study, Index input, const Vector& values) {
  const RandomStudy::Units& units = study.input_units[input];
  for (const double value : values)
    require(is_rising({units.from_plain(0), value, units.from_plain(1)}), "a run is out of range");
}

// Over a given sample, the figures follow from the predictions there.
void check_propagation(const RandomStudy& study, const Model& whole, Random& random) {
  const Model model = whole.response(0);
  const lassokrig::Matrix x = study.design(20, random);
  const Vector means = model.predict_mean(x);
  const auto [least, most] = std::ranges::minmax(means);
  const double rounding = 1e-9 * (std::abs(least) + std::abs(most));
  for (const bool is_sampled : {false, true}) {
    lassokrig::Options options = {{"samples", 256}, {"threads", 1}};
    if (is_sampled) options.set("input_samples", Vector(x.data(), x.data() + x.rows() * x.cols()));
    const Result found = model.propagate(options);
    const Vector ends = found.numbers("quantiles");
    require(is_rising({study.low, ends[0], ends[1], ends[2], study.high}), "quantiles do not rise");
    require(
        is_rising({found.number("lower.mean"), found.number("mean"), found.number("upper.mean")}),
        "the propagated mean is outside its interval");
    require(!is_sampled || is_rising({least - rounding, ends[0], ends[2], most + rounding}),
            "a quantile is outside the sample's predictions");
  }
}

void check_probability(const RandomStudy& study, const Model& model, Random& random) {
  const double limit = study.truth(study.design(1, random), 0, 0);
  const Result found = model.analyse(
      "probability", {{"failure", Texts{study.responses[0] + '>' + format_exact(limit)}},
                      {"relative_error", 0.3},
                      {"threads", 1}});
  require(
      is_rising({0, found.number("lower"), found.number("probability"), found.number("upper"), 1}),
      "a probability is outside its interval");
}

// The first input is the parameter.
void check_calibration(const RandomStudy& study, const Model& model, Random& random) {
  lassokrig::Matrix x = study.design(3, random);
  Vector values;
  for (Index i = 0; i < x.rows(); ++i) {
    x(i, 0) = x(0, 0);
    values.push_back(study.truth(x, i, 0) + 0.02 * study.response_units.size * random.normal());
  }
  lassokrig::Table field = study.points(x);
  field.set_role(study.inputs[0], "ignored").add(study.responses[0], values);
  const Result found = model.calibrate(field, {{"parameters", Texts{study.inputs[0]}},
                                               {"correlations", "none"},
                                               {"draws", 500},
                                               {"threads", 1}});
  const auto figure = [&](const char* name) {
    return found.number(concat("parameters.", study.inputs[0], '.', name));
  };
  require(is_rising({figure("lower"), figure("median"), figure("upper")}) && figure("sd") >= 0 &&
              std::isfinite(figure("mean")),
          "a posterior is out of order");
}

lassokrig::Options goals_of(const RandomStudy& study) {
  Texts objectives = {"min:" + study.responses[0]};
  if (study.responses.size() > 1) objectives.push_back("max:" + study.responses[1]);
  return {{"objectives", objectives}, {"ranges", ranges_of(study)}, {"count", 2}, {"threads", 1}};
}

void check_front(const RandomStudy& study, const Model& model, Random& /*random*/) {
  const bool has_two = study.responses.size() > 1;
  const Result found = has_two ? model.front(goals_of(study).set("count", 6))
                               : model.analyse("suggest", goals_of(study));
  require_in_range(study, 0, found.numbers("points." + study.inputs[0]));
  const lassokrig::Matrix means = found.matrix("mean");
  const lassokrig::Matrix expected = model.predict_responses(found.matrix("x")).mean;
  for (Index i = 0; i < means.rows(); ++i) {
    require(std::abs(means(i, 0) - expected(i, 0)) <=
                1e-6 * (study.response_units.size + std::abs(expected(i, 0))),
            "a point's mean is not the model's");
    for (Index k = 0; has_two && k < means.rows(); ++k)
      require(means(k, 0) >= means(i, 0) || means(k, 1) <= means(i, 1), "a point is beaten");
  }
}

void check_ask_and_tell(const RandomStudy& study, const Model& /*model*/, Random& random) {
  const lassokrig::Matrix x = study.design(random.below(16), random);
  Texts ranges = ranges_of(study);
  if (!study.levels.empty())
    ranges.push_back(concat(study.inputs.back(), '=', join(study.as_for_ask().levels, ",")));
  const lassokrig::Table runs = study.as_for_ask().runs(x, random, true);
  lassokrig::Options options = goals_of(study).set("ranges", ranges);
  const Result told = lassokrig::tell(runs, options);
  require(told.number("succeeded") + told.number("failed") == static_cast<double>(x.rows()),
          "tell loses a run");
  const Vector asked = lassokrig::ask(runs, options).numbers("runs." + study.inputs[0]);
  require(asked.size() == 2, "ask gives another number of runs");
  require_in_range(study, 0, asked);
}

void check_validation_and_report(const RandomStudy& /*study*/, const Model& model,
                                 Random& /*random*/) {
  const Result found = model.analyse("validate", {{"folds", 3}, {"threads", 1}});
  require(is_rising({0, found.number("coverage"), 1}) && found.number("rmse") >= 0,
          "a validation is out of order");
  require(model.report({{"samples", 16}, {"threads", 1}}).find("nan") == std::string::npos,
          "the report is not finite");
}

}  // namespace

void check_an_analysis(const RandomStudy& study, const Model& model, Random& random) {
  constexpr auto kChecks = std::to_array<std::pair<const char*, decltype(&check_front)>>(
      {{"propagate", check_propagation},
       {"probability", check_probability},
       {"calibrate", check_calibration},
       {"front", check_front},
       {"ask", check_ask_and_tell},
       {"validate", check_validation_and_report}});
  const auto& [name, check] = kChecks.at(random.below(kChecks.size()));
  try {
    check(study, model, random);
  } catch (const std::exception& error) {
    throw std::runtime_error(concat(name, ": ", error.what()));
  }
}

}  // namespace lkr::soak
