// Options, bases and paths, each written and read side by side.
#pragma once

#include "basis/basis.hpp"
#include "cv/scored_path.hpp"
#include "options/options.hpp"
#include "storage/json/json.hpp"

namespace lkr {

void write_basis(JsonWriter& out, const Basis& basis);
Basis read_basis(const Json& in, const Texts& input_names);

void write_path(JsonWriter& out, const ScoredPath& scored);
ScoredPath read_path(const Json& in);

// Without the caller's basis.
void write_options(JsonWriter& out, const Options& options);
Options read_options(const Json& in);

}  // namespace lkr
