// The cost of adding a run to a learner, over that of one exact sd of the same model. The two are
// timed in turns. A benchmark's number is its rows at the start.
#include <benchmark/benchmark.h>

#include <ctime>
#include <lassokrig/lassokrig.hpp>

#include "sample.hpp"

namespace lkr::bench {
namespace {

// Less than an eighth of the rows, so that no new fit is due.
constexpr Index kRunsAdded = 200;

template <class Work>
double cpu_seconds_of(const Work& work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

void add_a_run(benchmark::State& state, const char* method) {
  const Index rows = state.range(0);
  const Sample sample = make_sample(rows + kRunsAdded);
  lassokrig::Learner learner(lassokrig::Model::fit(
      {sample.x.data(), rows, kInputs, lassokrig::Layout::col_major, sample.x.rows()},
      {sample.y.data(), rows}, {{"method", method}, {"threads", 1}}));
  lassokrig::Evaluator evaluator(learner.model());
  double adding = 0;
  double following = 0;
  double predicting = 0;
  double evaluating = 0;
  Index row = rows;
  for ([[maybe_unused]] auto each : state) {
    const Vector x = row_of(sample.x, row);
    const lassokrig::MatrixView point(x.data(), 1, kInputs);
    const lassokrig::Model model = learner.model();
    double sd = 0;
    predicting += cpu_seconds_of([&] { model.predict(point); });
    evaluating += cpu_seconds_of([&] { evaluator.predict_into(x, {.sd = sd}); });
    adding += cpu_seconds_of([&] { learner.add(point, {&sample.y[row], 1}); });
    following += cpu_seconds_of([&] { evaluator.follow(learner); });
    ++row;
  }
  state.counters["add_ms"] = 1e3 * adding / kRunsAdded;
  state.counters["follow_ms"] = 1e3 * following / kRunsAdded;
  state.counters["over_predict"] = adding / predicting;
  state.counters["over_evaluator"] = adding / evaluating;
}

void at_2000_rows(benchmark::internal::Benchmark* family) {
  family->Arg(2000)->Iterations(kRunsAdded)->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(add_a_run, ordinary, "ordinary")->Apply(at_2000_rows);
BENCHMARK_CAPTURE(add_a_run, auto, "auto") -> Apply(at_2000_rows);

}  // namespace
}  // namespace lkr::bench
