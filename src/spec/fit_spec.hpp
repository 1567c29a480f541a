// The options of a fit, resolved once into typed values.
#pragma once

#include <optional>

#include "cv/path_validation.hpp"
#include "data/encoding.hpp"
#include "inference/settings.hpp"
#include "options/options.hpp"
#include "spec/limits.hpp"

namespace lkr {

enum class Method { blend, lasso, ordinary, universal, pbk, pck, sparse };

// What is done about noise that the dataset does not give.
enum class NoiseRule { automatic, none, estimate, varying };

enum class SolverRule { automatic, dense, vecchia };

// `automatic` is for a blend, which tries whatever the table allows.
enum class WarpRule { automatic, none, inputs, response, both };
enum class MetricRule { automatic, diagonal, full };

// The functions that a trend is made of. What is not set is for the method to choose.
struct TermSpec {
  TermSpec(const Options& options, Texts input_names, Texts input_distributions);

  Texts names;
  Texts distributions;  // As parse_distributions() takes them.
  bool are_monomials;
  std::optional<Index> degree;
  Index max_degree;
  std::optional<double> q_norm;
  Index max_interaction;  // Below 0, any.
  Index max_candidates;
  double memory_limit;

  std::string trend;                      // Of method universal.
  std::optional<std::string> candidates;  // As the caller wrote them.
  std::shared_ptr<const Basis> basis;

  bool are_listed() const { return candidates || basis; }
};

// How terms are chosen among the candidates.
struct SelectionSpec {
  explicit SelectionSpec(const Options& options);

  PathSettings path;
  Rule rule;
  Index folds;
  bool scores_by_folds;  // In place of leave-one-out, for a chaos.
  bool has_adaptive_penalty;
  std::optional<Index> max_terms;
};

// Whether a spec comes from a caller, or from a model file, whose texts passed older checks.
enum class SpecSource { caller, file };

struct FitSpec {
  // Reads no option that carries data: see data_options.hpp.
  FitSpec(const Options& given, const Variables& inputs, SpecSource from = SpecSource::caller);

  // For the small fits that help another: a constant trend, matern52 and a local search.
  static FitSpec plain(const Variables& inputs);

  // Without what belongs to one call, which must not make two fits of one table differ.
  FitSpec for_keeping() const;

  // The same for a link, whose last input is a cheaper level.
  FitSpec for_link() const;

  // The same for what is no response itself, such as a component: it has no limits and no family.
  FitSpec for_latent() const;

  // As the caller set them, less the data. They are what a model file holds.
  Options options;

  Method method;
  TermSpec terms;
  SelectionSpec selection;

  std::optional<Kernel> kernel;
  bool is_restricted;
  Optimizer optimizer;
  NoiseRule noise;
  WarpRule warp;
  MetricRule metric;
  Index metric_rank;  // 0 is as many as the rows can bear.

  // In the caller's units, with one for each input or none. An input with NaN has no such bound.
  Vector length_scales;
  Vector least_length_scales;
  Vector most_length_scales;
  double variance;  // 0 estimates it.

  LimitSpec limits;
  std::optional<ResponseFamily> family;
  std::optional<bool> seeks_regimes;
  bool may_warp_response = true;  // Under WarpRule::automatic.

  SolverRule solver;
  std::optional<Index> neighbours;
  bool drops_outliers;
  std::optional<bool> reduces;  // Whether several responses share a basis.

  std::uint64_t seed;
  Index max_inputs;
  double memory_limit;
  SpecSource source;

  bool is_blend() const { return method == Method::blend; }
  bool asks_input_warps() const { return warp == WarpRule::inputs || warp == WarpRule::both; }
  bool asks_response_warp() const { return warp == WarpRule::response || warp == WarpRule::both; }
  bool sets_length_scales() const;  // Fixes or bounds them.
  bool learns_metric() const;

  // Such a fit runs the caller's code, and so only on the calling thread.
  bool has_callback() const;
};

// Refuses a table that is too large, before anything is copied.
void check_table_size(Index rows, Index inputs, Index responses, Index max_inputs,
                      double memory_limit);

}  // namespace lkr
