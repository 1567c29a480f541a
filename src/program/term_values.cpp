#include "program/term_values.hpp"

#include <cmath>
#include <utility>

#include "basis/difference_step.hpp"
#include "linalg/blas.hpp"

namespace lkr::program {
namespace {

Index highest_degree(const Terms& terms) {
  Index most = 0;
  for (const auto& steps : terms.steps) most = std::max(most, length(steps));
  return most;
}

Index spare_size(const Terms& terms, Index degree) {
  if (!terms.callback) return padded(degree + 1) * terms.operands();
  return padded(terms.callback->scratch_size()) + padded(terms.operands()) +
         2 * padded(terms.size());
}

}  // namespace

Index TermValues::scratch_size(const Terms& terms) {
  const Index degree = highest_degree(terms);
  return padded(terms.size()) + padded(degree + 1) * length(terms.steps) +
         spare_size(terms, degree);
}

TermValues::TermValues(const Terms& terms, ConstSpan operands, Scratch& scratch)
    : terms_(terms),
      operands_(operands),
      values_(scratch.take(terms.size())),
      polynomials_(scratch.take(highest_degree(terms) + 1, length(terms.steps))),
      spare_(scratch.take(spare_size(terms, polynomials_.rows() - 1))) {
  if (terms.callback) {
    terms.callback->evaluate_at(operands, values_,
                                Scratch(spare_).take(terms.callback->scratch_size()));
    return;
  }
  for (Index k = 0; k < length(operands); ++k) {
    double* place = &polynomials_(0, k);
    double before = 0;
    double current = *place = 1;
    for (const RecurrenceStep& step : terms.steps[k]) {
      before = std::exchange(current, step.next(operands[k], current, before));
      *++place = current;
    }
  }
  double* value = values_.data();
  for (const Term& term : terms.terms) {
    double product = 1;
    for (const auto& [input, degree] : term) product *= polynomials_(degree, input);
    *value++ = product;
  }
}

void TermValues::difference_callback(ConstSpan weights, Span partials) const {
  const Basis& basis = *terms_.callback;
  Scratch scratch = spare_;
  const Span room = scratch.take(basis.scratch_size());
  const Span moved = scratch.take(length(operands_));
  const Span below = scratch.take(basis.size());
  const Span above = scratch.take(basis.size());
  std::ranges::copy(operands_, moved.begin());
  for (Index k = 0; k < length(moved); ++k) {
    const double step = difference_step(operands_[k], terms_.spans[k]);
    const double low = moved[k] = operands_[k] - step;
    basis.evaluate_at(moved, below, room);
    const double high = moved[k] = operands_[k] + step;
    basis.evaluate_at(moved, above, room);
    moved[k] = operands_[k];
    add_scaled(-1, below, above);
    partials[k] = dot(above, weights) / (high - low);
  }
}

void TermValues::differentiate(ConstSpan weights, Span partials) const {
  if (terms_.callback) return difference_callback(weights, partials);
  const View slopes = Scratch(spare_).take(polynomials_.rows(), polynomials_.cols());
  for (Index k = 0; k < length(operands_); ++k) {
    double before = 0;
    double current = 0;
    Index degree = 0;
    for (const RecurrenceStep& step : terms_.steps[k]) {
      const double source = step.gain * polynomials_(degree, k);
      before = std::exchange(current, step.next(operands_[k], current, before) + source);
      slopes(++degree, k) = current;
    }
    partials[k] = 0;
  }
  const double* weight = weights.data();
  for (const Term& term : terms_.terms) {
    for (const Factor& moving : term) {
      double product = *weight * slopes(moving.degree, moving.input);
      for (const Factor& other : term) {
        if (&other != &moving) product *= polynomials_(other.degree, other.input);
      }
      partials[moving.input] += product;
    }
    ++weight;
  }
}

}  // namespace lkr::program
