// From a spec to the functions that a trend is made of.
#pragma once

#include "basis/basis.hpp"
#include "spec/fit_spec.hpp"

namespace lkr {

// The degree is 2 unless the spec has one.
IndexSetRule index_set_rule(const TermSpec& spec);

// The highest degree that each column of x can tell from lower ones: its distinct values less one.
Indices resolvable_degrees(ConstView x);

// Every term within the rule. x gives the ranges, and may have no rows. Throws Status::data if it
// holds a value that its distribution cannot take the polynomials of.
Basis polynomial_basis(const TermSpec& spec, ConstView x, const IndexSetRule& rule);

// The candidates that the caller listed, in writing or as a basis, with the constant first; nothing
// if they listed none.
std::optional<Basis> listed_candidates(const TermSpec& spec, ConstView x);

// The trend of method universal, as written or as a basis. Written terms mean plain powers; an
// input is centred only where that leaves their span as it is.
Basis universal_trend(const TermSpec& spec, ConstView x);

}  // namespace lkr
