// The rule that no command replaces a table of results, or a file that it reads, without --force.
// Output applies it, so a command needs only to say what it writes.
#pragma once

#include "command.hpp"
#include "support/platform/files.hpp"

namespace lkr::cli {

// What a command writes, which decides the tables that count as its own earlier output.
struct Contents {
  enum class Kind {
    document,  // A model, a page or JSON. It replaces no table.
    table,     // It replaces a table of the same columns, and predictions replace predictions.
    plan,      // Runs to make. They replace a table with no values beside the same inputs.
    addition,  // The old file with more in it, so the command may read that file too.
    exported,  // It replaces only earlier exported code. A workbook may hold typed inputs.
  };

  Kind kind = Kind::document;
  Texts columns = {};
};

void refuse_replacing_inputs(const platform::FileStatus& output, const Arguments& arguments,
                             std::string_view advice);

// The path is that of a regular file.
void refuse_replacing_results(const std::string& path, const Contents& contents);

}  // namespace lkr::cli
