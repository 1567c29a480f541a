#include "program/graph.hpp"

#include <cmath>

#include "helpers/fitting.hpp"
#include "program/flat_member.hpp"
#include "program/interpreter.hpp"

namespace lkr::test {
namespace {

using program::Graph, program::Interpreter, program::Operation, program::Value, program::Values;

// The largest difference between the derivatives and central differences, over the largest.
double slope_error(Graph& graph, Value result, const Vector& x, double step = 1e-6) {
  Interpreter interpreter(graph.program({{result}, graph.gradient(result)}));
  const auto at = [&](const Vector& point, program::Outputs output, program::Slot slot) {
    interpreter.run(point, output);
    return interpreter.slots()[slot];
  };
  double error = 0;
  double largest = 1e-300;
  for (Index k = 0; k < length(x); ++k) {
    Vector low = x;
    Vector high = x;
    low[k] -= step;
    high[k] += step;
    const program::Slot mean = interpreter.program().mean[0];
    const double expected =
        (at(high, program::kMean, mean) - at(low, program::kMean, mean)) / (2 * step);
    const double found = at(x, program::kJacobian, interpreter.program().jacobian[k]);
    error = std::max(std::abs(found - expected), error);
    largest = std::max(largest, std::abs(expected));
  }
  return error / largest;
}

TEST(Graph, DifferentiatesEveryOperation) {
  for (int code = 0; code < static_cast<int>(Operation::call); ++code) {
    for (const Vector& x : {Vector{0.7, 1.3, -0.4}, Vector{1.6, 0.2, 0.9}}) {
      Graph graph(Variables::numeric(3));
      const Values in = graph.inputs();
      const auto operation = static_cast<Operation>(code);
      const bool takes_signs = operation == Operation::select || operation == Operation::absolute;
      const Value one = program::apply(operation, takes_signs ? in[0] - 1 : in[0], in[1], in[2]);
      EXPECT_LT(slope_error(graph, one * in[2] + square(one), x), 1e-8) << code;
    }
  }
}

TEST(Graph, DifferentiatesThroughAProduct) {
  Graph graph(Variables::numeric(2));
  const Values in = graph.inputs();
  const auto product =
      program::routine_of(program::Product{matrix_from_rows({{1, 2}, {-3, 4}, {5, 0}})});
  const Values out = graph.call(product, {in[0] * in[1], exp(in[1])});
  EXPECT_LT(slope_error(graph, out[2] * out[1] + out[0] * in[0], {0.3, 0.8}), 1e-8);
}

TEST(Graph, RecordsAnExpressionOnceAndNoConstantOne) {
  Graph graph(Variables::numeric(1));
  const Value x = graph.inputs()[0];
  const program::Program program = graph.program({{exp(x) / exp(x * 1 + sqrt(Value(4)) * 0)}});
  EXPECT_EQ(length(program.instructions), 2);
}

TEST(Graph, DifferentiatesTheVarianceOfEachKindOfProcess) {
  Random random(2);
  const auto function = [](const Vector& x) { return std::sin(9 * x[0]) * std::cos(7 * x[1]); };
  const Matrix x = hypercube(14, 2, random);
  Dataset data{Variables::numeric(2), x, {"y"}, Matrix(as_const_column(values_of(function, x)))};
  const Options fixed =
      options_of({{"method", "universal"}, {"kernel", "matern52"}, {"length_scales", "0.2,0.3"}});
  std::vector<ResponseSet> sets{fit_responses(data, FitSpec(fixed, data.inputs), {})};
  data.gradients = {normal_matrix(14, 2, random)};
  sets.push_back(fit_responses(data, FitSpec(fixed, data.inputs), {}));
  const Options large =
      options_of({{"method", "universal"}, {"kernel", "gaussian"}, {"solver", "vecchia"}});
  const auto gentle = [](const Vector& at) { return std::sin(5 * at[0]) * std::cos(3 * at[1]); };
  sets.emplace_back(fit_function(gentle, hypercube(400, 2, random), large));
  for (const ResponseSet& set : sets) {
    const Mixture& mixture = set.response(0)->leading();
    Graph graph(Variables::numeric(2));
    const program::FlatMember member(mixture.leader(), *mixture.training, nullptr);
    const Value variance = member.latent(graph, graph.inputs(), program::Variances::exact).variance;
    EXPECT_LT(slope_error(graph, variance, {1.45, 0.4}, 1e-4), 1e-5) << &set - sets.data();
  }
}

}  // namespace
}  // namespace lkr::test
