// Reads a table of runs from memory, and keeps what the reader says.
#pragma once

#include "table/training/training_table.hpp"
#include "text/failure.hpp"

namespace lkr::cli {

struct Reading {
  TrainingTable table;
  std::string notes;
  std::string error;
};

inline Reading read(const std::string& bytes, TableSettings settings = {},
                    const ColumnChoice& choice = {}) {
  Reading reading;
  settings.note = [&](const std::string& note) { reading.notes += note + '\n'; };
  try {
    TableReader table(memory_source("t.csv", bytes), settings);
    reading.table = read_training_table(table, choice);
  } catch (const Failure& failure) {
    reading.error = failure.what();
  }
  return reading;
}

inline TableSettings dropping_missing() {
  TableSettings settings;
  settings.drop_missing = true;
  return settings;
}

}  // namespace lkr::cli
