#include "storage/dataset_io.hpp"

#include <set>

#include "data/circle.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

Texts read_distinct(const Json& in) {
  Texts names = in.texts();
  const std::set<std::string_view> distinct(names.begin(), names.end());
  if (distinct.size() < names.size() || distinct.contains(""))
    in.refuse("lacks a name, or has one twice");
  return names;
}

Variables read_variables(const Json& in) {
  Variables inputs{read_distinct(in["inputs"]), {}};
  for (const Json& levels : in["levels"].items(inputs.count())) {
    if (levels.size() > kMostLevels) levels.refuse("has too many items");
    inputs.levels.push_back(read_distinct(levels));
  }
  if (!in.has("periods")) return inputs;
  inputs.periods = in["periods"].reals(inputs.count(), 0, kPeriods.high);
  for (Index j = 0; j < inputs.count(); ++j) {
    if (inputs.period(j) > 0 && (inputs.period(j) < kPeriods.low || !inputs.levels[j].empty()))
      in["periods"].refuse("has a period that its input cannot have");
  }
  return inputs;
}

}  // namespace

void write_dataset(JsonWriter& out, ColumnWriter& columns, const Dataset& data) {
  out.object([&] {
    out.key("inputs").list(data.inputs.names);
    out.key("levels").list(data.inputs.levels, [&](const Texts& levels) { out.list(levels); });
    if (!data.inputs.periods.empty()) out.key("periods").list(data.inputs.periods);
    out.key("responses").list(data.names);
    if (!data.outcomes.empty()) {
      out.key("outcomes").list(data.names, [&](const std::string& name) {
        out.list(data.outcomes.contains(name) ? data.outcomes.at(name) : Texts());
      });
    }
    columns.field("x", data.x);
    columns.field("y", data.y);
    if (data.has_any_noise() || data.has_any_gradients()) {
      out.key("by_response").list(first_indices(data.responses()), [&](Index j) {
        out.object([&] {
          if (data.has_noise(j)) columns.field("noise", data.noise[j]);
          if (data.has_gradients(j)) columns.field("gradients", data.gradients[j]);
        });
      });
    }
    columns.field("fidelity", data.fidelity);
    if (!data.knows_fidelity_numbers) out.key("renumbered").value(true);
    columns.field("folds", data.folds);
    columns.field("failed", data.failed);
  });
}

Dataset read_dataset(const Json& in, const ColumnReader& columns) {
  constexpr auto kAllowed = ColumnReader::Unknowns::allowed;
  Dataset data{read_variables(in), {}, in["responses"].texts(), {}};
  const Index rows = columns.rows_of(in["x"]);
  const Index d = data.inputs.count();
  if (rows == 0 || in["y"].size() == 0) refuse_model_file("its table is empty");
  data.x = columns.table(in, "x", rows, d);
  data.y = columns.table(in, "y", rows, data.responses(), kAllowed);
  for (Index j = 0; in.has("outcomes") && j < data.responses(); ++j) {
    const Json& words = in["outcomes"].items(data.responses())[j];
    if (words.size() == 0) continue;
    words.require_size(2);
    data.outcomes[data.names[j]] = read_distinct(words);
  }
  if (in.has("by_response")) {
    for (const Json& item : in["by_response"].items(data.responses())) {
      data.noise.push_back(columns.column(item, "noise", rows, kAllowed));
      data.gradients.push_back(columns.table(item, "gradients", rows, d, kAllowed));
    }
  }
  data.fidelity = columns.column(in, "fidelity", rows);
  data.knows_fidelity_numbers = !(in.has("renumbered") && in["renumbered"].flag());
  data.folds = columns.column(in, "folds", rows);
  if (in.has("failed")) data.failed = columns.table(in, "failed", columns.rows_of(in["failed"]), d);
  return data;
}

}  // namespace lkr
