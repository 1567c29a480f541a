// Where results go: standard output, or a file that is replaced whole or not at all.
#pragma once

#include <optional>

#include "overwrite.hpp"
#include "support/platform/replacement.hpp"

namespace lkr::cli {

class Output {
 public:
  // The file of -o, or else standard output. A file that cannot be written, or that must not be
  // replaced, is refused here, before any long work.
  explicit Output(const Arguments& arguments, const Contents& contents = {});
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  bool is_standard() const;
  bool is_terminal() const;
  bool is_workbook() const;  // By its name.
  void write(std::string_view text);

  // Writes the last of the text. Only now does a file take the place of the old one.
  void finish(std::string_view text);

 private:
  std::string name_;
  std::optional<platform::Replacement> replacement_;  // Empty for standard output.
  bool is_terminal_ = false;
};

void print(std::string_view text);

}  // namespace lkr::cli
