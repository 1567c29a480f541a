#include "random_case.hpp"

#include <array>
#include <cmath>

#include "support/random.hpp"
#include "support/statistics.hpp"
#include "support/text.hpp"

namespace lkr::soak {
namespace {

constexpr Index kFreshPoints = 100;

template <class Item, std::size_t kCount>
Item pick(Random& random, const std::array<Item, kCount>& items) {
  return items[random.below(kCount)];
}

bool one_in(Random& random, Index count) { return random.below(count) == 0; }

Index log_uniform(Random& random, double least, double most) {
  return static_cast<Index>(std::exp(random.uniform(std::log(least), std::log(most + 1))));
}

void fill_design(lassokrig::Matrix& x, std::string_view design, Random& random) {
  const Index levels = 2 + random.below(5);
  const double spread = std::pow(10.0, -random.uniform(1, 14));
  for (Index i = 0; i < x.rows(); ++i) {
    const Index earlier = i < levels ? i : random.below(design == "clusters" ? levels : i);
    const bool copies = earlier < i && (design == "clusters" || one_in(random, 3));
    for (Index j = 0, digits = i; j < x.cols(); ++j, digits /= levels) {
      x(i, j) = random.uniform();
      if (design == "grid") x(i, j) = double(digits % levels) / double(levels - 1);
      if (design == "star") x(i, j) = j == i % x.cols() ? x(i, j) : 0.5;
      if (design == "clusters" && copies) x(i, j) = x(earlier, j) + spread * random.normal();
      if (design == "repeats" && copies) x(i, j) = x(earlier, j);
    }
  }
}

// The first column is left alone, so that the rows are not all one point.
void spoil_columns(lassokrig::Matrix& x, const Indices& kinds) {
  for (Index j = 1; j < x.cols(); ++j) {
    const Index kind = kinds[j];
    for (Index i = 0; i < x.rows(); ++i) {
      if (kind == 0) x(i, j) = 0.7;
      if (kind == 1) x(i, j) = std::round(x(i, j));
      if (kind == 2) x(i, j) = std::round(3 * x(i, j)) / 3;
      if (kind == 3) x(i, j) = 1 - x(i, j - 1);
      if (kind == 4) x(i, j) = std::pow(std::abs(x(i, j)), 12);
      if (kind == 5) x(i, j) = i == 0 ? 1 : 0;
    }
  }
}

// The last input becomes a category, whose levels are slices of its range.
void make_levels(Case& drawn, Index count) {
  const Index last = drawn.x.cols() - 1;
  for (lassokrig::Matrix* x : {&drawn.x, &drawn.fresh}) {
    for (Index i = 0; i < x->rows(); ++i) {
      (*x)(i, last) = std::round(std::clamp((*x)(i, last), 0.0, 1.0) * double(count - 1));
    }
  }
  Texts names;
  for (Index level = 0; level < count; ++level) names.push_back(concat("level", level));
  const std::string lists = concat(std::string(last, ','), '"', join(names, ","), '"');
  drawn.options.set("levels", lists);
  drawn.plain.set("levels", lists);
  drawn.description += concat(' ', count, " levels,");
}

std::string_view without_noise(std::string_view shape) {
  return shape == "noisy" || shape == "outliers" ? "smooth" : shape == "noise" ? "zero" : shape;
}

double response(std::string_view shape, double first, double last, Random& random) {
  const double wave = std::sin(4 * first) + first * last;
  if (shape == "zero") return 0;
  if (shape == "constant") return 0.3;
  if (shape == "polynomial") return 1 + 2 * first - first * last;
  if (shape == "step") return first + last > 1 ? 1 : 0;
  if (shape == "noisy") return wave + 0.2 * random.normal();
  if (shape == "noise") return random.normal();
  if (shape == "outliers") return wave + (one_in(random, 12) ? 1e6 * random.normal() : 0);
  if (shape == "skewed") return std::exp(12 * wave);
  if (shape == "spike") return std::exp(-400 * (first - 0.5) * (first - 0.5));
  return wave;
}

struct Units {
  double size = 1;
  double origin = 0;

