#include "linalg/blas_call.hpp"

#include <cblas.h>

#include <array>
#include <chrono>
#include <condition_variable>
#include <limits>
#include <mutex>
#include <new>
#include <thread>

#include "support/error.hpp"
#include "support/platform/process.hpp"
#include "support/platform/resources.hpp"

namespace lkr {
namespace {

// A function that some builds of BLAS have, or null.
template <class Signature>
Signature* if_loaded(const char* name) {
  return reinterpret_cast<Signature*>(platform::find_function(name));
}

// Naming OpenBLAS's functions makes a static link take them in. A plain libblas may still turn out
// to be OpenBLAS when the program runs.
#ifdef LKR_LINKS_OPENBLAS
#define LKR_OPENBLAS_FUNCTION(signature, name) (&(name))
#else
#define LKR_OPENBLAS_FUNCTION(signature, name) if_loaded<signature>(#name)
#endif
const auto get_threading = LKR_OPENBLAS_FUNCTION(int(), openblas_get_parallel);
const auto get_threads = LKR_OPENBLAS_FUNCTION(int(), openblas_get_num_threads);
const auto set_threads = LKR_OPENBLAS_FUNCTION(void(int), openblas_set_num_threads);
const auto get_config = LKR_OPENBLAS_FUNCTION(char*(), openblas_get_config);
const auto take_buffer = if_loaded<void*(int)>("blas_memory_alloc");
const auto return_buffer = if_loaded<void(void*)>("blas_memory_free");
const auto get_openmp_threads = if_loaded<int()>("omp_get_max_threads");
const auto set_openmp_threads = if_loaded<void(int)>("omp_set_num_threads");

template <class Function>
bool exists(Function* function) {
  return function != nullptr;
}

enum class Threading { serial = 0, pthreads = 1, openmp = 2, not_openblas };

Threading threading() {
  return exists(get_threading) ? static_cast<Threading>(get_threading()) : Threading::not_openblas;
}

// OpenBLAS has a table of at least 50 work buffers, and prints or exits when that runs out.
constexpr int kMostCalls = 24;
constexpr std::size_t kBufferBytes = (128 << 20) + (64 << 10);

// A serial OpenBLAS may be built without locks.
int most_concurrent_calls() { return threading() == Threading::serial ? 1 : kMostCalls; }

// Each thread of OpenBLAS's own pool takes a buffer as it starts, which may be after our first call
// has begun. Where that could take the room that we have just seen, the pool gets time to start.
void let_pool_start(int threads) {
  if (threads > 1 && !platform::can_map(threads * kBufferBytes))
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
}

// OpenBLAS maps a buffer for each concurrent call and keeps it. If it cannot, it tries for ever or
// exits, so it is made to map them here, just after room for them has been seen.
bool secure_buffers(int count) {
  if (threading() == Threading::not_openblas) return true;
  // Calls under way may map more meanwhile, and a second buffer is not worth the data's room.
  if (!platform::can_map(count == 1 ? kBufferBytes : (count + 4) * kBufferBytes)) return false;
  if (exists(take_buffer) && exists(return_buffer)) {
    std::array<void*, kMostCalls> buffers{};
    for (int k = 0; k < count; ++k) buffers[k] = take_buffer(0);
    for (int k = 0; k < count; ++k) return_buffer(buffers[k]);
  }
  // Recent releases hide those two functions, but a triangular solve of any size takes a buffer.
  const double one = 1;
  double solution = 1;
  cblas_dtrsv(CblasColMajor, CblasUpper, CblasNoTrans, CblasNonUnit, 1, &one, 1, &solution, 1);
  return true;
}

// A BLAS for 64-bit integers may have the usual names, and a host's then answers our calls. It sees
// a negative length here, where the usual one sees 1.
bool blas_takes_wide_integers() {
  using WideSum = double(std::int64_t, const double*, std::int64_t);
  const auto sum = reinterpret_cast<WideSum*>(reinterpret_cast<void (*)()>(&cblas_dasum));
  const double one = 1;
  return sum(std::numeric_limits<std::int64_t>::min() + 1, &one, 1) == 0;
}

struct Shared {
  std::mutex mutex;
  std::condition_variable slot_freed;
  int holders = 0;
  int calls = 0;
  int host_threads = 1;
  int buffers = 0;
  int forks_waiting = 0;
  int generation = 0;  // How many forks lie behind this process.
};

Shared& shared();

// A child would inherit the locks and buffers of any call under way, with no thread to free them.
void pause_for_fork() {
  std::unique_lock lock(shared().mutex);
  ++shared().forks_waiting;
  shared().slot_freed.wait(lock, [] { return shared().calls == 0; });
  lock.release();
}

void resume_in_parent() {
  --shared().forks_waiting;
  shared().slot_freed.notify_all();
  shared().mutex.unlock();
}

// Only the forking thread lives on in the child, so every hold from before the fork is void.
void reset_in_child() {
  const int host_threads = shared().host_threads;
  const int buffers = shared().buffers;
  const int generation = shared().generation + 1;
  const bool was_held = shared().holders > 0;
  shared().mutex.unlock();
  new (&shared()) Shared{{}, {}, 0, 0, host_threads, buffers, 0, generation};
  if (was_held && host_threads != 1) set_threads(host_threads);
}

Shared& shared() {
  static Shared state;
  return state;
}

[[maybe_unused]] const bool follows_forks =
    platform::call_around_forks(pause_for_fork, resume_in_parent, reset_in_child);

// With the mutex held.
bool may_start_call() {
  Shared& state = shared();
  if (state.forks_waiting > 0) return false;
  if (state.calls < state.buffers) return true;
  if (state.buffers == 0 && (blas_takes_wide_integers() || lapack_takes_wide_integers())) {
    fail(Status::limit,
         "this program has loaded a BLAS or LAPACK for 64-bit integers, such as libopenblas64, "
         "under "
         "the names of the 32-bit one that lassokrig needs: load it without RTLD_GLOBAL, or build "
         "lassokrig on a BLAS with names of its own (LASSOKRIG_SCIPY_OPENBLAS)");
  }
  if (state.buffers == 0) let_pool_start(state.host_threads);
  if (state.buffers < most_concurrent_calls() && secure_buffers(state.buffers + 1)) {
    ++state.buffers;
    return true;
  }
  if (state.buffers > 0) return false;
  fail(Status::limit, "OpenBLAS would need ", kBufferBytes / 1000000,
       " MB of address space for its work buffer, which this process cannot have: raise its "
       "limit (ulimit -v or -d)");
}

}  // namespace

SingleThreadedBlas::SingleThreadedBlas() {
  if (threading() != Threading::pthreads) return;
  const std::lock_guard lock(shared().mutex);
  generation_ = shared().generation;
  if (shared().holders++ > 0) return;
  shared().host_threads = get_threads();
  if (shared().host_threads != 1) set_threads(1);
}

SingleThreadedBlas::~SingleThreadedBlas() {
  if (threading() != Threading::pthreads) return;
  const std::lock_guard lock(shared().mutex);
  if (generation_ != shared().generation) return;
  if (--shared().holders == 0 && shared().host_threads != 1) set_threads(shared().host_threads);
}

BlasCall::BlasCall() {
  std::unique_lock lock(shared().mutex);
  shared().slot_freed.wait(lock, may_start_call);
  ++shared().calls;
  lock.unlock();
  // The OpenMP build follows the calling thread's own OpenMP setting.
  if (threading() == Threading::openmp && exists(get_openmp_threads)) {
    host_openmp_threads_ = get_openmp_threads();
    if (host_openmp_threads_ != 1) set_openmp_threads(1);
  }
}

BlasCall::~BlasCall() {
  if (host_openmp_threads_ != 1) set_openmp_threads(host_openmp_threads_);
  const std::lock_guard lock(shared().mutex);
  --shared().calls;
  if (shared().forks_waiting > 0) {
    shared().slot_freed.notify_all();
  } else {
    shared().slot_freed.notify_one();
  }
}

const char* blas_description() {
  // OpenBLAS rewrites one static buffer at each call, so it is asked once.
  static const char* const description =
      exists(get_config) ? get_config() : "a CBLAS other than OpenBLAS";
  return description;
}

}  // namespace lkr
