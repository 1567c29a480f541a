// A list of functions of the caller's inputs: polynomials, or the caller's own.
#pragma once

#include <memory>

#include "basis/family.hpp"
#include "basis/index_set.hpp"

namespace lkr {

struct BasisCallback {
  std::int32_t (*function)(void* user, std::int64_t d, const double* x, std::int64_t p,
                           double* values) = nullptr;
  void* user = nullptr;
  Texts names;  // One for each function that it computes.
};

class Basis {
 public:
  Basis() = default;

  // Both throw Status::argument for anything that is not well formed, a repeated term included.
  // No names stand for x1, x2, ...
  Basis(std::vector<Family> families, std::vector<Term> terms, Texts input_names);
  Basis(BasisCallback callback, Index inputs);

  Index inputs() const { return inputs_; }
  Index size() const { return is_callback() ? length(outputs_) : length(terms_); }

  // A callback may run only on the calling thread, and cannot be saved.
  bool is_callback() const { return callback_ != nullptr; }

  // For a polynomial basis.
  const std::vector<Family>& families() const { return families_; }
  const std::vector<Term>& terms() const { return terms_; }
  const Texts& input_names() const { return input_names_; }
  Index degree_of(Index input) const { return degrees_[input]; }  // The highest in any term.

  // What the polynomials of an input are in: its name, quoted if need be, or "log(name)".
  std::string variable_name(Index input) const;

  std::string term_name(Index term) const;
  Basis subset(IndexSpan terms) const;
  Basis with_input_names(Texts names) const;

  // The same functions of one more input, which they ignore. `names` has them all.
  Basis with_idle_input(Texts names) const;

  // The same functions with the constant as term 0, moved there or added.
  Basis with_constant_first() const;

  // The design matrix: a row for each row of x. Each row equals evaluate_at() to the bit. Throws
  // Status::data, naming the row, where a value is not finite (overflow, the log of a negative).
  // Where x is a block of the caller's table, `first_row` is its place there.
  Matrix evaluate(ConstView x, Index first_row = 0) const;

  // At one point, without allocating: `scratch` has scratch_size() entries. Polynomial values that
  // are not finite are left for the caller to find.
  Index scratch_size() const;
  void evaluate_at(ConstSpan point, Span values, Span scratch) const;

  // Fills the size() by inputs() derivatives. A callback's are central differences, whose steps
  // are in proportion to `spans`, a typical distance along each input.
  void gradient_at(ConstSpan point, ConstSpan spans, View gradient) const;

 private:
  // The degrees 1 to `count` of one input, which take that many slots of a table from `first` on.
  struct Ladder {
    Index input;
    Index first;
    Index count;
  };

  // Stands in outputs_ for the constant that with_constant_first() adds.
  static constexpr Index kConstant = -1;

  void assign_slots();
  void climb_ladders(ConstSpan point, Span table) const;
  void evaluate_block(ConstView x, View table, View design) const;
  Matrix evaluate_callback(ConstView x) const;
  void call_back(ConstSpan point, Span values, Span scratch) const;
  void difference_callback(ConstSpan point, ConstSpan spans, View gradient) const;
  [[noreturn]] void refuse_point(ConstSpan point, Index row, Index term) const;

  Index inputs_ = 0;
  Index callback_inputs_ = 0;  // The first of them, which the callback is shown.
  std::vector<Family> families_;
  std::vector<Term> terms_;
  Texts input_names_;

  Indices degrees_;
  std::vector<Ladder> ladders_;
  std::vector<RecurrenceStep> steps_;  // One for each slot.
  Indices factor_slots_;               // Of all terms' factors, one term after another.

  std::shared_ptr<const BasisCallback> callback_;
  Indices outputs_;  // Which of the callback's functions each term is.
};

}  // namespace lkr
