#include "support/parallel.hpp"

#include <condition_variable>
#include <cstdlib>
#include <exception>
#include <limits>
#include <mutex>
#include <thread>
#include <utility>

#include "support/platform/resources.hpp"
#include "support/strand.hpp"
#include "support/text.hpp"

namespace lkr {
namespace {

int available_threads(const Context& context) {
  const Strand& strand = this_strand();
  return strand.idle == nullptr ? context.threads : std::min(context.threads, 1 + strand.borrowed);
}

// The least number of CPUs that a scheduler or a pool of workers has granted through the
// environment. OpenMP's may be a list, whose first item is for the outermost level.
int cpus_granted() {
  int least = std::numeric_limits<int>::max();
  for (const char* name : {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "SLURM_CPUS_PER_TASK"}) {
    const char* value = std::getenv(name);
    const std::string_view list = value == nullptr ? "" : value;
    const std::optional<Index> count = parse_integer(trim(list.substr(0, list.find(','))));
    if (count && *count > 0 && *count < least) least = static_cast<int>(*count);
  }
  return least;
}

// Read as the library is loaded, since later another thread of the host may be changing them.
const int kCpusGranted = cpus_granted();

class Loop {
 public:
  Loop(const Context& context, Index tasks, int idle, const std::function<void(Index, int)>& body)
      : context_(context), tasks_(tasks), body_(body), idle_(idle), failed_task_(tasks) {}

  void work(int worker) noexcept {
    std::atomic<int>* outer_idle = std::exchange(this_strand().idle, &idle_);
    const int outer_borrowed = std::exchange(this_strand().borrowed, 0);
    while (!failed_) {
      const Index task = next_++;
      if (task >= tasks_) break;
      attempt(task, [&] {
        context_.poll();
        body_(task, worker);
      });
    }
    this_strand().idle = outer_idle;
    this_strand().borrowed = outer_borrowed;
    ++idle_;
    const std::lock_guard lock(mutex_);
    ++finished_;
    all_finished_.notify_one();
  }

  // Keeps the progress callback alive, so that a cancel still reaches the other workers.
  void wait_for(int workers) noexcept {
    while (true) {
      {
        std::unique_lock lock(mutex_);
        const auto done = [&] { return finished_ == workers; };
        if (all_finished_.wait_for(lock, std::chrono::milliseconds(20), done)) return;
      }
      attempt(tasks_, [&] { context_.poll(); });
    }
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  template <class Step>
  void attempt(Index task, const Step& step) noexcept {
    try {
      step();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_ || task < failed_task_) {
        failure_ = std::current_exception();
        failed_task_ = task;
      }
      failed_ = true;
    }
  }

  const Context& context_;
  Index tasks_;
  const std::function<void(Index, int)>& body_;
  std::atomic<int> idle_;
  std::atomic<Index> next_ = 0;
  std::atomic<bool> failed_ = false;
  std::mutex mutex_;
  std::condition_variable all_finished_;
  int finished_ = 0;
  Index failed_task_;
  std::exception_ptr failure_;
};

}  // namespace

int resolve_threads(Index requested) {
  return requested > 0 ? static_cast<int>(requested)
                       : std::min(platform::cpus_allowed(), kCpusGranted);
}

IdleThreads::IdleThreads() {
  Strand& strand = this_strand();
  if (strand.idle != nullptr) count_ = strand.idle->exchange(0);
  strand.borrowed += count_;
}

IdleThreads::~IdleThreads() {
  Strand& strand = this_strand();
  strand.borrowed -= count_;
  if (strand.idle != nullptr) *strand.idle += count_;
}

int worker_count(const Context& context, Index tasks) {
  return static_cast<int>(std::max<Index>(1, std::min<Index>(available_threads(context), tasks)));
}

void parallel_for(const Context& context, Index tasks,
                  const std::function<void(Index, int)>& body) {
  const int workers = worker_count(context, tasks);
  if (workers == 1) {
    for (Index task = 0; task < tasks; ++task) {
      context.poll();
      body(task, 0);
    }
    return;
  }
  Loop loop(context, tasks, available_threads(context) - workers, body);
  std::vector<std::thread> threads;
  threads.reserve(workers - 1);
  for (int worker = 1; worker < workers; ++worker) {
    try {
      threads.emplace_back([&loop, worker] {
        this_strand().is_our_thread = true;
        loop.work(worker);
      });
    } catch (const std::exception&) {
      break;  // The system has no more threads; those that started do all the tasks.
    }
  }
  loop.work(0);
  loop.wait_for(static_cast<int>(threads.size()) + 1);
  for (std::thread& thread : threads) thread.join();
  loop.rethrow();
}

}  // namespace lkr
