#include "study/space/design.hpp"

#include <map>

#include "optim/latin_hypercube.hpp"
#include "study/space/drawn_design.hpp"
#include "study/space/sampler.hpp"

namespace lkr {
namespace {

// In coordinates compared, so that a seed gives one design.
constexpr double kMostDesignWork = 2e8;
constexpr double kMostCandidatesPerRun = 30;
constexpr double kMostExchangesPerValue = 60;

// Where an input has few values, each existing run takes up one of the slices of its own value.
std::vector<bool> taken_slices(const InputRange& range, ConstSpan existing, Index slices) {
  const auto count = static_cast<double>(slices);
  const bool has_few = !range.choices.empty() || (range.is_whole && range.high - range.low < count);
  std::vector<bool> taken(slices);
  std::map<double, Index> runs_at;
  for (const double value : existing) {
    if (!range.holds(value)) continue;
    if (has_few) {
      ++runs_at[value];
    } else {
      taken[std::clamp<Index>(static_cast<Index>(range.share_of(value) * count), 0, slices - 1)] =
          true;
    }
  }
  for (Index k = 0; k < slices && has_few; ++k) {
    taken[k] = runs_at[range.stratum((static_cast<double>(k) + 0.5) / count)]-- > 0;
  }
  return taken;
}

// Cuts the range into a slice for each run, old or new, and spreads the new ones over the slices
// that are empty. `column` holds shares, and gets values in the same order.
void fill_empty_slices(const InputRange& range, ConstSpan existing, Span column) {
  const auto is_inside = [&](double value) { return range.holds(value); };
  const Index slices = length(column) + std::ranges::count_if(existing, is_inside);
  const std::vector<bool> taken = taken_slices(range, existing, slices);
  Vector middles;
  for (Index k = 0; k < slices; ++k) {
    if (!taken[k]) middles.push_back((static_cast<double>(k) + 0.5) / static_cast<double>(slices));
  }
  for (double& value : column) {
    value = range.stratum(middles[static_cast<Index>(value * static_cast<double>(middles.size()))]);
  }
}

// The existing runs and then the new ones, with what it takes to keep them apart.
class DesignSpreader {
 public:
  DesignSpreader(const Space& space, ConstView existing, Matrix& design, std::uint64_t seed)
      : space_(space),
        design_(design),
        old_(existing.rows()),
        shares_(space.inputs(), old_ + design.rows()),
        random_(seed, 1) {
    for (Index i = 0; i < shares_.cols(); ++i) {
      note(i, i < old_ ? row_of(existing, i) : row_of(design, i - old_));
    }
  }

  // Each run takes its constrained inputs from the loneliest of some random points (Mitchell 1991).
  void meet_constraints(const Context& context) {
    SpaceSampler sampler(space_, random_);
    const auto candidates = static_cast<Index>(std::clamp(
        affordable_passes() / static_cast<double>(design_.rows()), 1.0, kMostCandidatesPerRun));
    for (Index i = 0; i < design_.rows(); ++i) {
      context.poll();
      Vector best;
      double least = HUGE_VAL;
      for (Index k = 0; k < candidates; ++k) {
        const Vector drawn = sampler.next();
        Vector run = row_of(design_, i);
        for (const Index j : space_.constrained()) run[j] = drawn[j];
        note(old_ + i, run);
        const double value = candidates > 1 ? crowding(old_ + i, old_ + i) : 0;
        if (best.empty() || value < least) best = std::move(run);
        least = std::min(least, value);
      }
      note(old_ + i, best);
      for (const Index j : space_.constrained()) design_(i, j) = best[j];
    }
  }

  // Exchanges an input between two new runs where that lessens their crowding.
  void exchange(const Context& context) {
    Indices columns = space_.free();
    for (const Index j : space_.constrained()) std::erase(columns, j);
    const Index runs = design_.rows();
    const auto tries = static_cast<Index>(
        std::min(affordable_passes() / 4,
                 kMostExchangesPerValue * static_cast<double>((runs - 1) * length(columns))));
    for (Index k = 0; k < tries; ++k) {
      if (k % 64 == 0) context.poll();
      const Index a = k % runs;
      const Index b = (a + 1 + random_.below(runs - 1)) % runs;
      const Index j = columns[random_.below(length(columns))];
      const auto both = [&] {
        return crowding(old_ + a, shares_.cols()) + crowding(old_ + b, shares_.cols());
      };
      const double before = both();
      std::swap(shares_(j, old_ + a), shares_(j, old_ + b));
      if (both() < before) {
        std::swap(design_(a, j), design_(b, j));
      } else {
        std::swap(shares_(j, old_ + a), shares_(j, old_ + b));
      }
    }
  }

