// A call of the library on a thread of its own.
//
// The host polls it from its own language. So Ctrl-C, and an error in a user's function, unwind
// only the host's frames, and never the library's. The MEX API has no documented way to see Ctrl-C.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "value.hpp"

namespace lassokrig_mex {

// `state` is "busy", "done", "failed", or the name of the host's function that is to be called.
struct Event {
  const char* state;
  Value value;
};

// Call it while an exception is being handled.
inline Event failure_event() {
  const auto event = [](lkr_status status, const char* message) {
    Value value;
    value.add("status", text(lkr_status_name(status)));
    value.add("message", text(message));
    return Event{"failed", std::move(value)};
  };
  try {
    throw;
  } catch (const Failure& failure) {
    return event(failure.status, failure.what());
  } catch (const std::bad_alloc&) {
    return event(LKR_ERROR_MEMORY, "out of memory: free some, or use a smaller problem");
  } catch (const std::exception& error) {
    return event(LKR_ERROR_INTERNAL, error.what());
  }
}

class Job {
 public:
  using Work = Value (*)(Job& job, const Value& arguments);

  Job(Work work, Value arguments) : thread_(&Job::run, this, work, std::move(arguments)) {}

  ~Job() {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      is_cancelled_ = true;
    }
    changed_.notify_all();
    thread_.join();
  }

  // For the host's thread.

  Event poll() {
    std::unique_lock<std::mutex> lock(mutex_);
    Event event{"busy", Value()};
    if (changed_.wait_for(lock, std::chrono::milliseconds(50), [&] { return has_event_; })) {
      has_event_ = false;
      event = std::move(event_);
    }
    return event;
  }

  void answer(double number) {
    const std::lock_guard<std::mutex> lock(mutex_);
    answer_ = number;
    has_answer_ = true;
    changed_.notify_all();
  }

  // For the library's threads.

  bool is_cancelled() const { return is_cancelled_; }

  // Waits for the host to call one of its functions. False if it has cancelled instead.
  bool ask(const char* function, Value question, double& answer) {
    const std::lock_guard<std::mutex> one_at_a_time(asking_);
    std::unique_lock<std::mutex> lock(mutex_);
    has_answer_ = false;
    post({function, std::move(question)});
    changed_.wait(lock, [&] { return has_answer_ || is_cancelled_; });
    answer = answer_;
    return !is_cancelled_;
  }

 private:
  void run(Work work, const Value& arguments) {
    Event last{"done", Value()};
    try {
      last.value = work(*this, arguments);
    } catch (const std::exception&) {
      last = failure_event();
    }
    const std::lock_guard<std::mutex> lock(mutex_);
    post(std::move(last));
  }

  // With the mutex held.
  void post(Event event) {
    event_ = std::move(event);
    has_event_ = true;
    changed_.notify_all();
  }

  std::mutex mutex_;
  std::mutex asking_;
  std::condition_variable changed_;
  std::atomic<bool> is_cancelled_{false};
  Event event_{"busy", Value()};
  bool has_event_ = false;
  double answer_ = 0;
  bool has_answer_ = false;
  std::thread thread_;  // Last, so that it starts when the rest is there.
};

}  // namespace lassokrig_mex
