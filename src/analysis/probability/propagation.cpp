#include "analysis/probability/propagation.hpp"

#include <numbers>

#include "analysis/components.hpp"
#include "analysis/probability/probability.hpp"
#include "analysis/probability/unseen.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/normal_tails.hpp"
#include "support/parallel.hpp"

namespace lkr {
namespace {

// The sample is this many Latin hypercubes, whose differences give the sampling error.
constexpr Index kBatches = 16;

// The model's uncertainty is that of so many sample paths, each through so many of the points.
constexpr Index kPaths = 200;
constexpr Index kPathPoints = 768;

constexpr Index kMostQuantiles = 1000;

// By default, more than the option's points are taken while this is above their cost.
constexpr Index kCheapWork = Index{1} << 27;

Index propagation_size(const ResponseSet& set, const Options& options) {
  const Index asked = options.integer("samples");
  if (options.is_set("samples")) return asked;
  const Index cost = set.training().given().rows() * length(set.models()) + 64 * set.count();
  return std::clamp(kCheapWork / cost, asked, 8 * asked);
}

Index batch_start(Index batch, Index size) { return batch * size / kBatches; }

Matrix sample_of_inputs(const InputLaw& law, Index size, Random& random) {
  Matrix normals(law.inputs(), size);
  for (Index batch = 0; batch < kBatches; ++batch) {
    const Index first = batch_start(batch, size);
    const Index count = batch_start(batch + 1, size) - first;
    for (Index j = 0; j < law.inputs(); ++j) {
      const Indices strata = random.permutation(count);
      for (Index i = 0; i < count; ++i) {
        const double share =
            (static_cast<double>(strata[i]) + random.uniform()) / static_cast<double>(count);
        normals(j, first + i) = normal_score(std::min(share, 1 - 0x1p-53));
      }
    }
  }
  return law.points(normals);
}

struct Weighted {
  double value = 0;
  double weight = 1;
};

std::vector<Weighted> evenly_weighted(ConstSpan values) {
  std::vector<Weighted> sample;
  for (const double value : values) sample.push_back({value, 1});
  return sample;
}

// The members of Statistics in one list.
Vector figures_of(std::vector<Weighted> sample, const Vector& probabilities, const Vector& edges) {
  std::ranges::sort(sample, {}, &Weighted::value);
  double total = 0;
  Vector middles;
  for (const Weighted& each : sample) middles.push_back((total += each.weight) - each.weight / 2);
  const Range range{sample.front().value, sample.back().value};
  const double unit = range.half_width() > 0 ? range.half_width() : 1;
  double mean = range.centre();
  for (const auto& [value, weight] : sample) mean += weight / total * (value - range.centre());
  double variance = 0;
  Vector shares(edges.size() - 1);
  Index bin = 0;
  for (const auto& [value, weight] : sample) {
    variance += weight / total * ((value - mean) / unit) * ((value - mean) / unit);
    while (bin + 1 < length(shares) && value >= edges[bin + 1]) ++bin;
    shares[bin] += weight / total;
  }
  Vector figures = {mean, unit * std::sqrt(variance)};
  for (const double probability : probabilities) {
    const double place = std::clamp(probability * total, middles.front(), middles.back());
    const Index next = std::ranges::lower_bound(middles, place) - middles.begin();
    figures.push_back(
        next == 0 ? range.low
                  : std::lerp(sample[next - 1].value, sample[next].value,
                              (place - middles[next - 1]) / (middles[next] - middles[next - 1])));
  }
  figures.insert(figures.end(), shares.begin(), shares.end());
  return figures;
}

Statistics statistics_from(const Vector& figures, Index quantiles) {
  const auto first = figures.begin() + 2;
  Statistics found{figures[0],
                   std::max(figures[1], 0.0),
                   {first, first + quantiles},
                   {first + quantiles, figures.end()}};
  for (double& share : found.shares) share = std::clamp(share, 0.0, 1.0);
  return found;
}

// Rows that stand for the others of nearly their rank. They are densest in the tails.
struct Representatives {
  Indices rows;
  Vector weights;

