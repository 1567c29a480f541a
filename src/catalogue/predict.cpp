// Predictions at the rows of a table whose columns go by name.
#include "analysis/description.hpp"
#include "analysis/set_description.hpp"
#include "catalogue/basic.hpp"
#include "model/response_set.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

class Outputs {
 public:
  Outputs(const Options& options, bool has_failed_runs) : names_(options.texts("outputs")) {
    const Texts known = {"mean",        "sd",         "sd_observed", "gradient",
                         "sd_gradient", "covariance", "distance",    "failure_chance"};
    if (names_.empty()) {
      names_.assign(known.begin(), known.begin() + 3);
      if (has_failed_runs) names_.push_back(known.back());
    }
    for (const std::string& name : names_) {
      if (std::ranges::find(known, name) != known.end()) continue;
      fail_option("outputs", "holds ", cited(name), ", but takes ", join(known, ", "));
    }
  }

  bool has(std::string_view name) const { return std::ranges::find(names_, name) != names_.end(); }

 private:
  Texts names_;
};

void add_moments(const ResponseSet& set, const Matrix& x, const Outputs& outputs,
                 const Context& context, Result& result) {
  if (!outputs.has("mean") && !outputs.has("sd") && !outputs.has("sd_observed")) return;
  Matrix mean(x.rows(), set.count());
  Matrix sd(outputs.has("sd") ? x.rows() : 0, set.count());
  Matrix observed(outputs.has("sd_observed") ? x.rows() : 0, set.count());
  set.predict(x, mean, sd, observed, context);
  if (outputs.has("mean")) add_by_response(result, "mean", std::move(mean));
  if (outputs.has("sd")) add_by_response(result, "sd", std::move(sd));
  if (outputs.has("sd_observed")) add_by_response(result, "sd_observed", std::move(observed));
}

// `all` has the columns of one response after those of another.
void add_column_blocks(const ResponseSet& set, const Key& key, ConstView all, Result& result) {
  const Index width = all.cols() / set.count();
  for (Index j = 0; j < set.count(); ++j) {
    result.add(key_of_response(set, key, j), Matrix(all.block(0, j * width, all.rows(), width)));
  }
}

void add_quantiles(const ResponseSet& set, const Matrix& x, const Vector& probabilities,
                   const Context& context, Result& result) {
  Matrix of_function(x.rows(), set.count() * length(probabilities));
  Matrix of_observed(x.rows(), of_function.cols());
  set.quantiles(x, probabilities, of_function, of_observed, context);
  add_column_blocks(set, "quantiles", of_function, result);
  add_column_blocks(set, "quantiles_observed", of_observed, result);
}

void add_gradients(const ResponseSet& set, const Matrix& x, const Outputs& outputs,
                   const Context& context, Result& result) {
  Matrix of_mean(outputs.has("gradient") ? x.rows() : 0, set.count() * x.cols());
  Matrix of_sd(outputs.has("sd_gradient") ? x.rows() : 0, of_mean.cols());
  if (of_mean.rows() + of_sd.rows() > 0) set.gradients(x, of_mean, of_sd, context);
  if (outputs.has("gradient")) add_column_blocks(set, "gradient", of_mean, result);
  if (outputs.has("sd_gradient")) add_column_blocks(set, "sd_gradient", of_sd, result);
}

void add_paths(const ResponseSet& set, const Matrix& x, const Options& options,
               const Context& context, Result& result) {
  const Index count = options.integer("paths");
  const Matrix all =
      x.rows() == 0 ? Matrix(0, count) : set.sample(x, options.seed(), count, context);
  for (Index j = 0; j < set.count(); ++j) {
    result.add(key_of_response(set, "paths", j),
               Matrix(all.view().block(j * x.rows(), 0, x.rows(), count)));
  }
}

void add_distances(const RunDistance& distance, const Training& runs, const Matrix& x,
                   const Context& context, Result& result) {
  // In units of the runs' spacing.
  constexpr double kExtrapolatesBeyond = 2;
  Vector distances(x.rows());
  distance.measure(x, distances, context);
  std::vector<bool> extrapolates;
  for (const double value : distances) extrapolates.push_back(value > kExtrapolatesBeyond);
  // With many inputs the runs lie so far apart that one input may leave its range unnoticed.
  constexpr double kRangeMargin = 0.1;
  const auto& ranges = runs.ranges();
  for (Index j = 0; j < x.cols(); ++j) {
    const auto [low, high] = ranges[j];
    const double margin = kRangeMargin * (high - low);
    for (Index i = 0; i < x.rows(); ++i) {
      const double value = runs.turned(j, x(i, j));
      if (value < low - margin || value > high + margin) extrapolates[i] = true;
    }
  }
  result.add("distance", distances);
  result.add("extrapolates", extrapolates);
}

}  // namespace

void add_by_response(Result& result, Key key, Matrix table) {
  if (table.cols() == 1) return result.add(std::move(key), table.col(0));
  result.add(std::move(key), std::move(table));
}

Key key_of_response(const ResponseSet& set, const Key& key, Index response) {
  return set.count() == 1 ? key : key / set.names()[response];
}

Failures failures_of(const Request& request) {
  if (request.description != nullptr) return request.description->failures(request.context);
  if (request.set_description != nullptr) return request.set_description->failures(request.context);
  return {*request.model, request.context};
}

Result encode_table(const Request& request) {
  Result result;
  const Signature signature = signature_of(*request.model);
  result.add("x", points_of(*request.table, signature));
  const auto is_given = [&](const std::string& name) {
    const Column* column = request.table->find(name);
    return column != nullptr && column->role == ColumnRole::response;
  };
  if (std::ranges::all_of(signature.responses, is_given))
    result.add("y", responses_of(*request.table, signature));
  return result;
}

Result predict_table(const Request& request) {
  const ResponseSet& set = *request.model;
  const Outputs outputs(request.options, set.dataset().failed.rows() > 0);
  const Vector probabilities = request.options.reals("quantiles");
  for (const double probability : probabilities) {
    if (!(probability > 0 && probability < 1))
      fail_option("quantiles", "holds ", probability, ", but each must be above 0 and below 1");
  }
  const Matrix x = points_of(*request.table, signature_of(set));
  const Index slopes =
      x.cols() * (Index{outputs.has("gradient")} + Index{outputs.has("sd_gradient")});
  require_memory(
      sizeof(double) * static_cast<double>(x.rows()) *
          static_cast<double>(set.count() + length(set.models())) *
          static_cast<double>(
              3 + 2 * (slopes + 2 * length(probabilities) + request.options.integer("paths"))),
      concat("predicting ", counted(set.count(), "response"), " at ", counted(x.rows(), "point")));
  Result result;
  add_moments(set, x, outputs, request.context, result);
  if (!probabilities.empty()) add_quantiles(set, x, probabilities, request.context, result);
  add_gradients(set, x, outputs, request.context, result);
  if (outputs.has("covariance")) {
    Vector mean(x.rows() * set.count());
    result.add("covariance", set.covariance(x, mean, request.context));
  }
  if (request.options.integer("paths") > 0)
    add_paths(set, x, request.options, request.context, result);
  if (outputs.has("failure_chance"))
    result.add("failure_chance", failures_of(request).chances(x, request.context));
  if (!outputs.has("distance")) return result;
  const Training& runs = set.models()[0]->region();
  if (request.description != nullptr) {
    add_distances(request.description->distance(), runs, x, request.context, result);
  } else {
    add_distances(RunDistance(runs), runs, x, request.context, result);
  }
  return result;
}

}  // namespace lkr
