// The library as the commands use it: options from flags, and errors in the tool's own terms.
#pragma once

#include <lassokrig/lassokrig.hpp>
#include <span>

#include "command.hpp"
#include "text/failure.hpp"

namespace lkr::cli {

using lassokrig::Model;

// The options that the user gave and no others, with a progress bar.
lassokrig::Options library_options(const Arguments& arguments);

// The path "-" is standard input.
Model load_model(const std::string& path);

// Spells the options in a message or note as flags.
std::string in_tool_terms(std::string message);

// It names the line of each row that the error is about, where `lines` has it.
Failure as_failure(const lassokrig::Error& error, std::span<const Index> lines = {});

// Runs a library call on rows that stand on these lines of a file.
template <class Call>
auto on_lines(std::span<const Index> lines, const Call& call) {
  try {
    return call();
  } catch (const lassokrig::Error& error) {
    throw as_failure(error, lines);
  }
}

// Gives nothing where this kind of model has no such thing, or it has no value.
template <class Call>
auto if_defined(const Call& call) -> std::optional<decltype(call())> {
  try {
    return call();
  } catch (const lassokrig::Error& error) {
    if (error.status() != LKR_ERROR_UNSUPPORTED && error.status() != LKR_ERROR_UNDEFINED) throw;
    return std::nullopt;
  }
}

// Finds one of a model's names as written, or else without regard to case.
Index place_of_name(const Texts& names, const std::string& name, std::string_view noun);
Index input_named(const Model& model, const std::string& name);

// Column j of a table that is stored by rows.
Numbers column_of(const Numbers& table, Index width, Index j);

// An input with levels holds their indices.
void add_input(lassokrig::Table& table, const std::string& name, const Numbers& values,
               const Texts& levels);

// The places of the values, from the greatest to the least.
std::vector<Index> descending_order(const Numbers& values);

// A member may work on log(sign * (value - shift)) in place of the response or an input.
struct Logarithm {
  std::int32_t sign = 0;  // 0 where it does not.
  double shift = 0;
};

Logarithm response_logarithm(const Model& model, Index member);
Logarithm input_logarithm(const Model& model, Index member, Index input);

}  // namespace lkr::cli
