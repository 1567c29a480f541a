// The library's ask and tell, as the driver uses them.
#pragma once

#include <atomic>
#include <future>

#include "commands/study_tables.hpp"
#include "run/run_table.hpp"

namespace lkr::cli {

struct Answer {
  std::vector<Texts> runs;
  bool has_converged = false;
  Texts notes;
};

class Adviser {
 public:
  Adviser(lassokrig::Options options, InputNames inputs, Texts responses);
  Adviser(const Adviser&) = delete;
  Adviser& operator=(const Adviser&) = delete;
  ~Adviser();

  lassokrig::Result tell(const std::vector<RunRow>& rows) const;

  // Starts on another thread, and wakes the driver when it has the answer. Without a count it asks
  // for the rest of the design.
  void ask(const std::vector<RunRow>& rows, const std::vector<Texts>& pending,
           std::optional<Index> count);
  bool is_asking() const { return answer_.valid(); }
  bool has_answer() const { return is_answered_; }
  Answer take_answer();

 private:
  std::vector<Texts> runs_in(const lassokrig::Result& result) const;
  lassokrig::Table table_of(const std::vector<RunRow>& rows,
                            const std::vector<Texts>& pending) const;

  lassokrig::Options options_;
  InputNames inputs_;
  Texts responses_;
  std::atomic<bool> is_answered_ = false, is_wanted_ = true;
  std::future<Answer> answer_;  // Last, since its thread uses the others.
};

}  // namespace lkr::cli
