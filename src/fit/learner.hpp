// A model that threads share while it grows: a series of immutable models, of which one is the
// latest.
#pragma once

#include <atomic>
#include <mutex>

#include "model/response_set.hpp"

namespace lkr {

// Any thread may call any of these at any time.
class Learner {
 public:
  // It is wary from the start: see watching.hpp. Reads the option max_rows.
  Learner(const ResponseSet& set, const Options& options, const Context& context);

  // As extend_responses(). Calls take turns, and one that fails changes nothing.
  void add(const Dataset& more, const Options& options, const Context& context);

  // These never wait for add() to do its work, and the first takes no lock. The caller keeps `set`
  // alive, so that no other model can have its address.
  bool is_latest(const ResponseSet* set) const { return set == address_.load(); }
  std::shared_ptr<const ResponseSet> latest() const;

 private:
  void publish(ResponseSet set);

  std::mutex adding_;
  mutable std::mutex publishing_;
  std::shared_ptr<const ResponseSet> latest_;
  std::atomic<const ResponseSet*> address_ = nullptr;
};

}  // namespace lkr
