#include "table/runs.hpp"

#include <cmath>

#include "support/error.hpp"
#include "table/column_values.hpp"

namespace lkr {
namespace {

template <class... Parts>
[[noreturn]] void refuse_role(const Column& column, const Parts&... parts) {
  fail_about({.column = column.name}, Status::data, "column ", cited(column.name), " has the role ",
             role_name(column.role), parts...);
}

// An empty name stands for the only one.
Index place_for(const Column& column, const std::string& name, const Places& places,
                std::string_view what) {
  if (name.empty() && places.size() == 1) return 0;
  if (name.empty()) refuse_role(column, ", so say which ", what, " it is for");
  const auto found = places.find(name);
  if (found == places.end()) refuse_role(column, " for ", cited(name), ", which is no ", what);
  return found->second;
}

// The values in the runs' rows, where none may be missing. A fold may be a word.
Vector complete_values(const Column& column, const Indices& rows) {
  const Vector values = column.role == ColumnRole::fold && column.has_texts()
                            ? column.values
                            : numbers_with_gaps(column);
  for (const Index row : rows) require_present(column, row, values[row]);
  return select(values, rows);
}

void add_descriptions(const Frame& frame, Runs& runs) {
  using enum ColumnRole;
  const Places inputs = places_of(runs.signature.inputs);
  const Places responses = places_of(runs.signature.responses);
  std::map<std::tuple<ColumnRole, Index, Index>, const Column*> taken;
  for (const Column& column : frame.columns()) {
    const ColumnRole role = column.role;
    if (role != noise && role != gradient && role != fidelity && role != fold) continue;
    const Index response = role == noise || role == gradient
                               ? place_for(column, column.of_response, responses, "response")
                               : 0;
    const Index input = role == gradient ? place_for(column, column.by_input, inputs, "input") : 0;
    if (const auto [first, is_new] = taken.try_emplace({role, response, input}, &column); !is_new) {
      refuse_role(column, ", which ", cited(first->second->name), " has already");
    }
    if (role == fidelity) runs.fidelity = complete_values(column, runs.rows);
    if (role == fold) runs.folds = complete_values(column, runs.rows);
    if (role == noise) {
      const Vector values = numbers_with_gaps(column);
      for (Index i = 0; i < length(runs.rows); ++i) {
        const Index row = runs.rows[i];
        if (!std::isnan(runs.y(i, response))) require_present(column, row, values[row]);
        if (values[row] < 0) refuse_cell(column, row, ", but a variance cannot be negative");
      }
      runs.noise[response] = select(values, runs.rows);
    }
    if (role == gradient) {
      Matrix& slopes = runs.gradients[response];
      if (slopes.cols() == 0) {
        slopes = Matrix::unset(runs.x.rows(), runs.x.cols());
        std::ranges::fill(slopes.values(), NAN);
      }
      std::ranges::copy(select(numbers_with_gaps(column), runs.rows), slopes.col(input).begin());
    }
  }
}

}  // namespace

Matrix points_of(const Frame& frame, const Signature& signature) {
  Matrix x = Matrix::unset(frame.rows(), length(signature.inputs));
  for (Index j = 0; j < x.cols(); ++j) {
    const Column& column = frame.at(signature.inputs[j], "an input");
    std::ranges::copy(input_values(column, signature.levels[j]), x.col(j).begin());
  }
  return x;
}

Matrix responses_of(const Frame& frame, const Signature& signature) {
  std::map<std::string_view, const Column*> stand_ins;
  for (const Column& column : frame.columns()) {
    if (column.role != ColumnRole::response) continue;
    if (!stand_ins.emplace(column.response_name(), &column).second) {
      refuse_role(column, ", as has another column for ", cited(column.response_name()));
    }
  }
  const Places inputs = places_of(signature.inputs);
  Matrix y = Matrix::unset(frame.rows(), length(signature.responses));
  for (Index j = 0; j < y.cols(); ++j) {
    const std::string& name = signature.responses[j];
    const auto found = stand_ins.find(name);
    const Column& column = found != stand_ins.end() ? *found->second : frame.at(name, "a response");
    // A frame's categorical of two words may be named as the response.
    const bool is_category =
        column.role == ColumnRole::category && signature.outcomes.contains(name);
    if (column.role != ColumnRole::automatic && !is_category && found == stand_ins.end()) {
      refuse_role(column, ", but is needed as the response of that name");
    }
    if (inputs.contains(column.name)) {
      fail_about({.column = name}, Status::data, cited(name), " names an input and a response: ",
                 "give another column the role of that response");
    }
    const auto words = signature.outcomes.find(name);
    std::ranges::copy(words == signature.outcomes.end() ? numbers_with_gaps(column)
                                                        : outcome_values(column, words->second),
                      y.col(j).begin());
  }
  return y;
}

Runs runs_of(const Frame& frame, Signature signature) {
  if (signature.responses.empty())
    fail(Status::data,
         "the table has no response: give a column that role, or name it in the option "
         "'response_name'");
  if (signature.inputs.empty()) fail(Status::data, "the table has no inputs");
  Runs runs;
  runs.y = responses_of(frame, signature);
  runs.x = points_of(frame, signature);
  runs.signature = std::move(signature);

  std::vector<bool> has_response(frame.rows());
  for (Index j = 0; j < runs.y.cols(); ++j) {
    for (Index i = 0; i < frame.rows(); ++i) {
      if (!std::isnan(runs.y(i, j))) has_response[i] = true;
    }
  }
  Indices failed;
  for (Index i = 0; i < frame.rows(); ++i) (has_response[i] ? runs.rows : failed).push_back(i);
  runs.failed = select_rows(runs.x, failed);
  if (!failed.empty()) {
    runs.x = select_rows(runs.x, runs.rows);
    runs.y = select_rows(runs.y, runs.rows);
  }
  runs.noise.resize(runs.y.cols());
  runs.gradients.resize(runs.y.cols());
  add_descriptions(frame, runs);
  return runs;
}

}  // namespace lkr
