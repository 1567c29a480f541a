// The rows of a table, without what stands above, beside and below it in its file.
#pragma once

#include <deque>
#include <memory>

#include "records/source.hpp"
#include "table/complaints.hpp"
#include "table/footer.hpp"
#include "table/hash_rows.hpp"
#include "table/layout.hpp"

namespace lkr::cli {

class TableRows {
 public:
  TableRows(Source source, TableSettings settings);

  const RecordSource& file() const { return *file_; }
  const Layout& layout() const { return layout_; }

  // The first records below the header, until next() is called.
  std::span<const Record> first_records() const {
    return std::span(sample_).subspan(layout_.first_row);
  }

  // Gives comments and empty rows too.
  bool next(Record& record);

  // Of the rows that were left out, once next() has come to the end.
  const LineList& summaries() const { return summaries_; }
  const LineList& footer() const { return footer_lines_; }

 private:
  std::vector<Record> read_sample();
  void cut_to_range(Record& record) const;
  void cut_side_blocks(Record& record) const;
  void describe_runs();
  bool read(Record& record);
  void hold_rows_up_to_run();

  TableSettings settings_;
  std::unique_ptr<RecordSource> file_;
  std::vector<Record> sample_;
  HashRows hash_rows_;
  std::vector<CellRange> side_blocks_;
  Layout layout_;
  Footer footer_;
  Index next_in_sample_ = 0, runs_ = 0;
  std::deque<Record> held_;  // Rows unlike runs, until it is clear that the table goes on.
  LineList summaries_, footer_lines_;
};

}  // namespace lkr::cli