 private:
  double affordable_passes() const {
    return kMostDesignWork / static_cast<double>(length(shares_.values()));
  }

  void note(Index run, ConstSpan values) {
    for (const Index j : space_.free()) shares_(j, run) = space_.range(j).share_of(values[j]);
  }

  // Morris and Mitchell's (1995) sum of distance^-8, over the first `others` runs.
  double crowding(Index run, Index others) const {
    double sum = 0;
    for (Index i = 0; i < others; ++i) {
      if (i == run) continue;
      double square = 1e-18;
      for (const Index j : space_.free()) {
        const double apart = shares_(j, run) - shares_(j, i);
        square += space_.range(j).is_categorical() && apart != 0 ? 0.5 : apart * apart;
      }
      sum += 1 / (square * square * square * square);
    }
    return sum;
  }

  const Space& space_;
  Matrix& design_;
  Index old_;
  Matrix shares_;  // A column for each run.
  Random random_;
};

Space design_space(Index inputs, const Box* box, const Options& options) {
  std::vector<InputRange> ranges;
  for (const RangeText& text : range_texts(options.texts("ranges"))) {
    ranges.push_back(parse_range(text));
  }
  if (!ranges.empty() && (box != nullptr || length(ranges) != inputs)) {
    fail(Status::option, "in a design, option 'ranges' takes the place of 'lower' and 'upper', ",
         "and must list all ", counted(inputs, "input"));
  }
  for (Index j = length(ranges); j < inputs; ++j) {
    ranges.push_back({concat('x', j + 1), box != nullptr ? box->lower[j] : 0,
                      box != nullptr ? box->upper[j] : 1});
  }
  Constraints constraints = parse_constraints(options.texts("constraints"), ranges, {});
  return {std::move(ranges), std::move(constraints.on_inputs)};
}

Matrix spread_design(Index runs, const Space& space, ConstView existing, std::uint64_t seed,
                     const Context& context) {
  const Index inputs = space.inputs();
  Box unit{Vector(inputs, 0), Vector(inputs, 1)};
  for (Index j = 0; j < inputs; ++j) unit.upper[j] = space.range(j).is_fixed() ? 0 : 1;
  Matrix design = latin_hypercube(runs, unit, seed, context);
  for (Index j = 0; j < inputs; ++j) {
    fill_empty_slices(space.range(j), existing.col(j), design.col(j));
  }
  const bool is_constrained = !space.constraints().empty();
  if (is_constrained || existing.rows() > 0 || space.continuous() != space.free()) {
    DesignSpreader spreader(space, existing, design, seed);
    if (is_constrained) spreader.meet_constraints(context);
    spreader.exchange(context);
  }
  const int digits = std::max(6, 3 + static_cast<int>(std::log10(runs + existing.rows())));
  for (Index i = 0; i < runs; ++i) {
    if (i % 1024 == 0) context.poll();
    Vector run = row_of(design, i);
    if (!space.settle(run, digits)) continue;
    for (Index j = 0; j < inputs; ++j) design(i, j) = run[j];
  }
  return design;
}

}  // namespace

Matrix listed_runs(const Options& options, std::string_view name, Index inputs) {
  const Vector values = options.reals(name);
  if (length(values) % inputs != 0) {
    fail(Status::option, "option '", name, "' has ", counted(length(values), "value"),
         ", but each run has ", counted(inputs, "input"));
  }
  return transposed(ConstView(values.data(), inputs, length(values) / inputs, inputs));
}

Matrix plan_design(Index runs, Index inputs, const Box* box, const Options& options,
                   const Context& context) {
  const Matrix existing = listed_runs(options, "existing_runs", inputs);
  if (options.texts("ranges").empty() && options.texts("constraints").empty() &&
      options.texts("correlations").empty() && existing.rows() == 0) {
    const Box unit{Vector(inputs, 0), Vector(inputs, 1)};
    return latin_hypercube(runs, box != nullptr ? *box : unit, options.seed(), context);
  }
  const Space space = design_space(inputs, box, options);
  const Spread spread = [&](Index count, const Space& within, ConstView between) {
    return spread_design(count, within, between, options.seed(), context);
  };
  return is_drawn_design(options) ? drawn_design(runs, space, existing, options, spread)
                                  : spread(runs, space, existing);
}

}  // namespace lkr
