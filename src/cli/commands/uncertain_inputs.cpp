#include "uncertain_inputs.hpp"

#include <cmath>

#include "console.hpp"
#include "input.hpp"
#include "table/columns.hpp"

namespace lkr::cli {

Flag input_samples_flag() {
  return {"input-samples", "TABLE",
          "Draws the inputs that this table has, by name, together from its rows."};
}

Texts options_without_tables(std::string_view scope) {
  Texts names = options_in_scope(scope);
  for (const char* name : {"input_samples", "response"}) std::erase(names, name);
  return names;
}

void add_input_samples(lassokrig::Options& options, const Model& model,
                       const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("input-samples");
  if (!path) return;
  TableReader table = open_table(arguments, *path);
  const Texts names = model.input_names();
  std::vector<Field> fields;
  std::vector<Index> inputs;
  Texts absent;
  for (Index j = 0; j < std::ssize(names); ++j) {
    const Texts levels = model.levels(j);
    if (const std::optional<Index> column = find_column(table, names[j])) {
      fields.push_back({*column, levels.empty() ? Role::input : Role::level, Levels(levels)});
      inputs.push_back(j);
    } else {
      absent.push_back(in_quotes(names[j]));
    }
  }
  if (inputs.empty()) {
    fail(Exit::data, table.name(), " has no column named as an input: ", listed(absent, 12));
  }
  if (!absent.empty()) {
    print_note(concat(table.name(), " has no column for ", listed(absent, 12), ", so ",
                      absent.size() > 1 ? "their distributions hold." : "its distribution holds."));
  }
  table.select(std::move(fields), [](Index) { return std::string(); });
  Numbers values;
  while (table.next()) {
    const Index first = std::ssize(values);
    values.resize(values.size() + names.size(), NAN);
    for (Index k = 0; k < std::ssize(inputs); ++k) values[first + inputs[k]] = table.values()[k];
  }
  options.set("input_samples", values);
}

}  // namespace lkr::cli
