#include "covariance/derivative_kernel.hpp"

#include <cmath>

#include "linalg/blas.hpp"

namespace lkr {
namespace {

// Point i has the derivatives from firsts[i] up to firsts[i + 1].
Indices first_derivatives(const Observations& observations) {
  Indices firsts(observations.points() + 1);
  for (const Derivative& one : observations.derivatives) ++firsts[one.point + 1];
  for (Index i = 0; i < observations.points(); ++i) firsts[i + 1] += firsts[i];
  return firsts;
}

Matrix product_of(Op op_a, ConstView a, ConstView b) {
  Matrix product(op_a == Op::none ? a.rows() : a.cols(), b.cols());
  multiply(1, op_a, a, Op::none, b, 0, product);
  return product;
}

}  // namespace

// One observed point, paired with others. Whatever a derivative needs is laid out in the order of
// the rows, so that the loops over them run straight through memory.
struct DerivativeKernel::Pairs {
  Pairs(const DerivativeKernel& of_kernel, const Observations& of_observations)
      : kernel(of_kernel),
        observations(of_observations),
        firsts(first_derivatives(observations)),
        x(transposed(observations.x)),
        pulled(product_of(Op::none, kernel.metric_, x)),
        row_metric(firsts.back(), x.rows()),
        apart(x.rows(), x.cols()),
        u(x.rows(), x.cols()),
        row_u(firsts.back()),
        profiles(x.cols()) {
    for (Index l = 0; l < x.rows(); ++l) {
      for (Index row = 0; row < firsts.back(); ++row)
        row_metric(row, l) = derivative(row).along(kernel.metric_.col(l));
    }
  }

  const Derivative& derivative(Index row) const { return observations.derivatives[row]; }

  // Pairs each of the first `count` points, as the first of the two, with point b.
  void visit(Index b, Index count) {
    for (Index a = 0; a < count; ++a) {
      double q = 0;
      for (Index k = 0; k < x.rows(); ++k) {
        apart(k, a) = x(k, a) - x(k, b);
        u(k, a) = pulled(k, a) - pulled(k, b);
        q += apart(k, a) * u(k, a);
      }
      profiles[a] = kernel.profile(q);
      for (Index row = firsts[a]; row < firsts[a + 1]; ++row)
        row_u[row] = derivative(row).along(u.col(a));
    }
  }

