#include "fit/forms/partition.hpp"

#include "fit/forms/families.hpp"
#include "fit/members/geometry.hpp"
#include "fit/members/tuning.hpp"
#include "linalg/blas.hpp"
#include "linalg/lapack.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace lkr {
namespace {

// A larger table is searched on a sample.
constexpr Index kRowsForSearch = 300;
constexpr int kMostMoves = 6;

// Of the loss of one quick fit to all runs.
constexpr double kMostShareOfOneFit = 0.8;

// A partition that is this good is the right one.
constexpr double kConvincingShare = 0.25;

Index least_rows_on_a_side(const Table& table) { return table.inputs() + 5; }

// The split of the values that leaves the least variance within its two parts (Otsu 1979).
Indices split_at_best_threshold(ConstSpan values, Index least) {
  Vector sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  const Index n = length(sorted);
  const double mean = mean_of(sorted);
  double sum = 0;
  double most = 0;
  double threshold = sorted.back();
  for (Index k = 1; k + least <= n; ++k) {
    sum += sorted[k - 1] - mean;
    const double between = std::abs(sum) / std::sqrt(static_cast<double>(k * (n - k)));
    if (k >= least && between > most) most = between, threshold = sorted[k - 1];
  }
  Indices side_of;
  for (const double value : values) side_of.push_back(value > threshold ? 1 : 0);
  return side_of;
}

// At a kink the slope turns. These are the directions of the gradients, along the axis in which
// they differ most.
Vector turns_of(const Predictor& smooth, const Matrix& x, const Context& context) {
  Matrix slopes(x.rows(), x.cols());
  smooth.gradients(x, slopes, {}, context);
  for (Index i = 0; i < x.rows(); ++i) {
    Vector slope = row_of(slopes, i);
    for (Index k = 0; k < x.cols(); ++k) slope[k] *= smooth.training().ranges()[k].half_width();
    const double size = std::max(norm(slope), 1e-300);
    for (Index k = 0; k < x.cols(); ++k) slopes(i, k) = slope[k] / size;
  }
  for (Index k = 0; k < x.cols(); ++k) {
    const double mean = mean_of(slopes.col(k));
    for (double& value : slopes.col(k)) value -= mean;
  }
  Matrix axes(x.cols(), x.cols());
  rank_update(1, Op::transpose, slopes, 0, axes);
  eigen_decompose(axes);
  Vector turns(x.rows());
  multiply(1, Op::none, slopes, axes.col(0), 0, turns);
  return turns;
}

// At a jump one side lies above the plane through all runs, and the other below.
Vector heights_above_plane(const Predictor& quick) {
  const Observations& observations = quick.leading().leader().observations();
  Vector heights = observations.y;
  const Matrix terms = select_columns(observations.trend, observations.identifiable_terms());
  multiply(-1, Op::none, terms, least_squares(terms, observations.y), 1, heights);
  return select(heights, quick.training().distinct_row_of());
}

// One member with learned warps, since most laws are simple in logarithms.
Piece quick_fit(const Subject& subject, Indices rows, const Predictor& start,
                const Context& context) {
  Table table = subject.table.subset(rows);
  table.gradients = {};
  Encoding encoding(subject.inputs, table.x);
  const auto training = std::make_shared<const Training>(std::move(table), std::move(encoding));
  const Problem problem(*training, subject.spec);
  const Kernel kernel = kernel_or(problem, tuning::kGeometryKernel);
  std::optional<Member> pilot;
  if (start.mixture() == nullptr ||
      start.training().encoding().features() != training->encoding().features() ||
      start.leading().leader().spec().inputs != training->varying_features()) {
    pilot =
        krige(problem, make_spec(problem, "constant", constant_trend(problem)), kernel,
              {neutral_parameters(length(training->varying_features()))}, context, Effort::quick);
  }
  Member member = learn_warps(problem, pilot ? *pilot : start.leading().leader(), kernel, {},
                              Effort::quick, context);
  return {shared_predictor(Predictor(Mixture{training, {std::move(member)}, {1.0}})),
          std::move(rows)};
}

struct Split {
  Indices side_of;
  std::array<Piece, 2> sides;
  std::array<Normals, 2> held_out = {Normals(0), Normals(0)};
};

// Fits each side, and moves each run to the side that predicts it better, until none moves.
std::optional<Split> settle(const Subject& subject, Indices side_of, const Piece& whole,
                            const Context& context) {
  Split split{{}, {whole, whole}};
  for (int move = 0; move < kMostMoves && side_of != split.side_of; ++move) {
    if (!can_be_fitted(side_of, subject.table) || context.out_of_time()) return std::nullopt;
    split.side_of = std::move(side_of);
    for (const Index k : {0, 1}) {
      split.sides[k] =
          quick_fit(subject, rows_on(split.side_of, k), *split.sides[k].predictor, context);
      split.held_out[k] = split.sides[k].held_out(subject.table.x, context, kHeldOutSample);
    }
    side_of = likelier_sides(split.held_out, subject.table.y);
  }
  return split;
}

// A gate costs a fit, and is tried only if one that knew each run's side would lower the loss.
std::pair<double, Join> best_join(const Subject& subject, const Split& split, double needed,
                                  const Context& context) {
  const auto loss_of = [&](Join join, ConstSpan gate) {
    return std::pair(mean_loss(joined_residuals(join, split.held_out, gate, subject.table.y)),
                     join);
  };
  const auto kink = std::min(loss_of(Join::least, {}), loss_of(Join::greatest, {}));
  Vector gate(split.side_of.begin(), split.side_of.end());
  if (loss_of(Join::gate, gate).first > std::min(needed, kink.first) / 2) return kink;
  add_scaled(-1, fit_gate(subject, split.side_of, context).leave_one_out(context).values, gate);
  return std::min(kink, loss_of(Join::gate, gate));
}

}  // namespace

