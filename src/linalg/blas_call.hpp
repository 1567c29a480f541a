// Makes BLAS safe to call from any number of threads, each on one BLAS thread.
#pragma once

namespace lkr {

// Holds BLAS at one thread. That setting is process-wide, so holders are counted and the last
// restores the host's. Every BLAS call takes one; a long call holds one throughout to save the
// switching.
class SingleThreadedBlas {
 public:
  SingleThreadedBlas();
  ~SingleThreadedBlas();
  SingleThreadedBlas(const SingleThreadedBlas&) = delete;
  SingleThreadedBlas& operator=(const SingleThreadedBlas&) = delete;

 private:
  int generation_ = 0;
};

// Surrounds one BLAS or LAPACK call, and waits while too many others are under way. Throws
// Status::limit if there is no room for even one work buffer, or if BLAS takes 64-bit integers.
class BlasCall {
 public:
  BlasCall();
  ~BlasCall();
  BlasCall(const BlasCall&) = delete;
  BlasCall& operator=(const BlasCall&) = delete;

 private:
  SingleThreadedBlas single_threaded_;
  int host_openmp_threads_ = 1;
};

const char* blas_description();

// Whether the LAPACK that answers our calls writes 64 bits for an integer. It is in lapack.cpp.
bool lapack_takes_wide_integers();

}  // namespace lkr
