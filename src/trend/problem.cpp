#include "trend/problem.hpp"

#include <cmath>

#include "cv/folds.hpp"
#include "linalg/independent.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// A caller's parameter, scaled, must be one that the arithmetic can carry.
double checked_ratio(double ratio, const char* option, const char* beside) {
  if (ratio >= 1e-100 && ratio <= 1e100) return ratio;
  fail(Status::option, "option '", option, "' is out of all proportion to ", beside,
       ": give it in the data's units");
}

Vector scaled_lengths(const Problem& problem, const MemberSpec& spec, const char* option) {
  const Vector given = problem.options.reals_per(option, problem.table().inputs(), "input", true);
  Vector scaled;
  for (Index k = 0; !given.empty() && k < length(spec.inputs); ++k) {
    const double ratio = given[spec.inputs[k]] / spec.input_axes[k].scale();
    scaled.push_back(checked_ratio(ratio, option, "its input's range"));
  }
  return scaled;
}

void set_bounds(const Problem& problem, const MemberSpec& spec, EstimationSettings& settings) {
  const Vector least = scaled_lengths(problem, spec, "length_scale_min");
  const Vector most = scaled_lengths(problem, spec, "length_scale_max");
  // Many rows in few inputs can show what happens over a far shorter distance.
  const double spacing =
      std::pow(problem.rows(), -1 / static_cast<double>(std::max<Index>(1, length(spec.inputs))));
  const double shortest = problem.approximation.estimates ? std::min(kShortestLengthScale, spacing)
                                                          : kShortestLengthScale;
  for (Index k = 0; k < length(spec.inputs); ++k) {
    // A default gives way to the caller's other bound.
    const double high = most.empty() ? kLongestLengthScale : most[k];
    const double low = least.empty() ? std::min(shortest, high) : least[k];
    if (!most.empty() && low > high) {
      fail(Status::option, "option 'length_scale_min' is above 'length_scale_max' for input ",
           spec.inputs[k] + 1, " (counting from 1)");
    }
    settings.shortest.push_back(low);
    settings.longest.push_back(std::max(low, high));
  }
}

Noise noise_kind(const Problem& problem) {
  const Options& options = problem.options;
  const Vector& known = problem.table().noise;
  if (!known.empty()) return range_of(known).high > 0 ? Noise::known : Noise::none;
  if (options.is("noise", "none")) return Noise::none;
  if (options.is("noise", "estimate") || options.is("noise", "varying") ||
      !problem.table().noise_shape.empty() || problem.training.is_pooled() ||
      problem.training.repeats_disagree()) {
    return Noise::estimate;
  }
  // A caller who fixes the whole covariance means exactly that covariance.
  const bool all_fixed = !options.reals("length_scales").empty() && options.real("variance") > 0;
  return all_fixed ? Noise::none : Noise::detect;
}

// More neighbours than this hardly move the estimates (Guinness 2018).
constexpr Index kUsualConditioning = 30;

// Predictions gain from far more, at a cost that grows with their cube.
void choose_neighbours(Process& process, const Context& context) {
  constexpr Index kRowsTried = 200;
  constexpr double kWorthDoubling = 0.96;
  double least = INFINITY;
  Index best = process.parameters().neighbours;
  for (const Index count : {50, 100, 200, 400}) {
    if (context.out_of_time()) break;
    process.set_neighbours(count);
    double error = 0;
    for (const double residual : process.leave_one_out(context, kRowsTried).residuals) {
      error += std::isnan(residual) ? 0 : std::abs(residual);
    }
    if (!(error < kWorthDoubling * least)) break;
    least = error;
    best = count;
  }
  process.set_neighbours(best);
}

bool has_constant(const Basis& basis) { return basis.with_constant_first().size() == basis.size(); }

MemberSpec unpruned_spec(const Problem& problem, std::string name, const Basis& trend) {
  const bool centred = has_constant(trend);
  MemberSpec spec{std::move(name), trend, nullptr, problem.training.varying_features(), {}, {}};
  spec.uses_gradients = problem.uses_gradients;
  for (const Index input : spec.inputs) {
    const bool warped = !problem.warped_inputs.empty() && problem.warped_inputs[input].is_warped();
    spec.input_axes.push_back(warped ? problem.warped_inputs[input]
                                     : Axis::spanning(problem.training.feature_ranges()[input]));
  }
  // Only a constant term can take up a shift of the response.
  const Range& range = problem.training.response_range();
  const double largest = std::max(std::abs(range.low), std::abs(range.high));
  spec.response_axis = centred ? problem.response_axis() : Axis::spanning({-largest, largest});
  if (noise_kind(problem) == Noise::known) spec.noise_unit = mean_of(problem.table().noise);
  return spec;
}

}  // namespace

