// Turns bytes in any encoding, with any line ends, into lines of UTF-8.
#pragma once

#include <deque>
#include <memory>

#include "records/settings.hpp"
#include "records/source.hpp"

namespace lkr::cli {

struct Line {
  Index number = 0;
  std::string text;
};

// A longer line or quoted cell is refused, so that no file can fill the memory.
constexpr std::size_t kMaxLineBytes = std::size_t{16} << 20;

class LineReader {
 public:
  LineReader(Source source, const TableSettings& settings);
  ~LineReader();

  bool next(Line& line);

  // The coming lines, up to `count` of them or some megabytes, which next() will still give.
  const std::deque<Line>& look_ahead(Index count);

  // "runs.csv, line 3".
  std::string place(Index line) const;
  const std::string& name() const { return source_.name; }
  bool has_guessed_encoding() const { return code_page_ != nullptr; }

 private:
  class Decoder;

  bool read_line(Line& line);
  bool fill();
  void repair(Line& line);

  Source source_;
  TableSettings settings_;
  std::unique_ptr<Decoder> decoder_;    // Of the whole file, where its encoding is known.
  std::unique_ptr<Decoder> code_page_;  // Of single lines that turn out not to be UTF-8.
  std::string undecoded_;
  std::string text_;
  std::size_t position_ = 0;
  Index lines_read_ = 0;
  bool after_carriage_return_ = false;
  std::deque<Line> ahead_;
};

}  // namespace lkr::cli
