#include "run/adviser.hpp"

#include <cmath>

#include "records/cell.hpp"
#include "support/platform/children.hpp"

namespace lkr::cli {

Adviser::Adviser(lassokrig::Options options, InputNames inputs, Texts responses)
    : options_(std::move(options)), inputs_(std::move(inputs)), responses_(std::move(responses)) {
  options_.set("response_names", responses_);
  options_.set_progress(
      [this](std::string_view /*stage*/, double /*fraction*/) { return is_wanted_.load(); });
}

Adviser::~Adviser() { is_wanted_ = false; }

// The table's planned rows are left out, since the driver lists them among the pending runs.
lassokrig::Table Adviser::table_of(const std::vector<RunRow>& rows,
                                   const std::vector<Texts>& pending) const {
  std::vector<const RunRow*> finished;
  for (const RunRow& row : rows) {
    if (row.state != RunRow::State::planned) finished.push_back(&row);
  }
  const std::size_t inputs = inputs_.names.size();
  lassokrig::Table table(std::ssize(finished) + std::ssize(pending));
  for (std::size_t j = 0; j < inputs + responses_.size(); ++j) {
    if (j < inputs && !inputs_.levels[j].empty()) {
      Texts levels;
      for (const RunRow* row : finished) levels.push_back(row->inputs[j]);
      for (const Texts& run : pending) levels.push_back(run[j]);
      table.add_texts(inputs_.names[j], levels);
      continue;
    }
    Numbers values;
    for (const RunRow* row : finished) values.push_back(row->values[j]);
    for (const Texts& run : pending) {
      values.push_back(j < inputs ? parse_number(run[j], '.').value_or(Number{NAN}).value : NAN);
    }
    table.add(j < inputs ? inputs_.names[j] : responses_[j - inputs], values);
  }
  std::vector<Index> states(finished.size(), -1);
  states.resize(finished.size() + pending.size(), 0);
  table.add_levels("run_status", states, {"pending"});
  return table;
}

lassokrig::Result Adviser::tell(const std::vector<RunRow>& rows) const {
  return lassokrig::analyse("tell", table_of(rows, {}), options_);
}

std::vector<Texts> Adviser::runs_in(const lassokrig::Result& result) const {
  std::vector<Texts> runs;
  for (Index j = 0; j < std::ssize(inputs_.names); ++j) {
    const std::string key = "runs." + inputs_.names[j];
    Texts cells = result.is_text(key) ? result.texts(key) : Texts();
    for (const double value : result.is_text(key) ? Numbers() : result.numbers(key)) {
      cells.push_back(inputs_.cell(j, value));
    }
    runs.resize(cells.size());
    for (std::size_t i = 0; i < cells.size(); ++i) runs[i].push_back(std::move(cells[i]));
  }
  return runs;
}

void Adviser::ask(const std::vector<RunRow>& rows, const std::vector<Texts>& pending,
                  std::optional<Index> count) {
  lassokrig::Options options = options_;
  if (count) options.set("count", *count);
  std::packaged_task<Answer()> task([this, table = table_of(rows, pending), options] {
    const lassokrig::Result result = lassokrig::analyse("ask", table, options);
    return Answer{runs_in(result), result.number("converged") != 0, result.texts("notes")};
  });
  answer_ = std::async(std::launch::async, [this, task = std::move(task)]() mutable {
    task();  // This keeps an exception too, so the driver is woken either way.
    is_answered_ = true;
    platform::wake();
    return task.get_future().get();
  });
}

Answer Adviser::take_answer() {
  is_answered_ = false;
  return answer_.get();
}

}  // namespace lkr::cli
