// A model's errors on a test table, in cross-validation, or with each row left out.
#include <functional>

#include "analysis/accuracy.hpp"
#include "analysis/description.hpp"
#include "catalogue/basic.hpp"
#include "fit/validation.hpp"
#include "support/error.hpp"
#include "table/column_values.hpp"

namespace lkr {
namespace {

// Each has a column for each response.
struct Errors {
  Matrix observed;
  Matrix residuals;
  Matrix sd;

  Errors(Index rows, Index responses)
      : observed(rows, responses), residuals(rows, responses), sd(rows, responses) {}
};

Errors on_training_rows(const ResponseSet& set, const std::vector<Residuals>& found) {
  Errors held(set.training().given().rows(), set.count());
  for (Index j = 0; j < set.count(); ++j) {
    std::ranges::copy(set.values(j), held.observed.col(j).begin());
    std::ranges::copy(found[j].values, held.residuals.col(j).begin());
    std::ranges::copy(found[j].deviations, held.sd.col(j).begin());
  }
  return held;
}

Errors on_test_table(const Request& request) {
  for (const char* name : {"folds", "fold_ids"}) {
    if (request.options.is_set(name)) fail_option(name, "does not apply to a test table");
  }
  const ResponseSet& set = *request.model;
  const Signature signature = signature_of(set);
  const Matrix x = points_of(*request.table, signature);
  Errors held(x.rows(), set.count());
  held.observed = responses_of(*request.table, signature);
  if (std::ranges::all_of(held.observed.values(), [](double y) { return std::isnan(y); })) {
    fail(Status::data, "the test table has no rows with a response");
  }
  set.predict(x, held.residuals, Matrix(0, set.count()), held.sd, request.context);
  std::ranges::transform(held.observed.values(), held.residuals.values(), held.residuals.data(),
                         std::minus());
  return held;
}

Result figures_of(const Texts& responses, const std::vector<Accuracy>& parts) {
  const Accuracy all = pooled_accuracy(parts);
  Result result;
  result.add("by_response.response", responses);
  const auto add = [&](const char* name, const auto& figure) {
    std::vector<std::decay_t<decltype(std::invoke(figure, all))>> each;
    each.reserve(parts.size());
    for (const Accuracy& part : parts) each.push_back(std::invoke(figure, part));
    result.add(name, std::invoke(figure, all));
    result.add({"by_response", name}, each);
  };
  add("rows", &Accuracy::rows);
  add("q2", &Accuracy::q2);
  add("rmse", &Accuracy::rmse);
  add("relative_rmse", &Accuracy::relative_rmse);
  add("max_error", &Accuracy::max_error);
  add("coverage", &Accuracy::coverage);
  if (std::ranges::any_of(parts, &Accuracy::is_of_trials)) add("brier", &Accuracy::brier);
  add("verdict", &Accuracy::verdict);
  return result;
}

Result scored(const Texts& responses, Errors held) {
  std::vector<Accuracy> parts;
  parts.reserve(responses.size());
  for (Index j = 0; j < length(responses); ++j) {
    parts.push_back(accuracy_of(held.observed.col(j), held.residuals.col(j), held.sd.col(j)));
  }
  Result result = figures_of(responses, parts);
  add_by_response(result, "observed", std::move(held.observed));
  add_by_response(result, "residuals", std::move(held.residuals));
  add_by_response(result, "sd", std::move(held.sd));
  return result;
}

}  // namespace

Result validate_model(const Request& request) {
  const ResponseSet& set = *request.model;
  if (request.table != nullptr) return scored(set.names(), on_test_table(request));
  return scored(set.names(),
                on_training_rows(set, validate_responses(set, request.options, request.context)));
}

Result score_residuals(const Request& request) {
  const Frame& table = *request.table;
  const auto numbers = [&](const char* name) -> const Column& {
    const Column& column = table.at(name, "needed for a score");
    if (column.has_texts())
      fail_about({.column = name}, Status::data, "column ", cited(name), " must hold numbers");
    return column;
  };
  const Column& observed = numbers("observed");
  const Column& residuals = numbers("residuals");
  const Column& sd = numbers("sd");
  const Column* response = table.find("response");
  const Texts names = response != nullptr ? levels_of(*response) : Texts{"y"};
  const Vector owners = response != nullptr ? input_values(*response, names) : Vector(table.rows());
  std::vector<Indices> groups(names.size());
  for (Index row = 0; row < table.rows(); ++row) {
    if (std::isnan(residuals.values[row])) continue;
    require_present(observed, row, observed.values[row]);
    require_present(sd, row, sd.values[row]);
    groups[static_cast<Index>(owners[row])].push_back(row);
  }
  std::vector<Accuracy> parts;
  parts.reserve(groups.size());
  for (const Indices& rows : groups) {
    parts.push_back(accuracy_of(select(observed.values, rows), select(residuals.values, rows),
                                select(sd.values, rows)));
  }
  return figures_of(names, parts);
}

Result leave_each_out(const Request& request) {
  const ResponseSet& set = *request.model;
  const std::vector<Residuals> found =
      request.description != nullptr
          ? std::vector{request.description->leave_one_out(request.context)}
          : set.leave_one_out(request.context);
  return scored(set.names(), on_training_rows(set, found));
}

}  // namespace lkr
