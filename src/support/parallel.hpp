// The one parallel loop. No thread outlives it, so the host may fork between calls.
#pragma once

#include <functional>
#include <optional>

#include "support/matrix.hpp"
#include "support/progress.hpp"

namespace lkr {

// The `threads` option as a count: 0 means the CPUs that this process may use.
int resolve_threads(Index requested);

// While it lives, loops that this thread starts inside another loop may use the threads which that
// one has no work for. Only work that needs little memory for each worker should ask for them.
class IdleThreads {
 public:
  IdleThreads();
  ~IdleThreads();
  IdleThreads(const IdleThreads&) = delete;
  IdleThreads& operator=(const IdleThreads&) = delete;

 private:
  int count_ = 0;
};

// How many workers parallel_for would use from here. Inside another parallel loop that is 1, and
// any IdleThreads.
int worker_count(const Context& context, Index tasks);

// Runs body(task, worker) for each task in [0, tasks), where worker < worker_count() picks a
// scratch space. The calling thread is worker 0. If tasks throw, the lowest one's exception is
// rethrown. A result must not depend on which worker ran which task.
void parallel_for(const Context& context, Index tasks,
                  const std::function<void(Index task, int worker)>& body);

// make(task, part) for each task, in order, where `part` is that task's share of the progress.
template <class Make>
auto parallel_map(const Context& context, Index tasks, const Make& make) {
  using Item = decltype(make(0, context));
  std::vector<std::optional<Item>> made(tasks);
  parallel_for(context, tasks, [&](Index task, int /*worker*/) {
    const double share = 1 / static_cast<double>(tasks);
    const double begin = share * static_cast<double>(task);
    made[task] = make(task, context.part(begin, begin + share));
  });
  std::vector<Item> items;
  items.reserve(tasks);
  for (std::optional<Item>& item : made) items.push_back(std::move(item).value());
  return items;
}

}  // namespace lkr
