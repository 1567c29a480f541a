// Prints the tables of search_quality.md.
#include <cmath>
#include <cstdio>
#include <ctime>
#include <lassokrig/lassokrig.hpp>
#include <numbers>
#include <random>

#include "../tests/helpers/least_distance.hpp"

namespace {

using namespace lassokrig;
using lkr::test::least_distance;
using std::numbers::pi;

constexpr int kSeeds = 20;

double rastrigin(VectorView x) {
  double sum = 0;
  for (const double v : x) sum += v * v + 10 - 10 * std::cos(2 * pi * v);
  return sum;
}

double rosenbrock(VectorView x) {
  double sum = 0;
  for (Index j = 1; j < x.size(); ++j) {
    sum += 100 * std::pow(x[j] - x[j - 1] * x[j - 1], 2) + std::pow(1 - x[j - 1], 2);
  }
  return sum;
}

double griewank(VectorView x) {
  double sum = 1;
  double product = 1;
  for (Index j = 0; j < x.size(); ++j) {
    sum += x[j] * x[j] / 4000;
    product *= std::cos(x[j] / std::sqrt(static_cast<double>(j + 1)));
  }
  return sum - product;
}

double schwefel(VectorView x) {
  double sum = 0;
  for (const double v : x) sum += 418.9828872724338 - v * std::sin(std::sqrt(std::abs(v)));
  return sum;
}

double median(Vector values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

void print_evolution_row(const char* name, double (*function)(VectorView), double bound) {
  std::printf("| %s on ±%g |", name, bound);
  for (const Index d : {2, 5, 10}) {
    int found = 0;
    Vector evaluations;
    for (int seed = 1; seed <= kSeeds; ++seed) {
      const Minimum best =
          minimize(function, Vector(d, -bound), Vector(d, bound), {{"seed", seed}});
      found += best.value < 1e-4 ? 1 : 0;
      evaluations.push_back(static_cast<double>(best.evaluations));
    }
    std::printf(" %d in %.0f |", found, median(evaluations));
  }
  std::puts("");
}

void print_hypercube_row(Index n, Index d) {
  const std::clock_t start = std::clock();
  Matrix x = latin_hypercube(n, d);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  const double maximin = least_distance(x);
  std::mt19937 random(1);
  for (Index j = 0; j < d; ++j) {
    for (Index i = 1; i < n; ++i) std::swap(x(i, j), x(static_cast<Index>(random() % (i + 1)), j));
  }
  std::printf("| %d | %d | %.2g | %.2g | %.2g |\n", static_cast<int>(n), static_cast<int>(d),
              maximin, least_distance(x), seconds);
}

}  // namespace

int main() try {
  std::puts("| function | 2 inputs | 5 inputs | 10 inputs |\n|---|---|---|---|");
  print_evolution_row("Rastrigin", rastrigin, 5.12);
  print_evolution_row("Rosenbrock", rosenbrock, 5);
  print_evolution_row("Griewank", griewank, 600);
  print_evolution_row("Schwefel", schwefel, 500);

  std::puts("\n| n | d | least distance | of a random one | CPU seconds |\n|---|---|---|---|---|");
  print_hypercube_row(20, 2);
  print_hypercube_row(80, 8);
  print_hypercube_row(1000, 5);
  print_hypercube_row(10000, 2);
  print_hypercube_row(10000, 8);
} catch (const Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
