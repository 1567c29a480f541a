// Correlation functions, evaluated with the widest SIMD instructions that the CPU has.
#pragma once

#include <optional>
#include <string_view>

#include "covariance/kernel_table.hpp"
#include "support/matrix.hpp"

namespace lkr {

std::optional<Kernel> kernel_from_name(std::string_view name);
const char* simd_target_name();

// The routines below read and write whole SIMD vectors. Every column and vector that they take
// must have room for padded(rows) values, and what they read of that padding must be zero.

// Points whose inputs are divided by their length scales, and then multiplied by `mixing` unless
// that is empty.
class Sites {
 public:
  Sites() = default;
  Sites(Index rows, Index inputs) : rows_(rows), values_(padded(rows), inputs) {}

  void assign(ConstView x, ConstSpan length_scales, ConstSpan mixing = {});
  ConstView view() const { return values_.view().top(rows_); }

 private:
  Index rows_ = 0;
  Matrix values_;
};

// The sites' coordinates along the direction in which each input moves them: sites * mixing'.
void pull_back(ConstView sites, ConstSpan mixing, View out);

// Stores the correlation of each site with `point` in `out`, and returns their dot product with
// `weights`. Either may be null. The point's coordinates are `step` apart.
double correlate(Kernel kernel, ConstView sites, const double* point, Index step,
                 const double* weights, double* out);

// out(i, k) is the derivative of site i's correlation by coordinate k of `point`.
void correlation_slopes(Kernel kernel, ConstView sites, const double* point, View out);

// Fills the columns of the sites' correlation matrix from `first` on, down to the diagonal and up
// to a padding's length beyond.
void correlate_sites(Kernel kernel, ConstView sites, Index first, View out);

// `block` holds this many points, input by input. Stores their squared distances from `point`, and
// returns a bit for each that is at most `reach`.
constexpr Index kBlockPoints = 64;
std::uint64_t find_within(const double* block, ConstSpan point, double reach, double* squares);

// Let parameter k move every site along one direction, in which the sites' coordinates are column k
// of u, at minus the rates in column k of v. For the log of a length scale both are a column of the
// sites, and u must be one unless the kernel is radial.
//
// With D_k the derivative of the correlation matrix by parameter k, tr(P D_k) and D_k alpha are
// sums over pairs of sites. This adds to traces[k] and to column k of `products` the pairs whose
// later site is among the last p.cols(). `p` has those columns of the symmetric P; only what lies
// above its diagonal counts, and the rest must be finite.
constexpr Index kDerivativeScratchColumns = 4;
void add_derivatives(Kernel kernel, ConstView sites, ConstView u, ConstView v, ConstView p,
                     const double* alpha, Span traces, View products, View scratch);

}  // namespace lkr
