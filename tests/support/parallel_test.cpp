#include "support/parallel.hpp"

#include <gtest/gtest.h>

#include <cstdlib>

#include "support/error.hpp"
#include "support/platform/resources.hpp"
#include "support/text.hpp"

namespace lkr {
namespace {

#if defined(__linux__) && defined(__x86_64__)
// The variables are read at the start, so each case is a new process, which an emulator cannot
// start.
void expect_default_threads(const Texts& values, int expected) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Texts names = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "SLURM_CPUS_PER_TASK"};
  for (Index k = 0; k < length(names); ++k) setenv(names[k].c_str(), values[k].c_str(), 1);
  EXPECT_EXIT(std::_Exit(resolve_threads(0) == expected && resolve_threads(7) == 7 ? 0 : 1),
              testing::ExitedWithCode(0), "")
      << join(values, " ");
  for (const std::string& name : names) unsetenv(name.c_str());
}

TEST(DefaultThreadsDeathTest, AreBoundedByWhatTheEnvironmentGrants) {
  const int all = platform::cpus_allowed();
  if (all == 1) GTEST_SKIP() << "one CPU shows no bound";
  expect_default_threads({"1", "", ""}, 1);
  expect_default_threads({" 1, 8", "", "64"}, 1);
  expect_default_threads({"64", "1", ""}, 1);
  expect_default_threads({"64", "", "1"}, 1);
  expect_default_threads({"100000", "", "4294967297"}, all);
  expect_default_threads({"0", "-1", "1x"}, all);
}
#endif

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
