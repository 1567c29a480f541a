// The functions of Axis, on Values.
#pragma once

#include "data/axis.hpp"
#include "program/graph.hpp"

namespace lkr::program {

Value forward(const Axis& axis, Value value);
Value inverse(const Axis& axis, Value scaled);
Value stretch(const Axis& axis, Value scaled);

// For a warped axis.
Value rise(const Axis& axis, Value from, Value to);

}  // namespace lkr::program