  explicit Representatives(ConstSpan values) {
    Indices order = first_indices(length(values));
    std::ranges::stable_sort(order, {}, [&](Index i) { return values[i]; });
    for (Index k = 1, begin = 0; k <= kPathPoints; ++k) {
      const double share =
          (1 - std::cos(std::numbers::pi * static_cast<double>(k) / kPathPoints)) / 2;
      const Index end = std::llround(share * static_cast<double>(order.size()));
      if (end == begin) continue;
      rows.push_back(order[(begin + end) / 2]);
      weights.push_back(static_cast<double>(end - begin));
      begin = end;
    }
  }
};

// The components of some responses: their means at the sample, and their paths at a part of it.
class ComponentSample {
 public:
  ComponentSample(Components components, const Matrix& points, std::uint64_t seed,
                  const Context& context)
      : components_(std::move(components)),
        means_(predicted_means(points, context)),
        chosen_(means_.col(0)),
        paths_(length(chosen_.rows) * kPaths, means_.cols()),
        seed_(seed) {
    const Matrix x = select_rows(points, chosen_.rows);
    for (Index k = 0; k < means_.cols(); ++k) {
      context.report("sampling the model",
                     static_cast<double>(k) / static_cast<double>(means_.cols()));
      const Matrix paths =
          components_.models[k]->sample(x, Random(seed, k).bits(), kPaths, context);
      std::ranges::copy(paths.values(), paths_.col(k).begin());
    }
  }

  ResponseDistribution distribution(Index sum, const Vector& probabilities, Index bins) const {
    Vector values(means_.rows());
    for (Index i = 0; i < length(values); ++i) values[i] = components_.value(sum, means_, i);
    const Range range = range_of(values);
    Vector edges;
    for (Index k = 0; k <= bins; ++k) {
      edges.push_back(
          std::lerp(range.low, range.high, static_cast<double>(k) / static_cast<double>(bins)));
    }
    const Vector figures = figures_of(evenly_weighted(values), probabilities, edges);
    const Vector errors = sampling_errors(values, probabilities, edges);
    Matrix shifts = path_shifts(sum, values, probabilities, edges);
    Vector lower = figures;
    Vector upper = figures;
    for (Index f = 0; f < length(figures); ++f) {
      const Span sorted = shifts.col(f);
      std::ranges::sort(sorted);
      lower[f] -= std::hypot(std::min(sorted[kPaths / 40 - 1], 0.0), kSdsOfInterval * errors[f]);
      upper[f] +=
          std::hypot(std::max(sorted[kPaths - kPaths / 40], 0.0), kSdsOfInterval * errors[f]);
    }
    const Index count = length(probabilities);
    return {edges, statistics_from(figures, count), statistics_from(lower, count),
            statistics_from(upper, count)};
  }

 private:
  Matrix predicted_means(const Matrix& points, const Context& context) const {
    Matrix means(points.rows(), length(components_.models));
    for (Index k = 0; k < means.cols(); ++k) {
      context.poll();
      predict_unseen(*components_.models[k], points, means.col(k), {}, context);
    }
    return means;
  }

  static Vector sampling_errors(ConstSpan values, const Vector& probabilities,
                                const Vector& edges) {
    std::vector<Vector> batches;
    for (Index batch = 0; batch < kBatches; ++batch) {
      const Index first = batch_start(batch, length(values));
      const ConstSpan part = values.subspan(first, batch_start(batch + 1, length(values)) - first);
      if (!part.empty()) batches.push_back(figures_of(evenly_weighted(part), probabilities, edges));
    }
    Vector errors(batches[0].size());
    for (Index f = 0; f < length(errors) && batches.size() > 1; ++f) {
      Vector each;
      for (const Vector& figures : batches) each.push_back(figures[f]);
      errors[f] = deviation_of(each) / std::sqrt(static_cast<double>(each.size() - 1));
    }
    return errors;
  }

  // A row for each path: how its figures differ from those of the mean at the same points.
  Matrix path_shifts(Index sum, const Vector& values, const Vector& probabilities,
                     const Vector& edges) const {
    const Index count = length(chosen_.rows);
    std::vector<Weighted> sample(count);
    for (Index i = 0; i < count; ++i) sample[i] = {values[chosen_.rows[i]], chosen_.weights[i]};
    const Vector base = figures_of(sample, probabilities, edges);
    const double left_out = components_.sums[sum].left_out;
    Random random(seed_, -1);
    Matrix shifts(kPaths, length(base));
    for (Index path = 0; path < kPaths; ++path) {
      for (Index i = 0; i < count; ++i) {
        sample[i].value = components_.value(sum, paths_, path * count + i) +
                          (left_out > 0 ? left_out * random.normal() : 0);
      }
      const Vector figures = figures_of(sample, probabilities, edges);
      for (Index f = 0; f < length(base); ++f) shifts(path, f) = figures[f] - base[f];
    }
    return shifts;
  }

