// Making and naming bases. Their values are computed in basis_values.cpp.
#include "basis/basis.hpp"

#include "basis/term_text.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

void check_factors(const Term& term, Index number, Index inputs) {
  Index last_input = -1;
  for (const auto& [input, degree] : term) {
    if (input <= last_input || input >= inputs) {
      fail(Status::argument, "term ", number, " must name inputs in rising order, of the ", inputs,
           " that there are");
    }
    if (degree < 1 || degree > kMaxDegree) {
      fail(Status::argument, "term ", number, " has degree ", degree, " in input ", input + 1,
           " (counting from 1), but degrees run from 0 to ", kMaxDegree);
    }
    last_input = input;
  }
}

void check_distinct(const std::vector<Term>& terms) {
  const auto out_of_order = [](const Term& a, const Term& b) { return !precedes(a, b); };
  if (std::adjacent_find(terms.begin(), terms.end(), out_of_order) == terms.end()) return;
  Indices order = first_indices(length(terms));
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return terms[a] < terms[b]; });
  for (Index k = 1; k < length(order); ++k) {
    if (terms[order[k - 1]] != terms[order[k]]) continue;
    fail(Status::argument, "terms ", order[k - 1] + 1, " and ", order[k] + 1,
         " (counting from 1) are the same: remove one");
  }
}

Texts checked_names(Texts names, Index inputs) {
  if (names.empty()) {
    for (Index j = 1; j <= inputs; ++j) names.push_back(concat('x', j));
  }
  if (length(names) != inputs) {
    fail(Status::argument, "a basis of ", counted(inputs, "input"), " was given ",
         counted(length(names), "input name"));
  }
  return names;
}

}  // namespace

Basis::Basis(std::vector<Family> families, std::vector<Term> terms, Texts input_names)
    : inputs_(length(families)),
      families_(std::move(families)),
      terms_(std::move(terms)),
      input_names_(checked_names(std::move(input_names), inputs_)) {
  for (Index j = 0; j < inputs_; ++j) {
    if (is_valid(families_[j])) continue;
    fail(Status::argument, "the polynomials of input ", j + 1,
         " need a finite centre, a finite scale above 0, and exponents from -1 to 1e13");
  }
  for (Index t = 0; t < size(); ++t) check_factors(terms_[t], t + 1, inputs_);
  check_distinct(terms_);
  assign_slots();
}

Basis::Basis(BasisCallback callback, Index inputs)
    : inputs_(inputs), callback_inputs_(inputs), outputs_(first_indices(length(callback.names))) {
  if (callback.function == nullptr) fail(Status::argument, "argument 'callback' is NULL");
  if (inputs < 1) fail(Status::argument, "a callback basis needs at least one input");
  for (const Index t : outputs_) {
    if (!trim(callback.names[t]).empty() && is_utf8(callback.names[t])) continue;
    fail(Status::argument, "the name of function ", t + 1, " is empty or not UTF-8");
  }
  callback_ = std::make_shared<const BasisCallback>(std::move(callback));
}

void Basis::assign_slots() {
  degrees_.resize(inputs_);
  for (const Term& term : terms_) {
    for (const auto& [input, degree] : term) degrees_[input] = std::max(degrees_[input], degree);
  }
  Indices first_slot(inputs_);
  for (Index j = 0; j < inputs_; ++j) {
    first_slot[j] = length(steps_);
    if (degrees_[j] > 0) ladders_.push_back({j, first_slot[j], degrees_[j]});
    std::ranges::copy(recurrence_steps(families_[j], degrees_[j]), std::back_inserter(steps_));
  }
  for (const Term& term : terms_) {
    for (const auto& [input, degree] : term) {
      factor_slots_.push_back(first_slot[input] + degree - 1);
    }
  }
}

std::string Basis::variable_name(Index input) const {
  const std::string name = quoted_name(input_names_[input]);
  return families_[input].logarithmic ? concat("log(", name, ')') : name;
}

std::string Basis::term_name(Index term) const {
  if (is_callback()) return outputs_[term] == kConstant ? "1" : callback_->names[outputs_[term]];
  return term_text(terms_[term], [this](Index input) { return variable_name(input); });
}

Basis Basis::subset(IndexSpan terms) const {
  if (is_callback()) {
    Basis kept = *this;
    kept.outputs_.clear();
    for (const Index t : terms) kept.outputs_.push_back(outputs_.at(t));
    return kept;
  }
  std::vector<Term> kept;
  for (const Index t : terms) kept.push_back(terms_.at(t));
  return {families_, std::move(kept), input_names_};
}

Basis Basis::with_input_names(Texts names) const {
  Basis renamed = *this;
  renamed.input_names_ = checked_names(std::move(names), inputs_);
  return renamed;
}

Basis Basis::with_idle_input(Texts names) const {
  Basis wider = *this;
  wider.input_names_ = checked_names(std::move(names), ++wider.inputs_);
  if (is_callback()) return wider;
  wider.families_.emplace_back();
  wider.degrees_.push_back(0);
  return wider;
}

Basis Basis::with_constant_first() const {
  if (is_callback()) {
    Basis extended = *this;
    std::erase(extended.outputs_, kConstant);
    extended.outputs_.insert(extended.outputs_.begin(), kConstant);
    return extended;
  }
  std::vector<Term> terms(1);
  for (const Term& term : terms_) {
    if (!term.empty()) terms.push_back(term);
  }
  return {families_, std::move(terms), input_names_};
}

}  // namespace lkr
