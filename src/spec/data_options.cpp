#include "spec/data_options.hpp"

#include <numbers>
#include <set>

#include "basis/input_texts.hpp"
#include "data/circle.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

Texts parse_levels(const std::string& list, const std::string& input) {
  if (trim(list).empty()) return {};
  Texts levels = split_list(list);
  if (length(levels) > kMostLevels) {
    fail_about({.column = input}, Status::limit, "input ", cited(input), " has ", levels.size(),
               " levels, but the limit is ", kMostLevels,
               ": merge rare levels, or leave the input out");
  }
  std::set<std::string_view> seen;
  for (const std::string& level : levels) {
    if (!level.empty() && seen.insert(level).second) continue;
    fail_option(
        "levels", "gives input ", cited(input),
        level.empty() ? " a level without a name" : concat(" the level ", cited(level), " twice"));
  }
  return levels;
}

// A number, or a multiple of pi such as 2pi.
std::optional<double> parse_period(std::string_view text) {
  if (!text.ends_with("pi")) return parse_real(text);
  text = trim(text.substr(0, text.size() - 2));
  if (text.size() > 1 && text.ends_with('*')) text.remove_suffix(1);
  const std::optional<double> times = text.empty() ? 1 : parse_real(trim(text));
  return times ? std::optional(*times * std::numbers::pi) : std::nullopt;
}

// The option lists them row after row, and within a row response after response.
std::vector<Matrix> gradients_from(const Options& options, const Dataset& data) {
  const Index d = data.x.cols();
  const Index width = d * data.responses();
  const Vector values = options.reals_per("gradients", data.rows() * width,
                                          data.responses() == 1 ? "input value" : "derivative");
  std::vector<Matrix> gradients;
  for (Index j = 0; !values.empty() && j < data.responses(); ++j)
    gradients.push_back(Points(&values[j * d], data.rows(), d, width, 1).to_matrix());
  return gradients;
}

Matrix failed_runs_from(const Options& options, Index inputs) {
  const Vector values = options.reals("failed_runs");
  if (length(values) % inputs != 0) {
    fail_option("failed_runs", "has ", counted(length(values), "value"), ", which is not ", inputs,
                " for each run");
  }
  return Points(values.data(), length(values) / inputs, inputs, inputs, 1).to_matrix();
}

Texts response_names_from(const Options& options, Index responses) {
  options.forbid_together("response_names", "response_name");
  Texts names = options.texts("response_names");
  if (names.empty() && responses == 1) return {options.text("response_name")};
  if (options.is_set("response_name") && responses > 1) {
    fail_option("response_name", "is for one response: set 'response_names'");
  }
  if (names.empty()) {
    for (Index j = 1; j <= responses; ++j) names.push_back(concat('y', j));
  }
  if (length(names) != responses) {
    fail_option("response_names", "has ", counted(length(names), "name"), ", but the table has ",
                counted(responses, "response"));
  }
  std::set<std::string_view> seen;
  for (const std::string& name : names) {
    if (!trim(name).empty() && seen.insert(name).second) continue;
    fail_option("response_names", "holds ",
                trim(name).empty() ? "an empty name" : cited(name) + " twice");
  }
  return names;
}

// `row` is what a message calls one.
void add_row_options(const Options& options, Dataset& data, std::string_view row = "row") {
  const auto take = [](const char* name, auto given, auto& place) {
    if (given.empty()) return;
    if (!place.empty()) fail_option(name, "would be ignored, since the table's columns give it");
    place = std::move(given);
  };
  const Vector noise = options.reals_per("noise", data.rows(), row, true);
  take("noise", std::vector<Vector>(noise.empty() ? 0 : data.responses(), noise), data.noise);
  take("gradients", gradients_from(options, data), data.gradients);
  take("fidelity", options.reals_per("fidelity", data.rows(), row), data.fidelity);
  take("fold_ids", options.reals_per("fold_ids", data.rows(), row), data.folds);
  const Matrix failed = failed_runs_from(options, data.x.cols());
  data.failed = data.failed.rows() == 0 ? failed : stack_rows(data.failed, failed);
}

}  // namespace

