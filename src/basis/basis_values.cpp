// The values and derivatives of a basis. Each input's polynomials go into a table once, and a term
// is a product of entries of that table.
#include <limits>

#include "basis/basis.hpp"
#include "basis/difference_step.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "support/points.hpp"
#include "support/strand.hpp"

namespace lkr {
namespace {

// So that the table of a block stays in the cache.
constexpr Index kBlockRows = 128;

std::string point_text(ConstSpan point) {
  constexpr Index kShown = 8;
  Texts items;
  for (Index j = 0; j < std::min(length(point), kShown); ++j) items.push_back(concat(point[j]));
  return concat('(', join(items, ", "), length(point) > kShown ? ", ...)" : ")");
}

}  // namespace

Index Basis::scratch_size() const {
  return is_callback() ? length(callback_->names) : length(steps_);
}

void Basis::climb_ladders(ConstSpan point, Span table) const {
  for (const auto& [input, first, count] : ladders_) {
    const double t = standardised(families_[input], point[input]);
    double before = 0;
    double current = 1;
    for (Index slot = first; slot < first + count; ++slot) {
      before = std::exchange(current, steps_[slot].next(t, current, before));
      table[slot] = current;
    }
  }
}

void Basis::call_back(ConstSpan point, Span values, Span scratch) const {
  const Index count = length(callback_->names);
  std::fill_n(scratch.begin(), count, std::numeric_limits<double>::quiet_NaN());
  const auto code = [&] {
    const InHostCallback suspended;
    return callback_->function(callback_->user, callback_inputs_, point.data(), count,
                               scratch.data());
  }();
  if (code != 0) {
    fail(Status::callback, "the basis callback returned ", code, " at x = ", point_text(point));
  }
  for (Index k = 0; k < count; ++k) {
    if (std::isfinite(scratch[k])) continue;
    fail(Status::callback, "the basis callback gave no finite value for ",
         cited(callback_->names[k]), " at x = ", point_text(point));
  }
  for (Index t = 0; t < size(); ++t) {
    values[t] = outputs_[t] == kConstant ? 1 : scratch[outputs_[t]];
  }
}

void Basis::evaluate_at(ConstSpan point, Span values, Span scratch) const {
  assert(length(point) == inputs_ && length(values) >= size() && length(scratch) >= scratch_size());
  if (is_callback()) return call_back(point, values, scratch);
  climb_ladders(point, scratch);
  const Index* slot = factor_slots_.data();
  for (std::size_t t = 0; t < terms_.size(); ++t) {
    double product = 1;
    for (const Index* end = slot + terms_[t].size(); slot != end; ++slot) product *= scratch[*slot];
    values[t] = product;
  }
}

// The arithmetic of evaluate_at(), a column at a time.
void Basis::evaluate_block(ConstView x, View table, View design) const {
  std::array<double, kBlockRows> t{};
  for (const auto& [input, first, count] : ladders_) {
    for (Index i = 0; i < x.rows(); ++i) t[i] = standardised(families_[input], x(i, input));
    for (Index k = 0; k < count; ++k) {
      const RecurrenceStep step = steps_[first + k];
      for (Index i = 0; i < x.rows(); ++i) {
        const double current = k == 0 ? 1 : table(i, first + k - 1);
        const double before = k < 2 ? static_cast<double>(k) : table(i, first + k - 2);
        table(i, first + k) = step.next(t[i], current, before);
      }
    }
  }
  const Index* slot = factor_slots_.data();
  for (Index term = 0; term < size(); ++term) {
    const Span column = design.col(term);
    std::fill(column.begin(), column.end(), 1.0);
    for (const Index* end = slot + terms_[term].size(); slot != end; ++slot) {
      const ConstSpan factor = table.col(*slot);
      for (Index i = 0; i < x.rows(); ++i) column[i] *= factor[i];
    }
  }
}

void Basis::refuse_point(ConstSpan point, Index row, Index term) const {
  for (const Factor& factor : terms_[term]) {
    if (!families_[factor.input].logarithmic || point[factor.input] > 0) continue;
    fail(Status::data, "input ", cited(input_names_[factor.input]), " is ", point[factor.input],
         " in row ", row + 1, " (counting from 1), but must be above 0 to have a logarithm");
  }
  fail(Status::data, "the term ", cited(term_name(term)), " overflows in row ", row + 1,
       " (counting from 1): rescale the inputs, or lower the degree");
}

Matrix Basis::evaluate(ConstView x, Index first_row) const {
  assert(x.cols() == inputs_);
  const Index rows = x.rows();
  require_memory(8 * static_cast<double>(rows) * static_cast<double>(size()), "the design matrix");
  if (is_callback()) return evaluate_callback(x);
  Matrix design = Matrix::unset(rows, size());
  Matrix table(std::min(rows, kBlockRows), scratch_size());
  for (Index first = 0; first < rows; first += kBlockRows) {
    const Index count = std::min(kBlockRows, rows - first);
    evaluate_block(x.block(first, 0, count, inputs_), table,
                   design.view().block(first, 0, count, size()));
    for (Index term = 0; term < size(); ++term) {
      for (Index i = first; i < first + count; ++i) {
        if (!std::isfinite(design(i, term))) refuse_point(row_of(x, i), first_row + i, term);
      }
    }
  }
  return design;
}

Matrix Basis::evaluate_callback(ConstView x) const {
  Matrix design(x.rows(), size());
  Vector point(inputs_);
  Vector values(size());
  Vector scratch(scratch_size());
  for (Index i = 0; i < x.rows(); ++i) {
    Points(x).copy_row(i, point);
    call_back(point, values, scratch);
    for (Index t = 0; t < size(); ++t) design(i, t) = values[t];
  }
  return design;
}

void Basis::difference_callback(ConstSpan point, ConstSpan spans, View gradient) const {
  Vector moved(point.begin(), point.end());
  Vector below(size());
  Vector scratch(scratch_size());
  for (Index j = 0; j < inputs_; ++j) {
    const double step = difference_step(point[j], spans[j]);
    const double low = point[j] - step;
    const double high = point[j] + step;
    moved[j] = low;
    call_back(moved, below, scratch);
    moved[j] = high;
    call_back(moved, gradient.col(j), scratch);
    moved[j] = point[j];
    for (Index t = 0; t < size(); ++t) gradient(t, j) = (gradient(t, j) - below[t]) / (high - low);
  }
}

void Basis::gradient_at(ConstSpan point, ConstSpan spans, View gradient) const {
  assert(gradient.rows() == size() && gradient.cols() == inputs_);
  if (is_callback()) return difference_callback(point, spans, gradient);
  Vector table(steps_.size());
  Vector slopes(steps_.size());
  climb_ladders(point, table);
  for (const auto& [input, first, count] : ladders_) {
    const Family& family = families_[input];
    const double t = standardised(family, point[input]);
    const double run = family.logarithmic ? family.scale * point[input] : family.scale;
    double before = 0;
    double current = 0;
    for (Index slot = first; slot < first + count; ++slot) {
      // The recurrence, differentiated by t.
      const double source = steps_[slot].gain * (slot == first ? 1 : table[slot - 1]);
      before = std::exchange(current, steps_[slot].next(t, current, before) + source);
      slopes[slot] = current / run;
    }
  }
  for (Index j = 0; j < inputs_; ++j) std::fill_n(gradient.col(j).begin(), size(), 0.0);
  const Index* slots = factor_slots_.data();
  for (Index t = 0; t < size(); ++t) {
    const Index factors = length(terms_[t]);
    for (Index f = 0; f < factors; ++f) {
      double product = 1;
      for (Index g = 0; g < factors; ++g) product *= (g == f ? slopes : table)[slots[g]];
      gradient(t, terms_[t][f].input) = product;
    }
    slots += factors;
  }
}

}  // namespace lkr
