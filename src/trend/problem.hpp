// One table to be fitted: its runs, how they lie, and the spec.
#pragma once

#include "data/clusters.hpp"
#include "data/gaps.hpp"
#include "data/sweeps.hpp"
#include "predictor/member.hpp"
#include "spec/fit_spec.hpp"

namespace lkr {

// Whether a table of so many rows gives its gradients, all of them, to the solver for large tables.
bool has_large_gradient_solver(Index rows, const FitSpec& spec);

// Which steps of a fit work on each point's nearest rows. Predicting so implies estimating so.
struct Approximation {
  bool estimates = false;
  bool predicts = false;

  // The parameters come from the values alone, and a member with gradients predicts approximately.
  bool adds_gradients = false;

  Approximation() = default;

  // By the spec's solver, the table's size, and the memory.
  Approximation(const Training& training, const FitSpec& spec);
};

// How the runs lie.
struct Design {
  Gaps gaps;
  Clusters clusters;
  Sweeps sweeps;

  // The table with one point of each cluster, if that is fewer points. Terms are selected on it.
  std::optional<Training> thinned;
  Indices thinned_rows;

  Design() = default;
  explicit Design(const Training& training);

  // For a large table, whose `thinned` is a sample of this size and of the extremes of each column.
  Design(const Training& training, Index sample, std::uint64_t seed);
};

struct Problem {
  Problem(const Training& runs, FitSpec settings) : training(runs), spec(std::move(settings)) {}

  const Training& training;
  FitSpec spec;

  // Here and in all that follows, an input is a feature.
  std::vector<Axis> warped_inputs = {};  // One for each input, or none. Straight ones are not used.
  std::optional<Axis> warped_response = {};
  std::shared_ptr<const Design> design = std::make_shared<const Design>();

  bool uses_gradients = training.given().has_gradients();

  Approximation approximation{training, spec};

  const Table& table() const { return training.features(); }
  Index rows() const { return table().rows(); }
  Index selection_rows() const;

  // The spec's terms, with a name and a distribution for each feature.
  TermSpec terms() const;

  // The same without its gradients.
  Problem of_values() const;

  // Itself, or the same on the thinned table.
  Problem for_selection() const;

  // With the dense solver: on the sample of a large table, or else on all rows.
  Problem dense_sample() const;

  Axis response_axis() const;

  // The table's inputs as a trend takes them: a warped one as its logarithm.
  Matrix trend_inputs() const;
  // What terms are selected on: a row for each run, and after those one for each known derivative.
  // That one is the runs' mean plus the derivative, which a trend with a constant fits as any row.
  Vector shown_response() const;
  Matrix design_of(const Basis& basis) const;
  Indices selection_points() const;
};

std::shared_ptr<const Design> design_for(const Problem& problem);

Basis constant_trend(const Problem& problem);

// Axes over the data's ranges. The trend loses the terms that the table cannot tell from
// earlier ones, and has its constant, if any, moved to the front.
MemberSpec make_spec(const Problem& problem, std::string name, const Basis& trend,
                     std::shared_ptr<const ScoredPath> path = nullptr);

// The spec with a constant, and a random slope on each of its scaled inputs, as its trend.
MemberSpec with_random_slopes(MemberSpec spec);

}  // namespace lkr