  Components components_;
  Matrix means_;
  Representatives chosen_;
  Matrix paths_;  // One path after another, in a column for each component.
  std::uint64_t seed_;
};

Vector checked_probabilities(const Options& options) {
  const Vector probabilities = options.reals("quantiles");
  if (std::ranges::count(probabilities, 1.0) > 0) fail_option("quantiles", "must be below 1");
  if (length(probabilities) > kMostQuantiles) {
    fail_about({.option = "quantiles"}, Status::limit, "option 'quantiles' has ",
               probabilities.size(), " values, but the limit is ", kMostQuantiles);
  }
  return probabilities.empty() ? Vector{0.025, 0.5, 0.975} : probabilities;
}

// An interval is made of errors added in squares, which know of no limits.
void keep_within(const Range& limits, ResponseDistribution& distribution) {
  for (Statistics* end : {&distribution.lower, &distribution.upper}) {
    end->mean = std::clamp(end->mean, limits.low, limits.high);
    for (double& value : end->quantiles) value = std::clamp(value, limits.low, limits.high);
  }
}

Texts propagation_warnings(const Model& model, const Propagation& found) {
  Texts warnings;
  double rarest = 1;
  for (const double each : found.probabilities) rarest = std::min({rarest, each, 1 - each});
  if (found.outside > std::min(rarest, 0.05)) {
    warnings.push_back(concat("Of the inputs' distribution, ",
                              format_digits(100 * found.outside, 3),
                              "% lies beyond the runs, where the model extrapolates."));
  }
  if (rarest * static_cast<double>(found.points.rows()) < 10) {
    warnings.push_back(
        concat("Fewer than ten of the ", found.points.rows(),
               " samples lie beyond the outermost quantile, so neither it nor its ",
               "interval is reliable. Take more samples, or ask for a probability."));
  }
  if (const Index failed = model.failed_runs().rows(); failed > 0) {
    warnings.push_back(concat(counted(failed, "run"), " failed. These figures take the simulator ",
                              "to give a response everywhere."));
  }
  return warnings;
}

}  // namespace

Propagation propagate(const ResponseSet& set, const Options& options, const Context& context) {
  const Model& first = *set.models()[0];
  const InputLaw law = checked_law(first, options);
  Propagation found;
  found.probabilities = checked_probabilities(options);
  Random random(options.seed());
  if (const Matrix table = law.all_points(); table.rows() > 0) {
    found.points = select_rows(table, random.permutation(table.rows()));
  } else {
    const Index size = propagation_size(set, options);
    const Index columns = 2 * law.inputs() + length(set.models()) + 8 * context.threads;
    require_memory(8 * static_cast<double>(size) * static_cast<double>(columns), "the sample");
    found.points = sample_of_inputs(law, size, random);
  }
  found.outside = share_beyond_runs(first.region(), found.points);
  found.warnings = propagation_warnings(first, found);
  const std::vector<Indices> groups = responses_by_components(set);
  const double share = 1 / static_cast<double>(groups.size());
  for (Index g = 0; g < length(groups); ++g) {
    const Context part =
        context.part(share * static_cast<double>(g), share * static_cast<double>(g + 1));
    const ComponentSample sample(Components(set, groups[g]), found.points, options.seed(),
                                 part.part(0, 0.6));
    std::ranges::move(parallel_map(part.part(0.6, 1), length(groups[g]),
                                   [&](Index sum, const Context& step) {
                                     step.report("summarising", 0);
                                     return sample.distribution(sum, found.probabilities,
                                                                options.integer("bins"));
                                   }),
                      std::back_inserter(found.responses));
  }
  for (Index j = 0; j < set.count() && !set.is_reduced(); ++j)
    keep_within(set.models()[j]->limits(), found.responses[j]);
  return found;
}

}  // namespace lkr
