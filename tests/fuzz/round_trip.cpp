#include "round_trip.hpp"

#include <cmath>
#include <cstdlib>

#include "records/csv_writer.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

void require(bool condition) {
  if (!condition) std::abort();
}

void check_inputs(const Numbers& x, const TrainingTable& data) {
  require(x.size() % data.levels.size() == 0);
  for (std::size_t k = 0; k < x.size(); ++k) {
    const auto levels = static_cast<double>(data.levels[k % data.levels.size()].size());
    require(std::isfinite(x[k]) && (levels == 0 || (x[k] >= 0 && x[k] < levels)));
  }
}

void check_round_trip(const TrainingTable& data) {
  Texts names = data.input_names;
  names.push_back(data.response_names.at(0));
  std::string csv = csv_header(names);
  const auto inputs = std::ssize(data.input_names);
  for (Index i = 0; i < data.rows(); ++i) {
    Numbers row(data.x.begin() + i * inputs, data.x.begin() + (i + 1) * inputs);
    row.push_back(data.y.at(i));
    append_csv_row(csv, row);
  }
  TableSettings settings;
  settings.has_header = true;
  settings.delimiter = ',';
  TableReader table(memory_source("output", csv), settings);
  std::vector<Field> fields;
  for (Index j = 0; j <= inputs; ++j) {
    require(table.columns().at(j).name == names[j]);
    fields.push_back({j});
  }
  table.select(fields, [](Index) { return ""; });
  for (const double y : data.y) require(table.next() && table.values().back() == y);
  require(!table.next());
}

}  // namespace

void check_table(const std::string& bytes, const TableSettings& settings,
                 const ColumnChoice& choice) {
  TrainingTable data;
  try {
    TableReader table(memory_source("input", bytes), settings);
    data = read_training_table(table, choice);
  } catch (const Failure& failure) {
    require(is_valid_utf8(failure.what()));
    return;
  }
  check_inputs(data.x, data);
  check_inputs(data.failed_runs, data);
  check_round_trip(data);
}

}  // namespace lkr::cli
