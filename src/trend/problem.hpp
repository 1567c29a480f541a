// The steps that every method shares: from a trend to a fitted member.
#pragma once

#include "data/clusters.hpp"
#include "data/gaps.hpp"
#include "kriging/estimation.hpp"
#include "model/member.hpp"
#include "options/options.hpp"

namespace lkr {

// Which steps of a fit work on each point's nearest rows. Predicting so implies estimating so.
struct Approximation {
  bool estimates = false;
  bool predicts = false;

  Approximation() = default;

  // By the option solver, the table's size, and the memory.
  Approximation(const Training& training, const Options& options);
};

// How the runs lie.
struct Design {
  Gaps gaps;
  Clusters clusters;

  // The table with one point of each cluster, if that is fewer points. Terms are selected on it.
  std::optional<Training> thinned;
  Indices thinned_rows;

  Design() = default;
  explicit Design(const Training& training);

  // For a large table, whose `thinned` is a sample of this size and of the extremes of each column.
  Design(const Training& training, Index sample, std::uint64_t seed);
};

struct Problem {
  Problem(const Training& runs, const Options& settings)
      : training(runs), options(runs.encoding().by_feature(settings)) {}

  const Training& training;
  Options options;                       // Here and in all that follows, an input is a feature.
  std::vector<Axis> warped_inputs = {};  // One for each input, or none. Straight ones are not used.
  std::optional<Axis> warped_response = {};
  std::shared_ptr<const Design> design = std::make_shared<const Design>();

  bool uses_gradients = training.given().gradients.rows() > 0;

  Approximation approximation{training, options};

  const Table& table() const { return training.features(); }
  Index rows() const { return table().rows(); }
  Index selection_rows() const { return uses_gradients ? length(selection_points()) : rows(); }

  // Itself, or the same on the thinned table.
  Problem for_selection() const;

  // With the exact solver: on the sample of a large table, or else on all rows.
  Problem exact_sample() const;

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

// The option kernel.
Kernel kernel_from(const Options& options);

Basis constant_trend(const Problem& problem);

// Axes over the data's ranges. The trend loses the terms that the table cannot tell from
// earlier ones, and has its constant, if any, moved to the front.
MemberSpec make_spec(const Problem& problem, std::string name, const Basis& trend,
                     std::shared_ptr<const ScoredPath> path = nullptr);

// The caller's options in the spec's units.
EstimationSettings estimation_settings(const Problem& problem, const MemberSpec& spec);

// The spec with a constant, and a random slope on each of its scaled inputs, as its trend.
MemberSpec with_random_slopes(MemberSpec spec);

// The member at the estimate, with the solver that the problem calls for.
Member member_at(const Problem& problem, MemberSpec spec, Observations observations, Estimate found,
                 const Context& context);

// The first start decides which entries of the metric are free: those that are not 0.
Estimate estimate_for(const Problem& problem, const MemberSpec& spec,
                      const Observations& observations, Kernel kernel,
                      const std::vector<Parameters>& starts, const Context& context, Effort effort);

// The member at that estimate.
Member krige(const Problem& problem, MemberSpec spec, Kernel kernel,
             const std::vector<Parameters>& starts, const Context& context,
             Effort effort = Effort::full);

// Refuses at once if this many n by n matrices do not fit in memory.
void require_matrices(const Options& options, Index rows, double count);

// The context with no more threads than memory has room for, when `shared` such matrices are
// needed, and `each` more for each thread that one of the tasks keeps busy. Refuses if one thread
// is too many.
Context within_memory(Context context, const Options& options, Index rows, double shared,
                      double each, Index tasks);

}  // namespace lkr
