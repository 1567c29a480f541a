// What each routine computes. Nothing here allocates or locks.
#pragma once

#include "program/routines.hpp"
#include "program/scratch.hpp"

namespace lkr::program {

Index scratch_size(const Routine& routine);

// May change the operands. `partials` is empty, or has a place for each of them.
void run(const Routine& routine, Span operands, Span results, Span partials, Scratch scratch);

// Turns a weight for each observed derivative into the slope_weights of a KernelSum.
void set_slope_weights(const Variance& variance, ConstSpan weights, View slope_weights);

}  // namespace lkr::program
