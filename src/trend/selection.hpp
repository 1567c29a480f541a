// Choosing a trend's terms from candidates, without regard to the correlation.
#pragma once

#include <limits>

#include "cv/folds.hpp"
#include "trend/kriging.hpp"

namespace lkr {

struct Selection {
  Basis terms;  // The constant comes first.
  std::shared_ptr<const ScoredPath> path;
};

// The terms that may be chosen, the constant first, with their values at the table's rows.
struct Candidates {
  Basis basis;
  Matrix design;
  std::vector<Axis> warped_inputs;

  Candidates(const Problem& problem, Basis functions, const Context& context);

  ConstView without_constant() const {
    return design.view().block(0, 1, design.rows(), design.cols() - 1);
  }

  // `scored` is a path on without_constant(), and `kept` are some of its columns.
  Selection select(const Indices& kept, ScoredPath scored) const;
};

// The caller's candidates, or else all terms up to the spec's degree. Where that is not set and
// the quadratic has more than `budget` terms, interactions and then squares are left out.
Basis quadratic_candidates(const Problem& problem, Index budget);

// The spec's max_terms or else `usual`, and in any case few enough to leave a residual.
Index most_terms(const Problem& problem, Index usual);

// A third of the rows, or half of a few. More leave too little to estimate the correlation from.
Index most_lasso_terms(const Problem& problem);

Folds selection_folds(const Problem& problem);

// A run's derivatives share its fold.
Folds by_selection_row(const Problem& problem, const Folds& by_run);

// Park (2021): the terms of the cross-validated Lasso, without its shrunken coefficients.
Selection select_by_lasso(const Problem& problem, const Candidates& candidates, ConstSpan y,
                          const Context& context);

}  // namespace lkr
