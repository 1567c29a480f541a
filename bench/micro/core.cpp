// The kernels and the likelihood, on one thread. A benchmark's number is its rows.
#include <benchmark/benchmark.h>
#include <lapacke.h>

#include <chrono>
#include <stdexcept>

#include "inference/objective.hpp"
#include "linalg/blas_call.hpp"
#include "sample.hpp"

namespace lkr::bench {
namespace {

Sites unit_sites(ConstView x) {
  Sites sites(x.rows(), x.cols());
  sites.assign(x, Vector(x.cols(), 1));
  return sites;
}

// `out` has padded rows.
void correlate_all(Kernel kernel, ConstView sites, View out) {
  for (Index i = 0; i < sites.rows(); ++i) {
    correlate(kernel, sites, &sites(i, 0), sites.stride(), nullptr, out.col(i).data());
  }
}

// An item is one correlation.
void kernel(benchmark::State& state, Kernel kind) {
  const Index n = state.range(0);
  const Sites sites = unit_sites(make_sample(n).x);
  Matrix correlations(padded(n), n);
  for ([[maybe_unused]] auto each : state) correlate_all(kind, sites.view(), correlations);
  state.SetItemsProcessed(state.iterations() * n * n);
}

template <class Body>
double seconds_of(const Body& body) {
  const auto start = std::chrono::steady_clock::now();
  body();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// The yardstick: dpotrf, and dpotri if asked, on whichever triangle is faster.
double lapack_seconds(ConstView correlations, View work, bool invert) {
  const auto n = static_cast<lapack_int>(work.rows());
  double least = INFINITY;
  for (const char triangle : {'U', 'L'}) {
    copy(correlations, work);
    lapack_int info = 0;
    least = std::min(least, seconds_of([&] {
                       info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, triangle, n, work.data(), n);
                       if (info != 0 || !invert) return;
                       info = LAPACKE_dpotri_work(LAPACK_COL_MAJOR, triangle, n, work.data(), n);
                     }));
    if (info != 0) throw std::runtime_error("LAPACK could not factorise the correlations");
  }
  return least;
}

Observations with_constant_trend(const Sample& sample) {
  const Vector ones(sample.y.size(), 1);
  return {sample.x, sample.y, Matrix(as_const_column(ones)), ones};
}

// Ours and LAPACK take turns on one matrix, and the counters hold the least seconds of each.
void time_likelihood(benchmark::State& state, bool with_gradient) {
  const Index n = state.range(0);
  const SingleThreadedBlas single_threaded;
  const Observations observations = with_constant_trend(make_sample(n));
  EstimationSettings settings;
  settings.noise = Noise::none;
  settings.shortest.assign(kInputs, kShortestLengthScale);
  settings.longest.assign(kInputs, kLongestLengthScale);
  KrigingObjective objective(observations, settings, {});
  const Vector log_length_scales(kInputs, 0);
  Vector gradient(kInputs);
  Matrix curvature(kInputs, kInputs);
  const auto evaluate = [&] {
    if (!std::isfinite(objective.value(log_length_scales))) throw std::runtime_error("no value");
    if (with_gradient) objective.differentiate(gradient, curvature);
  };
  evaluate();  // The first call allocates.

  Matrix correlations(padded(n), n);
  correlate_all(settings.kernel, unit_sites(observations.x).view(), correlations);
  Matrix work(n, n);
  double ours = INFINITY;
  double lapack = INFINITY;
  for ([[maybe_unused]] auto each : state) {
    const double seconds = seconds_of(evaluate);
    state.SetIterationTime(seconds);
    ours = std::min(ours, seconds);
    lapack = std::min(lapack, lapack_seconds(correlations.view().top(n), work, with_gradient));
  }
  state.counters = {{"ours", ours}, {"lapack", lapack}, {"ratio", ours / lapack}};
}

void likelihood_value(benchmark::State& state) { time_likelihood(state, false); }
void likelihood_gradient(benchmark::State& state) { time_likelihood(state, true); }

void kernel_sizes(benchmark::internal::Benchmark* family) {
  family->Arg(100)->Arg(1000)->Unit(benchmark::kMicrosecond);
}

void likelihood_sizes(benchmark::internal::Benchmark* family) {
  family->Arg(100)->Arg(500)->Arg(1000)->Arg(2000)->UseManualTime()->Unit(benchmark::kMicrosecond);
}

BENCHMARK_CAPTURE(kernel, gaussian, Kernel::gaussian)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, matern52, Kernel::matern52)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, matern32, Kernel::matern32)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, exponential, Kernel::exponential)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, matern52_product, Kernel::matern52_product)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, matern32_product, Kernel::matern32_product)->Apply(kernel_sizes);
BENCHMARK_CAPTURE(kernel, exponential_product, Kernel::exponential_product)->Apply(kernel_sizes);
BENCHMARK(likelihood_value)->Apply(likelihood_sizes);
BENCHMARK(likelihood_gradient)->Apply(likelihood_sizes);

}  // namespace
}  // namespace lkr::bench
