#include "calibrate.hpp"

#include <cmath>
#include <nlohmann/json.hpp>

#include "console.hpp"
#include "input.hpp"
#include "table/columns.hpp"
#include "table_output.hpp"
#include "text/text_layout.hpp"
#include "uncertain_inputs.hpp"

namespace lkr::cli {
namespace {

constexpr Index kMostPredictionsListed = 40;

struct NamedFields {
  Texts names;
  std::vector<Field> fields;
  std::vector<Texts> levels;
};

// A column that is named exactly as one of the model's never stands for another.
NamedFields known_columns(const Model& model, const TableReader& table) {
  Texts wanted = model.input_names();
  for (const std::string& name : model.response_names()) {
    wanted.push_back(name);
    if (std::ranges::count(wanted, name) > 1) wanted.pop_back();
    wanted.push_back(name + "_sd");
  }
  NamedFields known;
  for (Index k = 0; k < std::ssize(wanted); ++k) {
    const std::optional<Index> column = find_column(table, wanted[k]);
    if (!column) continue;
    const std::string& written = table.columns()[*column].name;
    if (written != wanted[k] && std::ranges::count(wanted, written) > 0) continue;
    const bool is_input = k < model.input_count();
    const Texts& levels = known.levels.emplace_back(is_input ? model.levels(k) : Texts());
    known.names.push_back(wanted[k]);
    known.fields.push_back({*column,
                            !is_input        ? Role::optional
                            : levels.empty() ? Role::input
                                             : Role::level,
                            Levels(levels)});
  }
  return known;
}

void print_warnings(const lassokrig::Result& found) {
  for (const std::string& warning : found.texts("warnings")) print_note(warning);
}

std::string parameter_table(const lassokrig::Result& found) {
  std::vector<Texts> rows = {{"parameter", "mean", "sd", "95% from", "to"}};
  for (const std::string& name : found.names_in("parameters")) {
    const auto figure = [&](const char* part, int digits) {
      return significant(found.number(concat("parameters.", name, '.', part)), digits);
    };
    rows.push_back({on_one_line(name), figure("mean", 5), figure("sd", 3), figure("lower", 5),
                    figure("upper", 5)});
  }
  return aligned(rows);
}

// Of the cells that have no measurement.
std::string prediction_table(const lassokrig::Result& found) {
  std::vector<Texts> rows = {{"reality", "row", "mean", "95% from", "to", "sd observed"}};
  for (const std::string& name : found.names_in("noise")) {
    std::vector<Numbers> parts;
    for (const char* part : {"measured", "mean", "lower", "upper", "sd_observed"}) {
      parts.push_back(found.numbers(concat("predictions.", name, '.', part)));
    }
    for (Index i = 0; i < std::ssize(parts[0]); ++i) {
      if (!std::isnan(parts[0][i])) continue;
      if (std::ssize(rows) > kMostPredictionsListed)
        return concat('\n', aligned(rows), "--json has the others.\n");
      rows.push_back({on_one_line(name), concat(i + 1)});
      for (Index k = 1; k < std::ssize(parts); ++k)
        rows.back().push_back(significant(parts[k][i], 5));
    }
  }
  return rows.size() > 1 ? '\n' + aligned(rows) : "";
}

std::string posterior_remarks(const lassokrig::Result& found, const Arguments& arguments) {
  Texts noises;
  for (const std::string& name : found.names_in("noise")) {
    noises.push_back(
        concat(significant(found.number("noise." + name), 3), " in ", on_one_line(name)));
  }
  const auto discrepancy = arguments.options.find("discrepancy");
  const bool has_none =
      discrepancy != arguments.options.end() && trimmed(discrepancy->second) == "none";
  return wrapped(
      "",
      concat("The sampler has ", found.number("converged") != 0 ? "" : "not ", "converged, with ",
             fixed(found.number("effective_draws"), 0),
             " effective draws. The sd of a measurement is ", listed(noises, 4), ". ",
             has_none ? ""
                      : concat("The chance of a discrepancy is ",
                               percent(found.number("discrepancy_probability")), ". "),
             "Without a discrepancy, ", significant(100 * found.number("not_ruled_out"), 2),
             "% of the prior is not ruled out."),
      0);
}

void write_draws(TableOutput& output, const lassokrig::Result& found) {
  std::vector<Numbers> columns;
  for (const std::string& name : found.names_in("parameters"))
    columns.push_back(found.numbers("draws." + name));
  for (Index i = 0; i < std::ssize(columns[0]); ++i) {
    for (const Numbers& column : columns) output.add_number(column[i]);
    output.end_row();
  }
  output.finish();
}

void calibrate(const Arguments& arguments) {
  lassokrig::Options options = library_options(arguments);
  const Model model = load_model(arguments.operands[0]);
  const lassokrig::Table field = read_measurements(model, arguments, arguments.operands[1]);
  if (arguments.text("output") == "-" || arguments.text("report") == "-") {
    fail(Exit::usage, "standard output has the summary: name a file for the draws or the report");
  }
  std::optional<Output> page;
  if (const auto path = arguments.text("report")) {
    if (path == arguments.text("output")) fail(Exit::usage, "-o and --report name the same file");
    Arguments of_page = arguments;
    of_page.flags["output"] = {*path};
    page.emplace(of_page);
    options.set("report", "yes");
  }
  std::optional<TableOutput> draws;
  if (arguments.has("output")) {
    draws.emplace(arguments,
                  model.analyse("parameters", field, library_options(arguments)).texts("names"));
  }
  const lassokrig::Result found = model.analyse("calibrate", field, options);
  if (draws) write_draws(*draws, found);
  if (page) page->finish(found.text("report"));
  print_warnings(found);
  if (!arguments.has("json")) {
    return print(concat(parameter_table(found), prediction_table(found), '\n',
                        posterior_remarks(found, arguments)));
  }
  auto json = nlohmann::ordered_json::parse(found.json());
  json.erase("draws");
  json.erase("report");
  print(json.dump(2) + '\n');
}

}  // namespace

lassokrig::Table read_measurements(const Model& model, const Arguments& arguments,
                                   const std::string& path) {
  TableReader reader = open_table(arguments, path);
  const NamedFields known = known_columns(model, reader);
  if (known.fields.empty()) {
    fail(Exit::data, reader.name(), " has no column named as an input or a response of the model, ",
         "such as ", in_quotes(model.response_names()[0]));
  }
  reader.select(known.fields, [](Index) { return std::string(); });
  std::vector<Numbers> columns(known.fields.size());
  while (reader.next()) {
    for (Index k = 0; k < std::ssize(columns); ++k) columns[k].push_back(reader.values()[k]);
  }
  lassokrig::Table table(std::ssize(columns[0]));
  for (Index k = 0; k < std::ssize(columns); ++k) {
    if (known.levels[k].empty()) {
      table.add(known.names[k], columns[k]);
    } else {
      table.add_levels(known.names[k], {columns[k].begin(), columns[k].end()}, known.levels[k]);
    }
  }
  // The library says what it makes of the other names.
  Texts added = known.names;
  for (Index j = 0; j < std::ssize(reader.columns()); ++j) {
    const std::string& name = reader.columns()[j].name;
    if (name.empty() || std::ranges::count(known.fields, j, &Field::column) > 0 ||
        std::ranges::count(added, name) > 0) {
      continue;
    }
    table.add(added.emplace_back(name), Numbers(columns[0].size(), NAN));
  }
  return table;
}

lassokrig::Result sharpening_runs(const Model& model, const lassokrig::Options& options,
                                  const Arguments& arguments) {
  if (arguments.options.contains("criterion")) {
    fail(Exit::usage, "--measurements is a criterion of its own, so leave --criterion out");
  }
  lassokrig::Result found = model.analyse(
      "sharpen", read_measurements(model, arguments, arguments.flags.at("measurements")[0]),
      options);
  print_warnings(found);
  print_note(concat(
      "The model's error is ", percent(found.number("model_share")),
      " of the variance in which the measurements are compared, and these runs should leave ",
      percent(found.number("model_share_after")), '.'));
  return found;
}

Command calibrate_command() {
  Texts options = options_without_tables("calibrate");
  std::erase(options, "report");
  return {
      "calibrate",
      "Finds the parameters at which the simulator matches measurements.",
      {"MODEL", "FIELD"},
      "FIELD has the other inputs and the measured responses, by name, and optionally NAME_sd. "
      "A row with empty responses gets a corrected prediction of reality. --distributions gives "
      "the priors.",
      {"model.json field.csv --parameters a,b -o draws.csv",
       "model.json field.csv --distributions 'a=normal(1,0.2)' --discrepancy none --report "
       "page.html"},
      {output_flag("Writes the draws of the posterior."),
       {"report", "PAGE", "Writes a web page with charts of the posterior."},
       json_flag()},
      true,
      options,
      calibrate};
}

}  // namespace lkr::cli
