// The kernels, and what each allows. Their formulas are in kernel_shapes-inl.hpp, in this order.
#pragma once

#include <array>
#include <cmath>

namespace lkr {

// `none` stands for no Gaussian process at all: plain least squares.
enum class Kernel {
  gaussian,
  matern52,
  matern32,
  exponential,
  matern52_product,
  matern32_product,
  exponential_product,
  none,
};

// G, H and J of derivative_kernel.hpp, at the squared distance q. What is singular at 0 comes with
// factors that vanish there.
struct RadialSlopes {
  double g;
  double h;
  double j;
};

inline RadialSlopes gaussian_slopes(double q) {
  const double value = q < 160 ? std::exp(-q / 2) : 0;
  return {value, value, value};
}

inline RadialSlopes matern52_slopes(double q) {
  const double s = std::sqrt(std::fmax(q, 0.0) * 5);
  const double decay = s < 90 ? std::exp(-s) : 0;
  const double inverse = s > 1e-12 ? 1 / s : 0;
  return {5.0 / 3 * (1 + s) * decay, 25.0 / 3 * decay, 125.0 / 3 * decay * inverse};
}

inline RadialSlopes matern32_slopes(double q) {
  const double s = std::sqrt(std::fmax(q, 0.0) * 3);
  const double decay = s < 90 ? std::exp(-s) : 0;
  const double inverse = s > 1e-12 ? 1 / s : 0;
  return {3 * decay, 9 * decay * inverse, 27 * decay * (1 + s) * inverse * inverse * inverse};
}

struct KernelTraits {
  const char* name;
  bool is_radial;                    // It depends on the distance alone, as a learned metric needs.
  RadialSlopes (*slopes)(double q);  // Null if it cannot take observed gradients.
};

inline constexpr auto kKernelTable = std::to_array<KernelTraits>({
    {"gaussian", true, gaussian_slopes},
    {"matern52", true, matern52_slopes},
    {"matern32", true, matern32_slopes},
    {"exponential", true, nullptr},
    {"matern52_product", false, nullptr},
    {"matern32_product", false, nullptr},
    {"exponential_product", false, nullptr},
    {"none", false, nullptr},
});

inline const KernelTraits& traits_of(Kernel kernel) {
  return kKernelTable.at(static_cast<std::size_t>(kernel));
}

inline const char* kernel_name(Kernel kernel) { return traits_of(kernel).name; }
inline bool is_radial(Kernel kernel) { return traits_of(kernel).is_radial; }
inline bool is_differentiable(Kernel kernel) { return traits_of(kernel).slopes != nullptr; }

}  // namespace lkr
