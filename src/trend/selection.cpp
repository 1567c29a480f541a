#include "trend/selection.hpp"

#include "support/memory.hpp"
#include "support/parallel.hpp"
#include "trend/candidates.hpp"

namespace lkr {
namespace {

// Renumbers the path to the columns that ever entered it, and returns their old numbers.
Indices keep_entered_columns(ScoredPath& scored) {
  constexpr Index kNever = -1;
  Indices renumbered(scored.path.columns, kNever);
  for (const Knot& knot : scored.path.knots) {
    for (const Index column : knot.entries) renumbered[column] = 0;
    for (const Index column : knot.fit.columns) renumbered[column] = 0;
  }
  Indices old;
  for (Index column = 0; column < scored.path.columns; ++column) {
    if (renumbered[column] == kNever) continue;
    renumbered[column] = length(old);
    old.push_back(column);
  }
  const auto renumber = [&](Indices& columns) {
    for (Index& column : columns) column = renumbered[column];
    std::erase(columns, kNever);
  };
  for (Knot& knot : scored.path.knots) {
    for (Indices* columns : {&knot.fit.columns, &knot.entries, &knot.drops}) renumber(*columns);
  }
  for (Refit& refit : scored.refits) renumber(refit.fit.columns);
  renumber(scored.path.set_aside);
  scored.path.columns = length(old);
  return old;
}

// Whether `resting` has one value on all rows on which `moving` differs from its first.
bool rests_while_other_moves(ConstSpan resting, ConstSpan moving) {
  std::optional<double> rest;
  for (Index i = 1; i < length(moving); ++i) {
    if (moving[i] == moving[0]) continue;
    if (resting[i] != rest.value_or(resting[i])) return false;
    rest = resting[i];
  }
  return true;
}

// No row has two levels of one input, so their product says nothing. Nor does that of two inputs
// that never moved together: on the runs it is a sum of terms in each alone, and could stand in for
// those. Gradients do show it, and the caller's own candidates are as they were asked for.
Basis without_unseen_products(Basis basis, const Problem& problem) {
  if (basis.is_callback()) return basis;
  const std::vector<Feature>& features = problem.training.encoding().features();
  const Matrix& x = problem.table().x;
  const bool asks_runs = !problem.uses_gradients && !problem.spec.terms.are_listed();
  const auto are_unseen = [&](Index a, Index b) {
    return (features[a].is_level() && features[a].input == features[b].input) ||
           (asks_runs && (rests_while_other_moves(x.col(a), x.col(b)) ||
                          rests_while_other_moves(x.col(b), x.col(a))));
  };
  Indices kept = first_indices(basis.size());
  const auto dropped = std::erase_if(kept, [&](Index t) {
    const Term& term = basis.terms()[t];
    for (Index second = 1; second < length(term); ++second) {
      for (Index first = 0; first < second; ++first) {
        if (are_unseen(term[first].input, term[second].input)) return true;
      }
    }
    return false;
  });
  if (dropped == 0) return basis;
  return basis.subset(kept);
}

}  // namespace

Candidates::Candidates(const Problem& problem, Basis functions, const Context& context)
    : basis(without_unseen_products(std::move(functions), problem)),
      warped_inputs(problem.warped_inputs) {
  // The design, and a standardised copy and a Gram matrix for each fold under way.
  const double copies = 1 + 3 * worker_count(context, 10);
  require_memory(8 * copies * static_cast<double>(problem.selection_rows()) *
                     static_cast<double>(basis.size()),
                 concat(basis.size(), " candidate terms on ", counted(problem.rows(), "row")),
                 problem.spec.memory_limit);
  design = problem.design_of(basis);
}

Selection Candidates::select(const Indices& kept, ScoredPath scored) const {
  Indices terms = {0};
  for (const Index column : kept) terms.push_back(column + 1);
  scored.column_names.clear();
  const Basis named = with_shown_names(basis, warped_inputs, 3);
  for (const Index column : keep_entered_columns(scored)) {
    scored.column_names.push_back(named.term_name(column + 1));
  }
  return {basis.subset(terms), std::make_shared<const ScoredPath>(std::move(scored))};
}

Basis quadratic_candidates(const Problem& problem, Index budget) {
  const TermSpec terms = problem.terms();
  const Matrix x = problem.trend_inputs();
  if (std::optional<Basis> listed = listed_candidates(terms, x)) return *listed;
  IndexSetRule rule = index_set_rule(terms);
  rule.input_degree_limits = resolvable_degrees(x);
  const auto too_many = [&] {
    return !terms.degree && count_terms(x.cols(), rule) > static_cast<double>(budget);
  };
  if (too_many()) rule.max_interaction = 1;
  if (too_many()) rule.degree = 1;
  return polynomial_basis(terms, x, rule);
}

Index most_terms(const Problem& problem, Index usual) {
  return std::max<Index>(
      1, std::min(problem.spec.selection.max_terms.value_or(usual), problem.selection_rows() - 2));
}

Index most_lasso_terms(const Problem& problem) {
  const Index rows = problem.selection_rows();
  return most_terms(problem, std::max(rows / 3, std::min<Index>(rows / 2, 10)));
}

// A part of the caller's table may lie all in one of their folds.
Folds selection_folds(const Problem& problem) {
  const Vector& ids = problem.table().folds;
  const bool are_given = !ids.empty() && range_of(ids).half_width() > 0;
  return by_selection_row(
      problem,
      are_given ? folds_from_ids(ids)
                : random_folds(problem.table().x, problem.spec.selection.folds, problem.spec.seed));
}

Folds by_selection_row(const Problem& problem, const Folds& by_run) {
  Folds folds{by_run.count, {}};
  for (const Index point : problem.selection_points()) folds.of_row.push_back(by_run.of_row[point]);
  return folds;
}

Selection select_by_lasso(const Problem& problem, const Candidates& candidates, ConstSpan y,
                          const Context& context) {
  context.report("selecting terms", 0);
  const ConstView x = candidates.without_constant();
  PathSettings settings = problem.spec.selection.path;
  settings.max_active = most_lasso_terms(problem) - 1;
  ScoredPath scored = cross_validate_path(x, y, settings, selection_folds(problem),
                                          problem.spec.selection.rule, context);
  const Indices kept = scored.path.fit_at_step(scored.curve.value().chosen_step).columns;
  return candidates.select(kept, std::move(scored));
}

}  // namespace lkr
