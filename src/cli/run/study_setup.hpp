// What the flags of `run` ask for, checked.
#pragma once

#include "commands/study_tables.hpp"

namespace lkr::cli {

struct StudySetup {
  explicit StudySetup(const Arguments& arguments);

  InputNames inputs;
  Texts ranges;
  Texts responses;
  std::string command;
  Texts templates;
  std::string table_path;
  std::string engine;
  std::string sbatch_flags;
  Index budget = 0;
  Index jobs = 1;
  Index first_failures = 0;
  double timeout = 0;  // In seconds. 0 for none.
  lassokrig::Options options;
};

}  // namespace lkr::cli
