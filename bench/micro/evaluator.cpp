// What an evaluator's outputs cost over its mean alone. The calls take turns, and the least CPU
// time of each counts. README.md has the results.
#include <benchmark/benchmark.h>

#include <ctime>
#include <functional>
#include <lassokrig/lassokrig.hpp>

#include "allocations.hpp"
#include "sample.hpp"

namespace lkr::bench {
namespace {

constexpr Index kQueries = 256;

// Each response is the sample's at a later time of a damped oscillation.
lassokrig::Model fit_curves(const char* method, Index rows, Index responses) {
  const Sample sample = make_sample(rows);
  lassokrig::Matrix y(rows, responses);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < responses; ++j) {
      const double time = static_cast<double>(j) / static_cast<double>(responses);
      y(i, j) = sample.y[i] * std::exp(-time * (2 + sample.x(i, 0))) *
                std::cos(time * (6 + sample.x(i, 1)));
    }
  }
  return lassokrig::Model::fit_responses(
      {sample.x.data(), rows, kInputs, lassokrig::Layout::col_major}, y,
      {{"method", method}, {"threads", 1}});
}

struct Contender {
  const char* name;
  std::function<void(const double* x)> call;
  double least_seconds = INFINITY;

  // Over the columns, for at least a millisecond.
  void time(const Matrix& points) {
    const std::clock_t start = std::clock();
    double calls = 0;
    while (std::clock() - start < CLOCKS_PER_SEC / 1000) {
      for (Index i = 0; i < points.cols(); ++i, ++calls) call(points.col(i).data());
    }
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    least_seconds = std::min(least_seconds, seconds / calls);
  }
};

void evaluator(benchmark::State& state, const char* method) {
  const Index r = state.range(1);
  const lassokrig::Model model = fit_curves(method, state.range(0), r);
  lassokrig::Evaluator own(model);
  const Matrix points = transposed(make_sample(kQueries).x);
  Vector mean(r);
  Vector sd(r);
  Vector bound(r);
  Vector jacobian(r * kInputs);
  std::int64_t allocations = 0;
  const auto filling = [&](lassokrig::EvaluatorOutputs out) {
    return [&, out](const double* x) {
      allocations -= allocation_count();
      own.predict_into({x, kInputs}, out);
      allocations += allocation_count();
    };
  };
  const auto model_mean = [&](const double* x) {
    if (lkr_model_predict_responses(model.get(), LKR_ROW_MAJOR, 1, kInputs, x, 0, r, mean.data(),
                                    nullptr, nullptr) != LKR_OK) {
      throw std::runtime_error(lkr_last_error());
    }
  };
  std::vector<Contender> contenders = {{"mean", filling({.mean = mean})},
                                       {"jacobian", filling({mean, jacobian})},
                                       {"sd", filling({.mean = mean, .sd = sd})},
                                       {"sd_bound", filling({.mean = mean, .sd_bound = bound})},
                                       {"model_mean", model_mean}};
  Contender making{"create", [&](const double* /*x*/) { lassokrig::Evaluator made(model); }};
  for ([[maybe_unused]] auto each : state) {
    for (Contender& contender : contenders) contender.time(points);
    making.time(Matrix(1, 1));
  }
  contenders.push_back(making);
  for (const Contender& contender : contenders)
    state.counters[contender.name] = contender.least_seconds / contenders[0].least_seconds;
  state.counters["mean"] = contenders[0].least_seconds;
  state.counters["allocations"] = static_cast<double>(allocations);

  Vector looseness;
  for (Index i = 0; i < kQueries; ++i) {
    own.predict_into(points.col(i), {.sd = sd, .sd_bound = bound});
    looseness.push_back(bound[0] / sd[0]);
  }
  std::ranges::sort(looseness);
  state.counters["bound_over_sd"] = looseness[kQueries / 2];
}

void evaluator_sizes(benchmark::internal::Benchmark* family) {
  family->Args({100, 1})->Args({500, 1})->Args({2000, 1})->Args({100, 60})->Iterations(15);
}

BENCHMARK_CAPTURE(evaluator, ordinary, "ordinary")->Apply(evaluator_sizes);
BENCHMARK_CAPTURE(evaluator, auto, "auto") -> Apply(evaluator_sizes);

}  // namespace
}  // namespace lkr::bench