Approximation::Approximation(const Training& training, const Options& options) {
  constexpr Index kMostEstimatedExactly = 2000;
  constexpr Index kMostPredictedExactly = 6000;
  if (options.is("solver", "exact") || options.is("method", "sparse") ||
      training.given().gradients.rows() > 0)
    return;
  const Index n = training.distinct().rows();
  // A blend of three needs their factors, and as much again to leave rows out.
  const double bytes = 8 * std::pow(n, 2) * (options.is("method", "auto") ? 6 : 2);
  estimates = options.is("solver", "vecchia") || n > kMostEstimatedExactly;
  predicts = options.is("solver", "vecchia") || n > kMostPredictedExactly ||
             (estimates && !fits_in_memory(bytes, options.memory_limit()));
}

Design::Design(const Training& training, Index sample, std::uint64_t seed) : gaps(training) {
  const Table& table = training.features();
  thinned_rows = Random(seed, 5).permutation(table.rows());
  thinned_rows.resize(sample);
  for (Index k = 0; k <= table.inputs(); ++k) {
    const ConstSpan column = k < table.inputs() ? table.x.col(k) : table.y;
    const auto [least, most] = std::minmax_element(column.begin(), column.end());
    thinned_rows.insert(thinned_rows.end(), {least - column.begin(), most - column.begin()});
  }
  std::ranges::sort(thinned_rows);
  thinned_rows.erase(std::unique(thinned_rows.begin(), thinned_rows.end()), thinned_rows.end());
  thinned.emplace(training.distinct().subset(thinned_rows), training.encoding());
}

std::shared_ptr<const Design> design_for(const Problem& problem) {
  // Method auto fits a dozen members exactly on its sample. The others only select terms there.
  const Index sample = problem.options.is("method", "auto") ? 500 : 2000;
  return problem.approximation.estimates && problem.rows() > sample
             ? std::make_shared<const Design>(problem.training, sample, problem.options.seed())
             : std::make_shared<const Design>(problem.training);
}

Design::Design(const Training& training) : gaps(training), clusters(training) {
  if (!clusters.exist()) return;
  // A leader's replicates stay, since they are what shows the noise.
  const Indices first = first_equal_rows(training.features().x);
  for (Index row = 0; row < length(first); ++row) {
    if (first[row] == first[clusters.leader_of[row]]) thinned_rows.push_back(row);
  }
  if (thinned_rows.size() == first.size()) return;
  thinned.emplace(training.distinct().subset(thinned_rows), training.encoding());
}

Problem Problem::exact_sample() const {
  if (!design->clusters.exist()) return for_selection();
  Problem whole = *this;
  whole.approximation = {};
  return whole;
}

Problem Problem::for_selection() const {
  Problem whole = *this;
  whole.approximation = {};
  if (!design->thinned) return whole;
  Problem thinned(*design->thinned, options);
  thinned.approximation = {};
  if (const Vector ids = options.reals_per("fold_ids", training.given().rows(), "row");
      !ids.empty()) {
    const Vector kept = select(select(ids, training.given_row_of()), design->thinned_rows);
    range_of(kept).is_flat() ? thinned.options.unset("fold_ids")
                             : thinned.options.set_reals("fold_ids", kept);
  }
  thinned.uses_gradients = uses_gradients;
  thinned.warped_inputs = warped_inputs;
  thinned.warped_response = warped_response;
  return thinned;
}

Axis Problem::response_axis() const {
  return warped_response.value_or(Axis::spanning(training.response_range()));
}

Vector Problem::shown_response() const {
  Vector y = table().y;
  const Axis axis = response_axis();
  for (double& value : y) value = axis.shown(value);
  if (!uses_gradients) return y;
  const double mean = mean_of(y);
  const Vector scaled = unpruned_spec(*this, "", constant_trend(*this)).observe(table()).y;
  for (const double slope : ConstSpan(scaled).subspan(rows()))
    y.push_back(mean + axis.gain() * slope);
  return y;
}

Matrix Problem::design_of(const Basis& basis) const {
  if (!uses_gradients) return basis.evaluate(trend_inputs());
  Matrix rows_of_terms = unpruned_spec(*this, "", basis).observe(table()).trend;
  for (Index j = 0; j < rows_of_terms.cols(); ++j) {
    const double mean = mean_of(rows_of_terms.col(j).first(rows()));
    for (double& value : rows_of_terms.col(j).subspan(rows())) value += mean;
  }
  return rows_of_terms;
}

Indices Problem::selection_points() const {
  Indices points = first_indices(rows());
  if (!uses_gradients) return points;
  const Observations all = unpruned_spec(*this, "", constant_trend(*this)).observe(table());
  for (const Derivative& one : all.derivatives) points.push_back(one.point);
  return points;
}

Matrix Problem::trend_inputs() const {
  Matrix x = table().x;
  for (Index k = 0; k < length(warped_inputs); ++k) {
    for (double& value : x.col(k)) value = warped_inputs[k].shown(value);
  }
  return x;
}

Kernel kernel_from(const Options& options) {
  return kernel_from_name(options.text("kernel")).value();
}

Basis constant_trend(const Problem& problem) {
  const Index inputs = problem.table().inputs();
  return {std::vector<Family>(inputs), {Term()}, problem.options.input_names(inputs)};
}

