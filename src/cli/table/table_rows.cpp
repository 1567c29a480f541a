#include "table/table_rows.hpp"

#include <algorithm>

#include "records/cell.hpp"
#include "table/open_records.hpp"
#include "table/side_blocks.hpp"
#include "text/failure.hpp"

namespace lkr::cli {
namespace {

TableSettings starting_at_range(TableSettings settings) {
  if (settings.cells) settings.skipped_lines = settings.cells->first.row - 1;
  return settings;
}

}  // namespace

TableRows::TableRows(Source source, TableSettings settings)
    : settings_(starting_at_range(std::move(settings))),
      file_(open_records(std::move(source), settings_)),
      sample_(read_sample()),
      hash_rows_(sample_, settings_, *file_) {
  for (Record& record : sample_) hash_rows_.restore(record);
  if (!settings_.cells) side_blocks_ = side_blocks(sample_);
  Texts blocks;
  for (const auto& [first, last] : side_blocks_) {
    blocks.push_back(concat(cell_name(first), ':', cell_name(last)));
  }
  if (!blocks.empty()) {
    settings_.note(concat(file_->name(), ": left out the cells ", listed(blocks, 5),
                          " beside the table (--cells names the table's own)"));
  }
  for (Record& record : sample_) cut_side_blocks(record);
  layout_ = detect_layout(sample_, settings_, *file_);
  next_in_sample_ = layout_.first_row;
  if (!settings_.cells) describe_runs();
}

std::vector<Record> TableRows::read_sample() {
  std::vector<Record> sample = file_->sample();
  for (Record& record : sample) cut_to_range(record);
  return sample;
}

void TableRows::cut_to_range(Record& record) const {
  if (!settings_.cells) return;
  const CellRange& range = *settings_.cells;
  record.is_summary = record.is_header = false;
  if (!range.has_row(record.line)) record.cells.clear();
  if (record.width() > 0 && range.first.column > 0) record.comment_mark.clear();
  record.cells.resize(std::min<Index>(std::ssize(record.cells), range.last.column + 1));
  std::fill_n(record.cells.begin(), std::min<Index>(std::ssize(record.cells), range.first.column),
              "");
}

void TableRows::cut_side_blocks(Record& record) const {
  for (const CellRange& block : side_blocks_) {
    for (Index j = block.first.column; block.has_column(j) && j < std::ssize(record.cells); ++j) {
      record.cells[j].clear();
    }
  }
}

// The footer must have no say in what a column holds.
void TableRows::describe_runs() {
  const std::span<const Record> rows = first_records();
  footer_ = Footer(layout_.columns, rows);
  Footer trial = footer_;
  std::size_t end = 0;
  for (std::size_t k = 0; k < rows.size(); ++k) end = trial.is_run(rows[k]) ? k + 1 : end;
  if (std::ranges::none_of(rows.subspan(end), &Record::is_row)) return;
  std::vector<Column> columns = describe_columns(rows.first(end), std::ssize(layout_.columns));
  for (std::size_t j = 0; j < columns.size(); ++j) {
    if (layout_.header || !columns[j].is_empty()) columns[j].name = layout_.columns[j].name;
  }
  layout_.columns = std::move(columns);
}

bool TableRows::read(Record& record) {
  if (next_in_sample_ < std::ssize(sample_)) {
    record = std::move(sample_[next_in_sample_++]);
    return true;
  }
  if (!file_->next(record) || (settings_.cells && !settings_.cells->has_row(record.line))) {
    return false;
  }
  cut_to_range(record);
  hash_rows_.restore(record);
  cut_side_blocks(record);
  return true;
}

bool TableRows::next(Record& record) {
  while (held_.empty()) {
    if (!read(record)) {
      if (summaries_.count() <= std::max(runs_, kMostRowsAround)) return false;
      fail(Exit::data, file_->name(), ": most rows have formulas that sum up other rows (",
           summaries_.text(), "). Name the cells of the table, as in --cells A1:D25");
    }
    const bool is_run = footer_.is_run(record);
    runs_ += is_run ? 1 : 0;
    if (record.is_summary) {
      summaries_.add(record.line);
    } else if (is_run || !record.is_row()) {
      return true;
    } else {
      held_.push_back(std::move(record));
      hold_rows_up_to_run();
    }
  }
  record = std::move(held_.front());
  held_.pop_front();
  return true;
}

// Many rows with values are too many to leave out with a note. The reader will name their faults.
void TableRows::hold_rows_up_to_run() {
  Index rows_with_values = std::ranges::any_of(held_.back().cells, is_value) ? 1 : 0;
  for (Record record; read(record);) {
    const bool is_run = footer_.is_run(record);
    if (record.is_summary) {
      summaries_.add(record.line);
      continue;
    }
    runs_ += is_run ? 1 : 0;
    rows_with_values += std::ranges::any_of(record.cells, is_value) ? 1 : 0;
    held_.push_back(std::move(record));
    if (is_run || rows_with_values > kMostRowsAround) return;
    if (std::ssize(held_) > kSampleLines) return;
  }
  for (const Record& record : held_) {
    if (record.is_row()) footer_lines_.add(record.line);
  }
  std::erase_if(held_, [](const Record& record) { return !record.is_comment(); });
}

}  // namespace lkr::cli
