#include "linalg/lapack.hpp"

#define LAPACK_COMPLEX_STRUCTURE
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

#include <array>

#include "linalg/blas_call.hpp"
#include "support/error.hpp"

// Only the _work routines are called, on column-major data: those neither allocate nor print.
namespace lkr {
namespace {

constexpr Index kBlockSize = 64;

lapack_int to_lapack(Index size) { return static_cast<lapack_int>(size); }

void require_success(lapack_int info, const char* routine) {
  if (info != 0) fail(Status::numerical, "a matrix is singular (", routine, " gave ", info, ")");
}

}  // namespace

bool lapack_takes_wide_integers() {
  std::array<lapack_int, 6> version{-1, -1, -1, -1, -1, -1};
  LAPACKE_ilaver(&version[0], &version[2], &version[4]);
  return version[1] != -1;
}

void square_upper(View u) {
  if (u.rows() == 0) return;
  const BlasCall call;
  require_success(LAPACKE_dlauum_work(LAPACK_COL_MAJOR, 'U', to_lapack(u.rows()), u.data(),
                                      to_lapack(u.stride())),
                  "dlauum");
}

void invert_upper(View u) {
  if (u.rows() == 0) return;
  const BlasCall call;
  require_success(LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, 'U', 'N', to_lapack(u.rows()), u.data(),
                                      to_lapack(u.stride())),
                  "dtrtri");
}

Matrix semidefinite_factor(View a, double tolerance) {
  const Index n = a.rows();
  std::vector<lapack_int> pivots(n);
  Vector work(2 * n);
  lapack_int rank = 0;
  if (n > 0) {
    const BlasCall call;
    LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'U', to_lapack(n), a.data(), to_lapack(a.stride()),
                        pivots.data(), &rank, tolerance, work.data());
  }
  Matrix factor(n, rank);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < std::min<Index>(j + 1, rank); ++i) factor(pivots[j] - 1, i) = a(i, j);
  }
  return factor;
}

void triangularise(View a) {
  assert(a.cols() <= a.rows());
  if (a.cols() == 0) return;
  Vector scales(a.cols());
  Vector work((a.cols() + 1) * kBlockSize);
  const BlasCall call;
  require_success(LAPACKE_dgeqrf_work(LAPACK_COL_MAJOR, to_lapack(a.rows()), to_lapack(a.cols()),
                                      a.data(), to_lapack(a.stride()), scales.data(), work.data(),
                                      to_lapack(length(work))),
                  "dgeqrf");
}

Vector eigen_decompose(View a) {
  const Index n = a.rows();
  Vector values(n);
  if (n == 0) return values;
  Vector work((kBlockSize + 2) * n);
  {
    const BlasCall call;
    require_success(LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'V', 'U', to_lapack(n), a.data(),
                                       to_lapack(a.stride()), values.data(), work.data(),
                                       to_lapack(length(work))),
                    "dsyev");
  }
  std::ranges::reverse(values);
  for (Index j = 0; j < n / 2; ++j) std::ranges::swap_ranges(a.col(j), a.col(n - 1 - j));
  return values;
}

Vector least_squares(ConstView a, ConstSpan b) {
  assert(a.rows() == length(b) && a.cols() <= a.rows());
  if (a.cols() == 0) return {};
  Matrix factors(a);
  Vector solution(b.begin(), b.end());
  Vector work((a.cols() + 1) * (kBlockSize + 1));
  const BlasCall call;
  require_success(
      LAPACKE_dgels_work(LAPACK_COL_MAJOR, 'N', to_lapack(a.rows()), to_lapack(a.cols()), 1,
                         factors.data(), to_lapack(a.rows()), solution.data(), to_lapack(a.rows()),
                         work.data(), to_lapack(length(work))),
      "dgels");
  solution.resize(a.cols());
  return solution;
}

}  // namespace lkr
