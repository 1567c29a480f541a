#include "study/rounds/ledger.hpp"

#include <cmath>
#include <limits>

#include "support/error.hpp"

namespace lkr {
namespace {

Texts levels_in(const Frame& table, const InputRange& range) {
  Texts levels = range.levels;
  const Column* column = range.is_categorical() ? table.find(range.name) : nullptr;
  for (Index row = 0; column != nullptr && row < table.rows(); ++row) {
    std::string level = column->text_at(row);
    if (!level.empty() && std::ranges::count(levels, level) == 0) {
      levels.push_back(std::move(level));
    }
  }
  return levels;
}

Texts response_names_in(const Frame& table, const Options& options, const Texts& inputs) {
  Texts names = options.texts("response_names");
  for (const Column& column : table.columns()) {
    if (column.role == ColumnRole::response) {
      if (options.texts("response_names").empty()) names.push_back(column.response_name());
    } else if ((column.role == ColumnRole::input || column.role == ColumnRole::category ||
                column.role == ColumnRole::fidelity) &&
               std::ranges::count(inputs, column.name) == 0) {
      fail_about({.column = column.name}, Status::data, "column ", cited(column.name),
                 " has the role ", role_name(column.role), ", but a study has one source, and its ",
                 "inputs are those of the option 'ranges'");
    }
  }
  if (names.empty()) {
    fail_option("response_names", "must name the responses, unless columns have that role");
  }
  for (const std::string& name : names) {
    if (std::ranges::count(inputs, name) + std::ranges::count(names, name) == 1) continue;
    fail_option("response_names", "has ", cited(name), ", which names another input or response");
  }
  return names;
}

// Two runs for each input and two more, and one on each level, unless there are fewer settings.
Index usual_initial_runs(const Space& space) {
  Index runs = 2 * length(space.free()) + 2;
  double settings = 1;
  for (const Index j : space.free()) {
    const InputRange& range = space.range(j);
    if (range.is_categorical()) runs = std::max(runs, length(range.choices));
    settings *= range.is_discrete() ? range.value_count() : HUGE_VAL;
  }
  return static_cast<Index>(std::min(static_cast<double>(runs), settings));
}

void read_rows(const Frame& table, Ledger& ledger) {
  const Signature& signature = ledger.signature;
  // A study starts from a table that need not have its columns yet.
  if (table.rows() == 0) {
    ledger.x = Matrix(0, length(signature.inputs));
    ledger.y = Matrix(0, length(signature.responses));
    return;
  }
  ledger.runs = runs_of(table, signature);
  ledger.x = points_of(table, signature);
  ledger.y = responses_of(table, signature);
  const Column* status = table.find("run_status");
  for (Index row = 0; row < table.rows(); ++row) {
    if (std::ranges::binary_search(ledger.runs.rows, row)) continue;
    const bool is_pending = status != nullptr && status->text_at(row) == "pending";
    (is_pending ? ledger.pending : ledger.failed).push_back(row);
  }
  ledger.runs.failed = select_rows(ledger.x, ledger.failed);
}

}  // namespace

Ledger::Ledger(const Frame& table, const Options& options) {
  std::vector<InputRange> ranges;
  for (const RangeText& text : range_texts(options.texts("ranges"))) {
    ranges.push_back(parse_range(text));
    signature.inputs.push_back(text.name);
    signature.levels.push_back(levels_in(table, ranges.back()));
  }
  if (ranges.empty()) fail_option("ranges", "must list the inputs, as in a=0:1, m=steel,alu");
  if (options.is_set("pending_runs")) {
    fail_option("pending_runs", "would be ignored: give such rows the run_status 'pending'");
  }
  signature.responses = response_names_in(table, options, signature.inputs);
  for (const std::string& text : options.texts("constraints")) {
    const Constraints one = parse_constraints({text}, ranges, signature.responses);
    if (one.on_responses.empty()) input_constraints.push_back(text);
    limits.insert(limits.end(), one.on_responses.begin(), one.on_responses.end());
  }
  space = Space(ranges, parse_constraints(input_constraints, ranges, {}).on_inputs);
  budget = options.integer("budget", std::numeric_limits<Index>::max());
  initial_runs = std::min(budget, options.integer("initial_runs", usual_initial_runs(space)));
  read_rows(table, *this);
}

Frame Ledger::frame_of(const Matrix& points) const {
  Frame frame(points.rows());
  for (Index j = 0; j < points.cols(); ++j) {
    frame.add(Column{signature.inputs[j],
                     {points.col(j).begin(), points.col(j).end()},
                     ColumnRole::input,
                     signature.levels[j]});
  }
  return frame;
}

}  // namespace lkr
