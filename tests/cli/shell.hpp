// Runs the tool as a user does: from a shell, in a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include "text/text.hpp"

namespace lkr::cli {

struct Outcome {
  int code = -1;
  std::string out, err;
};

class ShellTest : public testing::Test {
 protected:
  void SetUp() override;
  void TearDown() override;

  // Bash, with the tool on its path. The script ends at the first command that fails.
  Outcome run(const std::string& script) const;

  // What a script that must succeed printed.
  std::string output_of(const std::string& script) const;

  void expect_failure(const std::string& script, int code, const Texts& message_parts) const;

  void write(const std::string& name, const std::string& text) const;
  std::string read(const std::string& name) const;

 private:
  std::string folder_;
};

std::string file_text(const std::string& path);

// The rows below the header of plain CSV.
std::vector<Numbers> rows_of(const std::string& csv);

testing::AssertionResult says(const std::string& text, const Texts& parts);

}  // namespace lkr::cli
