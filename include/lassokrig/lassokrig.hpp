// lassokrig for C++17 and later: values and exceptions over the C ABI, which documents each call.
//
// Model, Path and Basis never change. Copies share one handle, and any thread may use them.
// A failure is a lassokrig::Error. What a callback throws comes out of the call that ran it.
// A table that is returned has the layout of the table that was given, or else is row-major.
#ifndef LASSOKRIG_LASSOKRIG_HPP
#define LASSOKRIG_LASSOKRIG_HPP

#include "advice.hpp"
#include "analysis.hpp"
#include "arrays.hpp"
#include "basis.hpp"
#include "evaluator.hpp"
#include "learner.hpp"
#include "library.hpp"
#include "member.hpp"
#include "model.hpp"
#include "options.hpp"
#include "path.hpp"
#include "results.hpp"
#include "search.hpp"
#include "table.hpp"

#endif  // LASSOKRIG_LASSOKRIG_HPP