  void apply(double* values, Index count, Index step) const {
    for (Index i = 0; i < count; ++i) values[i * step] = size * (origin + values[i * step]);
  }
};

// Sizes from 1e-100 to 1e100, and origins up to a million widths away.
Units random_units(Random& random) {
  if (!one_in(random, 3)) return {};
  const double unit = std::pow(10.0, random.uniform(-100, 100));
  const double origin = one_in(random, 2) ? 0 : std::pow(10.0, random.uniform(0, 6));
  return {unit, origin};
}

// By central differences, in the units of the unit cube. One in five is not known.
lassokrig::Matrix slopes_at(const lassokrig::Matrix& x, std::string_view shape, Random& random) {
  constexpr double kStep = 1e-6;
  const Index last = x.cols() - 1;
  lassokrig::Matrix slopes(x.rows(), x.cols());
  for (Index i = 0; i < x.rows(); ++i) {
    for (Index j = 0; j < x.cols(); ++j) {
      const auto at = [&](double step) {
        return response(shape, x(i, 0) + (j == 0 ? step : 0), x(i, last) + (j == last ? step : 0),
                        random);
      };
      slopes(i, j) = one_in(random, 5) ? NAN : (at(kStep) - at(-kStep)) / (2 * kStep);
    }
  }
  return slopes;
}

// Two rows in three, after the first two, come from a source that is scaled and tilted.
void make_rows_cheap(Case& drawn) {
  Vector fidelity(drawn.y.size(), 2);
  for (Index i = 2; i < drawn.x.rows(); ++i) {
    if (i % 3 == 0) continue;
    fidelity[i] = 1;
    drawn.y[i] = 0.8 * drawn.y[i] + 0.3 * drawn.x(i, 0);
  }
  drawn.options.set("fidelity", fidelity);
  drawn.has_cheap_rows = true;
  drawn.description += " cheap rows,";
}

// Each is a function of y, so that repeated rows still agree.
void add_responses(Case& drawn, Index count) {
  const Range range = range_of(drawn.y);
  drawn.responses = lassokrig::Matrix(drawn.x.rows(), count);
  for (Index i = 0; i < drawn.x.rows(); ++i) {
    const double scaled = range.is_flat() ? 0 : (drawn.y[i] - range.centre()) / range.half_width();
    drawn.responses(i, 0) = drawn.y[i];
    for (Index t = 1; t < count; ++t)
      drawn.responses(i, t) = std::sin(scaled * double(3 * t) / double(count));
  }
  drawn.description += concat(' ', count, " responses,");
}

void choose_options(Case& drawn, const std::string& method, Random& random, Random& extra) {
  const auto set = [&](const char* name, const std::string& value) {
    drawn.options.set(name, value);
    drawn.description += concat(' ', name, '=', value);
    if (name != std::string("noise")) return;
    drawn.forbids_noise = value == "none";
    drawn.plain.set(name, drawn.forbids_noise ? "none" : "estimate");
  };
  const auto maybe = [&](const char* name, auto... values) {
    if (one_in(random, 4)) set(name, pick(random, std::array{values...}));
  };
  const auto rarely = [&](const char* name, auto... values) {
    if (one_in(extra, 8)) set(name, pick(extra, std::array{values...}));
  };
  // The library refuses some pairs of options, and those are not drawn.
  const auto has = [&](const char* words) {
    return drawn.description.find(words) != std::string::npos;
  };
  set("method", method);
  if (drawn.responses.cols() == 0 && !drawn.has_cheap_rows) rarely("outliers", "drop");
  set("threads", one_in(random, 4) ? "2" : "1");
  if (method != "sparse") {
    if (drawn.has_gradients) {
      maybe("kernel", "gaussian", "matern52", "matern32");
    } else {
      maybe("kernel", "gaussian", "matern52", "matern32", "exponential", "matern52_product",
            "matern32_product", "exponential_product");
    }
    maybe("likelihood", "ml");
    maybe("optimizer", "local", drawn.x.rows() * drawn.x.cols() < 20 ? "de" : "hybrid");
    maybe("noise", "none", "estimate");
    if (!has("noise=") && !drawn.has_cheap_rows) rarely("noise", "varying");
    if (has("noise=varying")) {
      if (!drawn.has_gradients) rarely("warp", "none", "inputs");
    } else if (!drawn.has_gradients || method == "auto") {
      rarely("warp", "none", "inputs", "response", "both");
    }
    if (!has("_product")) rarely("metric", "diagonal", "full");
    rarely("solver", "vecchia");
    if (has("solver=")) rarely("neighbors", "3", "10");
  }
  if (method == "universal") maybe("trend", "none", "constant", "quadratic");
  if (method == "pbk") maybe("penalty", "adaptive");
  if (method == "lasso" || method == "pbk") maybe("rule", "min");
  if (method == "pck" || method == "sparse") maybe("selection", "kfold");
  if (method == "lasso" || method == "pck" || method == "sparse") {
    maybe("variant", "lar", "stagewise");
    maybe("degree", "1", "3");
  }
}

lassokrig::Matrix queries_among(const lassokrig::Matrix& x, Index numeric, Random& random) {
  lassokrig::Matrix queries(6, x.cols());
  for (Index q = 0; q < queries.rows(); ++q) {
    const Index from = random.below(x.rows());
    const Index to = random.below(x.rows());
    for (Index j = 0; j < x.cols(); ++j) {
      const double share = q < 2 ? 0 : random.uniform();
      queries(q, j) = x(from, j) + (j < numeric ? share : 0) * (x(to, j) - x(from, j));
    }
  }
  return queries;
}

}  // namespace

Case random_case(std::int64_t number) {
  constexpr std::array kMethods = {"auto", "lasso", "ordinary", "universal",
                                   "pbk",  "pck",   "sparse"};
  constexpr std::array kDesigns = {"random", "grid", "star", "clusters", "repeats"};
  constexpr std::array kShapes = {"smooth", "constant", "polynomial", "step", "noisy",
                                  "noise",  "outliers", "skewed",     "spike"};
  Random random(number);
  const Index rows = log_uniform(random, 2, one_in(random, 50) ? 400 : 60);
  const Index inputs = log_uniform(random, 1, one_in(random, 50) ? 40 : 10);
  const char* design = pick(random, kDesigns);
  const char* shape = pick(random, kShapes);
  Case drawn;
  drawn.plain = {{"method", "ordinary"}, {"kernel", "matern52"}, {"threads", 1}};
  drawn.description = concat(rows, " by ", inputs, ", ", design, ", ", shape, ',');
  drawn.x = lassokrig::Matrix(rows, inputs);
  fill_design(drawn.x, design, random);
  // A stream of its own, so that a new kind of data leaves the other cases as they are.
  Random extra(number, 1);
  drawn.fresh = lassokrig::Matrix(kFreshPoints, inputs);
  fill_design(drawn.fresh, "random", extra);
  Indices kinds(inputs);
  for (Index j = 1; j < inputs; ++j) kinds[j] = random.below(14);
  spoil_columns(drawn.x, kinds);
  spoil_columns(drawn.fresh, kinds);
  const Index levels = inputs > 1 && one_in(extra, 5) ? 2 + extra.below(5) : 0;
  if (levels > 0) make_levels(drawn, levels);
  const Index numeric = levels > 0 ? inputs - 1 : inputs;
  const auto last_at = [&](const lassokrig::Matrix& x, Index i) {
    return x(i, inputs - 1) / double(std::max<Index>(levels - 1, 1));
  };
  for (Index i = 0; i < rows; ++i)
    drawn.y.push_back(response(shape, drawn.x(i, 0), last_at(drawn.x, i), random));
  for (Index i = 0; i < kFreshPoints; ++i) {
    drawn.truth.push_back(
        response(without_noise(shape), drawn.fresh(i, 0), last_at(drawn.fresh, i), extra));
  }
  const std::string method = kMethods[number % kMethods.size()];
  const Index source = extra.below(12);
  if (source == 1 && rows >= 6) make_rows_cheap(drawn);
  drawn.has_gradients = source == 2 && levels == 0 && method != "pbk" && rows * inputs <= 200;
  lassokrig::Matrix slopes = slopes_at(drawn.x, without_noise(shape), extra);
  for (Index j = 0; j < inputs; ++j) {
    const Units units = random_units(random);
    if (j >= numeric) continue;
    Units{1 / units.size}.apply(&slopes(0, j), rows, inputs);
    units.apply(&drawn.x(0, j), rows, inputs);
    units.apply(&drawn.fresh(0, j), kFreshPoints, inputs);
  }
  const Units units = random_units(random);
  units.apply(drawn.y.data(), rows, 1);
  units.apply(drawn.truth.data(), kFreshPoints, 1);
  Units{units.size}.apply(slopes.data(), rows * inputs, 1);
  const Vector gradients(slopes.data(), slopes.data() + rows * inputs);
  drawn.has_gradients &=
      std::ranges::none_of(gradients, [](double slope) { return std::abs(slope) > 1e140; });
  if (drawn.has_gradients) {
    drawn.options.set("gradients", gradients);
    drawn.description += " gradients,";
  }
  if (source == 0) add_responses(drawn, pick(extra, std::array{2, 3, 20}));
  drawn.queries = queries_among(drawn.x, numeric, random);
  choose_options(drawn, method, random, extra);
  return drawn;
}

}  // namespace lkr::soak
