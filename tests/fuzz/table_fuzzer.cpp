// The first line is a scope and a call: "fit", "extend" or an analysis. A column is a line
// |NAME|ROLE|RESPONSE|INPUT|CELLS, and each other line is NAME=VALUE. Any table and options are
// refused, or give a result that keeps every promise.
#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <lassokrig/lassokrig.hpp>

#include "checks.hpp"
#include "option_lines.hpp"

using namespace lkr::fuzz;

namespace {

const lkr_model* fitted_model() {
  static const lassokrig::Model model = [] {
    using lassokrig::Vector;
    lassokrig::Table runs(8);
    runs.add("x1", Vector{0.1, 0.9, 0.4, 0.6, 0.2, 0.8, 0.5, 0.3})
        .add("x2", Vector{2, 7, 1, 9, 6, 3, 5, 8})
        .add_texts("x3", {"a", "b", "b", "a", "a", "b", "a", "b"})
        .add("y1", Vector{0, 7.1, 0, 5.9, 1.1, 2.8, 2.4, 2.6}, "response")
        .add("y2", Vector{4, -2, 3, 0, NAN, 1, 1, 5}, "response");
    return lassokrig::Model::fit_table(
        runs, {{"method", "ordinary"}, {"limits", "y1=0:"}, {"threads", 1}});
  }();
  return model.get();
}

// A column goes in as numbers if all its cells are, and else as texts.
bool add_column(std::string line, std::int64_t rows, lkr_table* table) {
  const std::string name = take_until(line, '|');
  const std::string role = take_until(line, '|');
  const std::string response = take_until(line, '|');
  const std::string input = take_until(line, '|');
  std::vector<std::string> cells(rows);
  std::vector<const char*> texts;
  std::vector<double> numbers;
  for (std::string& cell : cells) {
    cell = take_until(line, ',');
    texts.push_back(cell.c_str());
    char* end = nullptr;
    const double number = std::strtod(cell.c_str(), &end);
    if (*end == '\0') numbers.push_back(cell.empty() ? NAN : number);
  }
  const char* names = name.c_str();
  return succeeded(std::ssize(numbers) == rows
                       ? lkr_table_add_numbers(table, &names, nullptr, LKR_COL_MAJOR, rows, 1,
                                               numbers.data(), 0)
                       : lkr_table_add_texts(table, names, nullptr, rows, texts.data())) &&
         succeeded(lkr_table_set_role(table, names, role.empty() ? nullptr : role.c_str(),
                                      response.c_str(), input.c_str()));
}

void run(const std::string& call, const lkr_options* options, const lkr_table* table) {
  if (call == "fit" || call == "extend") {
    lkr_model* model = nullptr;
    if (succeeded(call == "fit" ? lkr_model_fit_table(options, table, &model)
                                : lkr_model_extend_table(options, fitted_model(), table, &model))) {
      exercise(model);
    }
    return;
  }
  const bool takes_model = call != "ask" && call != "tell" && call != "columns" && call != "score";
  lkr_result* result = nullptr;
  if (succeeded(lkr_analyse(options, takes_model ? fitted_model() : nullptr, call.c_str(), table,
                            &result))) {
    exercise(result);
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  std::string text(bytes, bytes + size);
  const std::string call = take_until(text, '\n');
  std::string settings;
  lkr_table* table = nullptr;
  std::int64_t rows = 0;
  bool is_whole = true;
  while (is_whole && !text.empty()) {
    const std::string line = take_until(text, '\n');
    if (!line.starts_with('|')) {
      settings += line + '\n';
      continue;
    }
    if (table == nullptr) {
      rows = std::ranges::count(line, ',');
      require(succeeded(lkr_table_create(rows, &table)), "a table can be made");
    }
    is_whole = add_column(line.substr(1), rows, table);
  }
  const OptionLines options(settings);
  if (is_whole && options.are_set()) run(call.substr(call.find(' ') + 1), options.get(), table);
  lkr_table_free(table);
  return 0;
}