void add_periods(const Options& options, Variables& inputs) {
  for (const std::string_view item : options.texts("periodic")) {
    const std::size_t equals = item.rfind('=');
    if (equals == std::string_view::npos)
      fail_option("periodic", "holds ", cited(item),
                  ": write an input and its period, as in angle=360");
    const std::string_view name = trim(item.substr(0, equals));
    const Index j = place_in_option("periodic", name, inputs.names, "input");
    const double period = parse_period(trim(item.substr(equals + 1))).value_or(NAN);
    if (!(period >= kPeriods.low && period <= kPeriods.high)) {
      fail_option("periodic", "holds ", cited(item), ", but a period is a number from ",
                  kPeriods.low, " to ", kPeriods.high, ", such as 360 or 2pi");
    }
    if (!inputs.levels[j].empty())
      fail_option("periodic", "names ", cited(name), ", which is a category and so has no period");
    if (inputs.period(j) > 0) fail_option("periodic", "names ", cited(name), " twice");
    inputs.periods.resize(inputs.count());
    inputs.periods[j] = period;
  }
}

Variables variables_from(const Options& options, Index inputs) {
  Variables variables{options.input_names(inputs), std::vector<Texts>(inputs)};
  const Texts lists = options.texts("levels");
  if (!lists.empty() && length(lists) != inputs) {
    fail_option("levels", "has ", counted(length(lists), "item"), ", but the table has ",
                counted(inputs, "input"),
                ": give each input its list of levels, or an empty item if it is numeric");
  }
  for (Index j = 0; j < length(lists); ++j)
    variables.levels[j] = parse_levels(lists[j], variables.names[j]);
  add_periods(options, variables);
  return variables;
}

Dataset dataset_from(const Options& options, Matrix x, Matrix y) {
  Texts names = response_names_from(options, y.cols());
  Variables inputs = variables_from(options, x.cols());
  Dataset data{std::move(inputs), std::move(x), std::move(names), std::move(y)};
  add_row_options(options, data);
  return data;
}

Dataset dataset_from(const Options& options, Runs runs) {
  for (const char* name : {"input_names", "levels"}) {
    if (options.is_set(name))
      fail_option(name, "would be ignored, since the table's columns give it");
  }
  Dataset data{{std::move(runs.signature.inputs), std::move(runs.signature.levels)},
               std::move(runs.x),
               std::move(runs.signature.responses),
               std::move(runs.y),
               std::move(runs.noise),
               std::move(runs.gradients),
               std::move(runs.fidelity),
               std::move(runs.folds),
               std::move(runs.failed)};
  if (!data.has_any_noise()) data.noise.clear();
  if (!data.has_any_gradients()) data.gradients.clear();
  add_periods(options, data.inputs);
  data.outcomes = std::move(runs.signature.outcomes);
  data.places = std::move(runs.rows);
  add_row_options(options, data);
  return data;
}

Dataset more_runs_from(const Options& options, const Dataset& like, Matrix x, Matrix y) {
  Dataset more{like.inputs, std::move(x), like.names, std::move(y)};
  add_row_options(options, more, "new row");
  return more;
}

Options with_family_of(const Dataset& data, Options options) {
  if (length(data.outcomes) == data.responses() && options.is("family", "auto") &&
      !options.is("method", "sparse"))
    options.set("family", "binomial");
  return options;
}

Options without_data(Options options) {
  for (const char* name : {"input_names", "response_name", "response_names", "levels", "gradients",
                           "fidelity", "fold_ids", "failed_runs", "periodic"}) {
    options.unset(name);
  }
  if (options.text("noise").empty()) options.unset("noise");
  return options;
}

}  // namespace lkr