  const DerivativeKernel& kernel;
  const Observations& observations;
  Indices firsts;
  Matrix x;  // A column for each point, as in `pulled`, `apart` and `u`.
  Matrix pulled;
  Matrix row_metric;
  Matrix apart;
  Matrix u;
  Vector row_u;
  std::vector<Profile> profiles;
};

DerivativeKernel::DerivativeKernel(const Parameters& parameters)
    : slopes_(traits_of(parameters.kernel).slopes), metric_(scaled_metric(parameters)) {}

void DerivativeKernel::fill(const Observations& observations, View a) const {
  const Index n = observations.points();
  Pairs pairs(*this, observations);
  const Indices& firsts = pairs.firsts;
  for (Index second = 0; second < n; ++second) {
    if (firsts[second + 1] == 0) continue;
    pairs.visit(second, second + 1);
    for (Index first = 0; first <= second; ++first) {
      const auto [g, h, unused] = pairs.profiles[first];
      for (Index row = firsts[first]; row < firsts[first + 1]; ++row)
        a(second, n + row) = -g * pairs.row_u[row];
      for (Index column = firsts[second]; column < firsts[second + 1]; ++column) {
        const Derivative& one = pairs.derivative(column);
        const double u = one.along(pairs.u.col(first));
        const Index end = std::min(firsts[first + 1], column + 1);
        a(first, n + column) = g * u;
        for (Index row = firsts[first]; row < end; ++row) {
          a(n + row, n + column) =
              g * one.share * pairs.row_metric(row, one.input) - h * u * pairs.row_u[row];
        }
        for (Index row = firsts[first]; one.next_share != 0 && row < end; ++row)
          a(n + row, n + column) += g * one.next_share * pairs.row_metric(row, one.input + 1);
      }
    }
  }
}

double DerivativeKernel::correlate(const Observations& observations, ConstSpan x,
                                   const double* weights, double* out) const {
  double sum = 0;
  double g = 0;
  Index last_point = -1;
  for (Index row = 0; row < length(observations.derivatives); ++row) {
    const Index point = observations.derivatives[row].point;
    const auto u = [&](Index l) {
      double pulled = 0;
      for (Index k = 0; k < length(x); ++k)
        pulled += metric_(k, l) * (x[k] - observations.x(point, k));
      return pulled;
    };
    if (point != last_point) {
      double q = 0;
      for (Index l = 0; l < length(x); ++l) q += u(l) * (x[l] - observations.x(point, l));
      g = profile(q).g;
      last_point = point;
    }
    double value = 0;
    if (g != 0) {
      observations.derivatives[row].for_each_part(
          [&](Index l, double share) { value += g * share * u(l); });
    }
    if (out != nullptr) out[row] = value;
    if (weights != nullptr) sum += weights[row] * value;
  }
  return sum;
}

void DerivativeKernel::add_slopes(const Observations& observations, ConstSpan x,
                                  const double* weights, Span slopes) const {
  const Indices firsts = first_derivatives(observations);
  Vector apart(x.size());
  Vector u(x.size());
  for (Index point = 0; point < observations.points(); ++point) {
    for (Index k = 0; k < length(x); ++k) apart[k] = x[k] - observations.x(point, k);
    for (Index k = 0; k < length(x); ++k) u[k] = dot(metric_.col(k), apart);
    const Profile there = profile(dot(apart, u));
    const double g = there.g;
    const double h = there.h;
    for (Index row = firsts[point]; g > 0 && row < firsts[point + 1]; ++row) {
      observations.derivatives[row].for_each_part([&](Index l, double share) {
        add_scaled(weights[row] * share * g, metric_.col(l), slopes);
        add_scaled(-weights[row] * share * h * u[l], u, slopes);
      });
    }
  }
}

// The derivatives of tr(P A) by the entries of S. With W a pair's block of P among its derivatives,
// that pair adds P_ab k + G w'u + G <W, S> - H u'W u to the trace.
Matrix DerivativeKernel::trace_weights(Pairs& pairs, ConstView p) {
  const Index n = pairs.x.cols();
  const Index d = pairs.x.rows();
  const Indices& firsts = pairs.firsts;
  Matrix weights(d, d);
  Matrix by_row_metric(firsts.back(), d);
  Matrix by_u(d, n);
  Vector by_row_u(firsts.back());
  for (Index b = 0; b < n; ++b) {
    pairs.visit(b, b);
    for (Index a = 0; a < b; ++a) {
      const double g = pairs.profiles[a].g;
      const double h = pairs.profiles[a].h;
      const double j = pairs.profiles[a].j;
      const Index begin = firsts[a];
      const Index end = firsts[a + 1];
      std::ranges::fill(by_u.col(a), 0.0);
      double by_q = g * p(a, b);
      for (Index row = begin; row < end; ++row) {
        by_row_u[row] = -g * p(b, n + row);
        by_q -= h * p(b, n + row) * pairs.row_u[row];
      }
      for (Index column = firsts[b]; column < firsts[b + 1]; ++column) {
        pairs.derivative(column).for_each_part([&](Index l, double share) {
          const double along = h * pairs.u(l, a);
          double with_metric = 0;
          double with_u = 0;
          for (Index row = begin; row < end; ++row) {
            const double w = share * p(n + row, n + column);
            with_metric += w * pairs.row_metric(row, l);
            with_u += w * pairs.row_u[row];
            by_row_metric(row, l) += g * w;
            by_row_u[row] -= along * w;
          }
          const double with_value = share * p(a, n + column);
          by_u(l, a) += g * with_value - h * with_u;
          by_q += along * with_value + h * with_metric - j * with_u * pairs.u(l, a);
        });
      }
      for (Index row = begin; row < end; ++row)
        pairs.derivative(row).add_to(by_u.col(a), by_row_u[row]);
      add_scaled(-by_q / 2, pairs.apart.col(a), by_u.col(a));
    }
    multiply(2, Op::none, by_u.view().left(b), Op::transpose, pairs.apart.view().left(b), 1,
             weights);
  }
  // A point is at distance 0 from itself, so only G <W, S> is left of its own block.
  const double own = pairs.kernel.profile(0).g;
  for (Index row = 0; row < firsts.back(); ++row) {
    const Derivative& one = pairs.derivative(row);
    for (Index l = 0; l < d; ++l) one.add_to(weights.col(l), 2 * by_row_metric(row, l));
    for (Index column = firsts[one.point]; column < firsts[one.point + 1]; ++column) {
      const double w = own * p(n + std::min(row, column), n + std::max(row, column));
      pairs.derivative(column).for_each_part(
          [&](Index l, double share) { one.add_to(weights.col(l), share * w); });
    }
  }
  return weights;
}

// With c and w a point's weights for its value and its derivatives, it adds k c + G u'w to
// another's value, and -G c u + G S w - H (u'w) u to that one's derivatives. These are
// differentiated here.
void DerivativeKernel::add_products(Pairs& pairs, ConstView u, ConstView v, ConstSpan alpha,
                                    View products) {
  const Index n = pairs.x.cols();
  const Index d = pairs.x.rows();
  const Index count = u.cols();
  Matrix w(d, n);
  for (Index row = 0; row < pairs.firsts.back(); ++row)
    pairs.derivative(row).add_to(w.col(pairs.derivative(row).point), alpha[n + row]);
  const Matrix pulled_w = product_of(Op::none, pairs.kernel.metric_, w);
  const Matrix ux = product_of(Op::transpose, u, pairs.x);
  const Matrix vx = product_of(Op::transpose, v, pairs.x);
  const Matrix uw = product_of(Op::transpose, u, w);
  const Matrix vw = product_of(Op::transpose, v, w);
  // A parameter changes each pair's u'w and its q. Each has an effect on the derivatives of point
  // b, and in the last row on its value.
  Matrix changes(count, 2 * n);
  Matrix effects(d + 1, 2 * n);
  Matrix sums(count, d + 1);
  Vector direct(d);  // What the change of S itself multiplies.
  for (Index b = 0; b < n; ++b) {
    pairs.visit(b, n);
    std::ranges::fill(direct, 0.0);
    for (Index a = 0; a < n; ++a) {
      const auto [g, h, j] = pairs.profiles[a];
      const double slope = dot(pairs.u.col(a), w.col(a));
      const double first = g * alpha[a] - h * slope;
      const double second = h * alpha[a] - j * slope;
      for (Index l = 0; l < d; ++l) {
        effects(l, a) = -h * pairs.u(l, a);
        effects(l, n + a) = h * pulled_w(l, a) + second * pairs.u(l, a);
      }
      effects(d, a) = -g;
      effects(d, n + a) = first;
      for (Index l = 0; l < d; ++l) direct[l] -= first * pairs.apart(l, a) + g * w(l, a);
      for (Index k = 0; k < count; ++k) {
        const double du = ux(k, b) - ux(k, a);
        const double dv = vx(k, b) - vx(k, a);
        changes(k, a) = uw(k, a) * dv + vw(k, a) * du;
        changes(k, n + a) = du * dv;
      }
    }
    multiply(1, Op::none, changes, Op::transpose, effects, 0, sums);
    for (Index k = 0; k < count; ++k) {
      products(b, k) += sums(k, d);
      const double along_u = dot(u.col(k), direct);
      const double along_v = dot(v.col(k), direct);
      for (Index row = pairs.firsts[b]; row < pairs.firsts[b + 1]; ++row) {
        pairs.derivative(row).for_each_part([&](Index l, double share) {
          products(n + row, k) += share * (sums(k, l) + along_v * u(l, k) + along_u * v(l, k));
        });
      }
    }
  }
}

void DerivativeKernel::add_derivatives(const Observations& observations, ConstView u, ConstView v,
                                       ConstView p, ConstSpan alpha, Span traces,
                                       View products) const {
  const Index d = observations.inputs();
  Pairs pairs(*this, observations);
  const Matrix weights = trace_weights(pairs, p);
  const Matrix by_u = product_of(Op::none, weights, u.top(d));
  const Matrix by_v = product_of(Op::none, weights, v.top(d));
  for (Index k = 0; k < u.cols(); ++k) {
    traces[k] -= dot(u.col(k).first(d), by_v.col(k)) + dot(v.col(k).first(d), by_u.col(k));
  }
  add_products(pairs, u.top(d), v.top(d), alpha, products);
}

}  // namespace lkr