Indices rows_on(const Indices& side_of, Index side) {
  Indices rows = first_indices(length(side_of));
  std::erase_if(rows, [&](Index row) { return side_of[row] != side; });
  return rows;
}

bool can_be_fitted(const Indices& side_of, const Table& table) {
  const Index second = std::ranges::count(side_of, 1);
  return std::min(second, table.rows() - second) >= least_rows_on_a_side(table);
}

// By Student's t with 4 degrees of freedom, since a side that holds a stranger misses by far.
Indices likelier_sides(const std::array<Normals, 2>& sides, ConstSpan y) {
  Indices side_of;
  for (Index row = 0; row < length(y); ++row) {
    const double rounding =
        1e-9 * (std::abs(sides[0].mean[row] - y[row]) + std::abs(sides[1].mean[row] - y[row]));
    const auto surprise = [&](const Normals& side) {
      const double sd = std::max(side.observed[row], rounding);
      return std::log(sd) + 2.5 * std::log1p(std::pow((y[row] - side.mean[row]) / sd, 2) / 4);
    };
    side_of.push_back(
        surprise(sides[1]) < surprise(sides[0]) || std::isnan(sides[0].mean[row]) ? 1 : 0);
  }
  return side_of;
}

FitSpec gate_spec(const Subject& subject) {
  FitSpec spec = FitSpec::plain(subject.inputs);
  spec.family = ResponseFamily::binomial;
  spec.seed = subject.spec.seed;
  spec.max_inputs = subject.spec.max_inputs;
  spec.memory_limit = subject.spec.memory_limit;
  // A boundary is as a rule a ratio of inputs, which is straight in their logarithms.
  spec.warp = WarpRule::inputs;
  return spec;
}

Predictor fit_gate(const Subject& subject, const Indices& side_of, const Context& context) {
  const Table labels{subject.table.x, Vector(side_of.begin(), side_of.end()), {}};
  const SmoothFitter alone{subject.smooth.fit, subject.smooth.grow, {}};
  return fit_family({labels, subject.inputs, gate_spec(subject), alone},
                    map_of(ResponseFamily::binomial), false, context)
      .predictor;
}

std::optional<Partition> find_partition(const Subject& all, const Predictor& smooth,
                                        const Context& context) {
  Indices rows = first_indices(all.table.rows());
  const bool is_sampled = length(rows) > kRowsForSearch;
  if (is_sampled) {
    rows = Random(all.spec.seed, 12).permutation(length(rows));
    rows.resize(kRowsForSearch);
  }
  const Table table = all.table.subset(rows);
  const Subject subject = all.of(table);
  const Context part = context.part(0, 0);
  const Piece whole = quick_fit(subject, first_indices(table.rows()), smooth, part);
  const double one_fit = mean_loss(whole.predictor->leave_one_out(part));
  double needed = kMostShareOfOneFit * one_fit;
  const double convincing = kConvincingShare * needed;
  std::optional<Split> best;
  Join join = Join::gate;
  for (const Vector& values :
       {turns_of(smooth, table.x, part), table.y, heights_above_plane(*whole.predictor)}) {
    if (needed < convincing) break;
    try {
      std::optional<Split> split = settle(
          subject, split_at_best_threshold(values, least_rows_on_a_side(table)), whole, part);
      if (!split) continue;
      const auto [loss, how] = best_join(subject, *split, needed, part);
      if (loss < needed) needed = loss, join = how, best = std::move(split);
    } catch (const Error& error) {
      if (error.status() != Status::data && error.status() != Status::numerical) throw;
    }
  }
  if (!best) return std::nullopt;
  for (const Index k : {0, 1}) {
    for (Index& row : best->sides[k].rows) row = rows[row];
    if (is_sampled)
      best->held_out[k] = best->sides[k].held_out(all.table.x, part, all.table.rows());
  }
  return Partition{likelier_sides(best->held_out, all.table.y), join};
}

}  // namespace lkr
