#include "support/parallel.hpp"

#include <gtest/gtest.h>

#include "support/error.hpp"

namespace lkr {
namespace {

TEST(ParallelFor, RunsEachTaskOnce) {
  Indices runs(1000);
  parallel_for({4}, length(runs), [&](Index task, int) { ++runs[task]; });
  EXPECT_EQ(runs, Indices(1000, 1));
}

TEST(ParallelFor, NestedLoopsAreSerial) {
  Indices inner_workers(4);
  parallel_for({2}, 4, [&](Index task, int) { inner_workers[task] = worker_count({8}, 100); });
  EXPECT_EQ(inner_workers, Indices(4, 1));
  EXPECT_EQ(worker_count({8}, 100), 8);
}

TEST(ParallelFor, IdleThreadsAreLentToOneTaskAtATime) {
  std::atomic<int> arrived = 0;
  Indices workers(2);
  parallel_for({5}, 2, [&](Index task, int) {
    const IdleThreads helpers;
    workers[task] = worker_count({5}, 100);
    // Neither gives its threads back before the other has asked.
    ++arrived;
    while (arrived < 2) std::this_thread::yield();
    Indices runs(100);
    parallel_for({5}, 100, [&](Index inner, int) { runs[inner] = worker_count({5}, 100); });
    EXPECT_EQ(runs, Indices(100, 1));
    EXPECT_EQ(worker_count({5}, 100), workers[task]);
  });
  std::ranges::sort(workers);
  EXPECT_EQ(workers, (Indices{1, 4}));
}

TEST(ParallelFor, RethrowsTheLowestFailure) {
  try {
    parallel_for({4}, 100, [](Index task, int) {
      if (task >= 7) fail(Status::data, "task ", task);
    });
    FAIL();
  } catch (const Error& error) {
    EXPECT_STREQ(error.what(), "task 7");
  }
}

TEST(ParallelFor, CancelReachesEveryWorker) {
  int calls = 0;
  const auto cancel_at_second_call = [](void* user, const char*, double) -> std::int32_t {
    return ++*static_cast<int*>(user) >= 2 ? 1 : 0;
  };
  Progress progress({cancel_at_second_call, &calls});
  const Context context{3, &progress};
  const auto until_cancelled = [&](Index, int) {
    while (true) context.poll();
  };
  EXPECT_THROW(parallel_for(context, 3, until_cancelled), Error);
  EXPECT_EQ(calls, 2);
}

}  // namespace
}  // namespace lkr