MemberSpec make_spec(const Problem& problem, std::string name, const Basis& trend,
                     std::shared_ptr<const ScoredPath> path) {
  MemberSpec spec = unpruned_spec(problem, std::move(name),
                                  has_constant(trend) ? trend.with_constant_first() : trend);
  spec.path = std::move(path);
  spec.trend = spec.trend.subset(independent_columns(
      (problem.approximation.estimates ? problem.exact_sample() : problem).design_of(spec.trend)));
  return spec;
}

EstimationSettings estimation_settings(const Problem& problem, const MemberSpec& spec) {
  const Options& options = problem.options;
  const double unit = std::pow(spec.response_axis.scale(), 2);
  EstimationSettings settings;
  settings.restricted = options.is("likelihood", "reml");
  if (options.is("optimizer", "de")) settings.optimizer = Optimizer::de;
  if (options.is("optimizer", "local")) settings.optimizer = Optimizer::local;
  settings.ties_scales = spec.ties_scales;
  settings.noise = noise_kind(problem);
  if (settings.noise == Noise::known) {
    settings.noise_variance = checked_ratio(spec.noise_unit / unit, "noise", "the response");
  }
  if (const double variance = options.real("variance"); variance > 0) {
    settings.variance = checked_ratio(variance / unit, "variance", "the response");
  }
  settings.length_scales = scaled_lengths(problem, spec, "length_scales");
  set_bounds(problem, spec, settings);
  settings.seed = options.seed();
  if (problem.approximation.estimates)
    settings.conditioning = options.integer("neighbors", kUsualConditioning);
  if (problem.design->thinned && problem.design->clusters.exist())
    settings.spread_rows = problem.design->thinned_rows;
  for (const Index k : spec.inputs) {
    const Feature& feature = problem.training.encoding().features()[k];
    settings.categories.push_back(feature.is_level() ? feature.input : kNumericInput);
  }
  return settings;
}

MemberSpec with_random_slopes(MemberSpec spec) {
  std::vector<Family> families(spec.trend.inputs());
  std::vector<Term> terms(1);
  for (Index k = 0; k < length(spec.inputs); ++k) {
    const Axis& axis = spec.input_axes[k];
    families[spec.inputs[k]] = {.centre = axis.offset(), .scale = std::abs(axis.gain())};
    terms.push_back({{spec.inputs[k], 1}});
  }
  spec.trend = Basis(std::move(families), std::move(terms), spec.trend.input_names());
  spec.has_random_slopes = true;
  return spec;
}

Estimate estimate_for(const Problem& problem, const MemberSpec& spec,
                      const Observations& observations, Kernel kernel,
                      const std::vector<Parameters>& starts, const Context& context,
                      Effort effort) {
  EstimationSettings settings = estimation_settings(problem, spec);
  settings.kernel = kernel;
  settings.effort = effort;
  if (!starts.empty()) settings.mixed_entries = mixed_entries_of(starts[0]);
  return estimate(observations, settings, starts, context);
}

Member krige(const Problem& problem, MemberSpec spec, Kernel kernel,
             const std::vector<Parameters>& starts, const Context& context, Effort effort) {
  Observations observations = spec.observe(problem.table());
  Estimate found = estimate_for(problem, spec, observations, kernel, starts, context, effort);
  return member_at(problem, std::move(spec), std::move(observations), std::move(found), context);
}

Member member_at(const Problem& problem, MemberSpec spec, Observations observations, Estimate found,
                 const Context& context) {
  const Index neighbours = problem.options.integer("neighbors", kUsualConditioning);
  found.parameters.conditioning = problem.approximation.estimates ? neighbours : 0;
  found.parameters.neighbours = problem.approximation.predicts ? neighbours : 0;
  Process process = found.factorisation && !problem.approximation.estimates
                        ? Process(std::move(observations), std::move(found.parameters),
                                  *std::move(found.factorisation))
                        : Process(std::move(observations), std::move(found.parameters), context);
  // The exact factor knows the variance better than the approximation did.
  if (problem.approximation.estimates && process.is_exact() &&
      problem.options.real("variance") == 0 && noise_kind(problem) != Noise::known)
    process.fit_variance(problem.options.is("likelihood", "reml"));
  if (!process.is_exact() && problem.options.is("neighbors", "auto"))
    choose_neighbours(process, context);
  return {std::move(spec), std::move(process), {found.evaluations, found.effective_parameters}};
}

Context within_memory(Context context, const Options& options, Index rows, double shared,
                      double each, Index tasks) {
  require_matrices(options, rows, shared + each);
  const double matrix = 8 * std::pow(rows, 2);
  int workers = worker_count(context, tasks);
  while (workers > 1 &&
         !fits_in_memory(matrix * (shared + each * workers), options.memory_limit())) {
    context.threads = --workers;
  }
  return context;
}

void require_matrices(const Options& options, Index rows, double count) {
  const auto n = static_cast<double>(rows);
  require_memory(8 * count * n * n, concat("Kriging on ", counted(rows, "row")),
                 options.memory_limit());
}

}  // namespace lkr
