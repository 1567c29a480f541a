// Our neighbour search beside nanoflann's, on one thread. A benchmark's numbers are its rows, its
// inputs and the neighbours of each query.
#if __has_include(<nanoflann.hpp>)
#include <benchmark/benchmark.h>

#include <nanoflann.hpp>

#include "sample.hpp"
#include "solver/neighbour_tree.hpp"

namespace lkr::bench {
namespace {

Matrix points_by_column(const benchmark::State& state, Index count) {
  return transposed(make_sample(count).x.view().left(state.range(1)));
}

void own_neighbours(benchmark::State& state) {
  const Matrix queries = points_by_column(state, 101);
  const NeighbourTree tree(transposed(points_by_column(state, state.range(0))),
                           first_indices(state.range(0)), {});
  Index next = 0;
  for ([[maybe_unused]] auto each : state)
    benchmark::DoNotOptimize(tree.nearest(queries.col(next++ % queries.cols()), state.range(2)));
}

struct Cloud {
  Matrix points;

  std::size_t kdtree_get_point_count() const { return points.cols(); }
  double kdtree_get_pt(Index point, Index input) const { return points(input, point); }
  template <class Box>
  bool kdtree_get_bbox(Box& /*box*/) const {
    return false;
  }
};

void nanoflann_neighbours(benchmark::State& state) {
  using Tree = nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Adaptor<double, Cloud>, Cloud>;
  const Matrix queries = points_by_column(state, 101);
  const Cloud cloud{points_by_column(state, state.range(0))};
  const Tree tree(static_cast<int>(state.range(1)), cloud);
  std::vector<std::uint32_t> rows(state.range(2));
  Vector squares(rows.size());
  Index next = 0;
  for ([[maybe_unused]] auto each : state) {
    benchmark::DoNotOptimize(tree.knnSearch(queries.col(next++ % queries.cols()).data(),
                                            rows.size(), rows.data(), squares.data()));
  }
}

void searches(benchmark::internal::Benchmark* each) {
  each->Args({100, 2, 30})->ArgsProduct({{25000, 1000000}, {2, 8}, {30, 400}});
  each->Unit(benchmark::kMicrosecond);
}

BENCHMARK(own_neighbours)->Name("neighbours/ours")->Apply(searches);
BENCHMARK(nanoflann_neighbours)->Name("neighbours/nanoflann")->Apply(searches);

}  // namespace
}  // namespace lkr::bench
#endif
