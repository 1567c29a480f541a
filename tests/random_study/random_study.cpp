#include "random_study/random_study.hpp"

#include <array>
#include <cmath>

namespace lkr::test {
namespace {

constexpr double kLowerBound = -0.4;
constexpr double kUpperBound = 0.6;

bool one_in(Random& random, Index count) { return random.below(count) == 0; }

template <class List>
auto pick(Random& random, const List& items) {
  return items[random.below(std::ssize(items))];
}

Texts awkward_names(Random& random) {
  const Texts all = {"a,b",  "say \"x\"", "back\\slash", "two\nlines", "größe 力", "\U0001F600",
                     "1e5",  "=1+1",      "a.b",         "a:b",        "p=q",      "f(x",
                     "\x01", "null",      "auto",        "<&>",        "{a}",      "end */"};
  Texts names;
  for (const Index k : random.permutation(length(all))) names.push_back(all[k]);
  return names;
}

RandomStudy::Units random_units(Random& random) {
  if (!one_in(random, 3)) return {};
  const double size = std::pow(10.0, random.uniform(-60, 60));
  return {size, one_in(random, 2) ? 0 : -std::pow(10.0, random.uniform(0, 4))};
}

double poisson_draw(double mean, Random& random) {
  double count = 0;
  for (double product = random.uniform(); product > std::exp(-mean); product *= random.uniform())
    ++count;
  return count;
}

std::string differences(const lassokrig::Result& first, const lassokrig::Result& second) {
  if (first.names() != second.names()) return "the entries";
  const auto is_same = [](double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b));
  };
  std::string found;
  for (const std::string& name : first.names()) {
    if (first.is_text(name)
            ? first.texts(name) != second.texts(name)
            : !std::ranges::equal(first.numbers(name), second.numbers(name), is_same))
      found += cited(name);
  }
  return found;
}

}  // namespace

RandomStudy::RandomStudy(Index number, Index most_rows) {
  constexpr std::array kMethods = {"auto",      "auto",  "auto", "ordinary", "ordinary",
                                   "universal", "lasso", "pck",  "pbk",      "sparse"};
  constexpr std::array kForms = {"smooth", "floor", "contact", "bounded",
                                 "trial",  "count", "kink",    "jump"};
  Random random(number, 2);
  form = static_cast<Form>(number % std::ssize(kForms));
  method_ = pick(random, kMethods);
  if (is_discrete() && method_ == "sparse") method_ = "ordinary";
  rows = std::lround(8 * std::pow(static_cast<double>(most_rows) / 8, random.uniform()));
  description = concat(kForms.at(static_cast<std::size_t>(form)), ", ", rows, " rows,");
  draw_variables(random);
  draw_sources(random);
  draw_options(random);
}

bool RandomStudy::has(bool happens, const char* words) {
  if (happens) description += concat(' ', words, ',');
  return happens;
}

void RandomStudy::set(const std::string& name, const Texts& items) {
  options.set(name, items);
  description += concat(' ', name, '=', cited(join(items, ",")));
}

void RandomStudy::draw_variables(Random& random) {
  Texts names = has(one_in(random, 2), "awkward names") ? awkward_names(random) : Texts();
  const auto name = [&](char letter, Index k) {
    if (names.empty()) return concat(letter, k + 1);
    std::string last = names.back();
    names.pop_back();
    return last;
  };
  const Index numeric = 1 + random.below(3);
  for (Index k = 0; k < numeric; ++k) {
    inputs.push_back(name('x', k));
    input_units.push_back(random_units(random));
    frequencies_.push_back(random.uniform(1, 5));
  }
  if (has(one_in(random, 4), "a category")) {
    inputs.push_back(name('x', numeric));
    levels = {name('m', 0), " padded ", name('m', 1)};
  }
  is_periodic = one_in(random, 5);
  const Index count = pick(random, std::array{1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 9});
  for (Index j = 0; j < count; ++j) responses.push_back(name('y', j));
  if (!is_discrete()) response_units = random_units(random);
  description += concat(' ', numeric, " numeric inputs, ", count, " responses,");
}

void RandomStudy::draw_sources(Random& random) {
  if (has(rows >= 16 && one_in(random, 5), "cheap runs")) {
    fidelities_ = pick(random, std::vector<Vector>{{2, 1}, {0x1p60, 0.1, -1.5e308}, {-0.0, -1}});
  }
  if (!is_discrete()) {
    noise_ = has(one_in(random, 4), "noise") ? 0.05 : 0;
    knows_noise_ = has(noise_ > 0 && method_ != "sparse" && one_in(random, 2), "known noise");
    has_gradients_ = has(form != Form::jump && rows <= 40 && one_in(random, 6), "gradients");
  }
  has_words_ = has(form == Form::trial && one_in(random, 2), "words");
  has_failures_ = has(one_in(random, 4), "failed runs");
  is_ragged_ = has(responses.size() > 1 && one_in(random, 2), "ragged");
  has_repeats_ = has(one_in(random, 6), "repeats");
  has_folds_ = has(method_ == "lasso" && rows >= 16 && one_in(random, 2), "folds");
}

void RandomStudy::state_form() {
  if (is_discrete()) {
    low = 0;
    if (form == Form::trial) high = 1;
    set("family", {form == Form::trial ? "binomial" : "poisson"});
  } else if (form == Form::kink || form == Form::jump) {
    if (method_ == "auto") set("regimes", {"yes"});
  } else if (form != Form::smooth) {
    low = response_units.from_plain(form == Form::bounded ? kLowerBound : 0);
    if (form == Form::bounded) high = response_units.from_plain(kUpperBound);
    Texts items;
    for (const std::string& name : responses)
      items.push_back(concat(name, '=', format_exact(low), ':', format_exact(high)));
    set("limits", items);
  }
}

void RandomStudy::draw_options(Random& random) {
  options.set("threads", 1);
  options.set("seed", pick(random, std::array<Index, 3>{1, INT64_MIN, INT64_MAX}));
  set("method", {method_});
  if (method_ != "auto" || one_in(random, 2)) state_form();
  if (is_periodic) set("periodic", {concat(inputs[0], '=', format_exact(input_units[0].size))});
  if (method_ != "sparse" && one_in(random, 8)) set("solver", {"vecchia"});
  if (method_ != "sparse" && !is_discrete() && !knows_noise_ && one_in(random, 8))
    set("noise", {one_in(random, 2) ? "estimate" : "varying"});
  if (responses.size() > 1 && !is_ragged_ && !knows_noise_ && !has_gradients_ && !is_discrete() &&
      low == -INFINITY && one_in(random, 2)) {
    set("reduced_basis", {"yes"});
  } else if (one_in(random, 12)) {
    set("outliers", {"drop"});
  }
  if (one_in(random, 4)) {
    const auto at = [&](double t) { return format_exact(input_units[0].from_plain(t)); };
    const std::string size = format_exact(input_units[0].size / 8);
    const Texts laws = {concat("gumbel(", at(0.4), ',', size, ')'),
                        concat("triangular(", at(0), ',', at(0.2), ',', at(1), ')'),
                        concat("truncnormal(", at(0.5), ',', size, ',', at(0), ',', at(1), ')')};
    set("distributions", {concat(inputs[0], '=', pick(random, laws))});
  }
  if (numeric_inputs() > 1 && one_in(random, 6))
    set("correlations", {concat(inputs[0], ':', inputs[1], "=-0.5")});
}

lassokrig::Matrix RandomStudy::design(Index count, Random& random) const {
  lassokrig::Matrix x(count, length(inputs));
  for (Index i = 0; i < count; ++i) {
    const bool repeats = has_repeats_ && i >= 8 && one_in(random, 2);
    for (Index k = 0; k < x.cols(); ++k) {
      x(i, k) = repeats                ? x(i - 7, k)
                : k < numeric_inputs() ? input_units[k].from_plain(random.uniform())
                                       : static_cast<double>(random.below(length(levels)));
    }
  }
  return x;
}

RandomStudy RandomStudy::as_for_ask() const {
  RandomStudy plain = *this;
  plain.fidelities_.clear();
  plain.has_words_ = false;
  if (!levels.empty()) plain.levels = {"tin", "alu", "oak"};
  return plain;
}

double RandomStudy::truth(const lassokrig::Matrix& x, Index row, Index response) const {
  Vector t;
  for (Index k = 0; k < numeric_inputs(); ++k) t.push_back(input_units[k].to_plain(x(row, k)));
  if (is_periodic) t[0] = std::pow(std::sin(std::numbers::pi * t[0]), 2);
  double angle = 1 + 0.3 * static_cast<double>(response);
  for (Index k = 0; k < length(t); ++k) angle += frequencies_[k] * t[k];
  const double wave = std::sin(angle) + (levels.empty() ? 0 : 0.2 * x(row, x.cols() - 1));
  // In the order of Form. A floor of minus zero is a floor of zero.
  const std::array values = {wave,
                             std::max(wave, -0.0),
                             std::pow(std::max(wave, 0.0), 1.5),
                             std::clamp(wave, kLowerBound, kUpperBound),
                             1 / (1 + std::exp(-3 * wave)),
                             std::exp(1 + wave),
                             std::min(wave, 1 - 2 * t[0]),
                             wave + (t[0] > 0.5 ? 3 : 0)};
  return response_units.from_plain(values.at(static_cast<std::size_t>(form)));
}

double RandomStudy::measured(double mean, Random& random) const {
  if (form == Form::trial) return random.uniform() < mean ? 1 : 0;
  if (form == Form::count) return poisson_draw(mean, random);
  if (noise_ == 0) return mean;
  return std::clamp(mean + noise_ * response_units.size * random.normal(), low, high);
}

lassokrig::Table RandomStudy::points(const lassokrig::Matrix& x) const {
  lassokrig::Table table(x.rows());
  for (Index k = 0; k < x.cols(); ++k) {
    Vector column;
    for (Index i = 0; i < x.rows(); ++i) column.push_back(x(i, k));
    if (k < numeric_inputs()) table.add(inputs[k], column);
    if (k >= numeric_inputs())
      table.add_levels(inputs[k], Indices(column.begin(), column.end()), levels, "category");
  }
  return table;
}

// Of the first response by the first input, by central differences.
void RandomStudy::add_gradients(const lassokrig::Matrix& x, Random& random,
                                lassokrig::Table& table) const {
  lassokrig::Matrix above = x;
  lassokrig::Matrix below = x;
  Vector slopes;
  for (Index i = 0; i < x.rows(); ++i) {
    above(i, 0) += 1e-5 * input_units[0].size;
    below(i, 0) -= 1e-5 * input_units[0].size;
    const double slope = (truth(above, i, 0) - truth(below, i, 0)) / (above(i, 0) - below(i, 0));
    slopes.push_back(one_in(random, 5) ? -NAN : slope);
  }
  table.add("slope", slopes).set_role("slope", "gradient", responses[0], inputs[0]);
}

lassokrig::Table RandomStudy::runs(const lassokrig::Matrix& x, Random& random,
                                   bool are_later) const {
  const Index n = x.rows();
  // The first rows are whole and of the best level, so that there is something to fit.
  const Index whole = are_later ? 1 : 6;
  lassokrig::Table table = points(x);
  Vector sources;
  for (Index i = 0; i < n && !fidelities_.empty(); ++i)
    sources.push_back(fidelities_[i < whole || are_later ? 0 : i % length(fidelities_)]);
  if (!sources.empty()) table.add("source", sources, "fidelity");
  for (Index j = 0; j < length(responses); ++j) {
    Vector values;
    for (Index i = 0; i < n; ++i) {
      double mean = truth(x, i, j);
      if (!sources.empty() && sources[i] != fidelities_[0])
        mean = response_units.from_plain(0.8 * response_units.to_plain(mean));
      const bool fails = has_failures_ && input_units[0].to_plain(x(i, 0)) > 0.75;
      const bool is_missing = i >= whole && (fails || (is_ragged_ && one_in(random, 4)));
      values.push_back(is_missing ? NAN : measured(mean, random));
    }
    if (has_words_) {
      Indices codes;
      for (const double value : values)
        codes.push_back(std::isnan(value) ? -1 : std::lround(value));
      table.add_levels(responses[j], codes, {"broke", "held \"firm\""}, "response");
    } else {
      table.add(responses[j], values, "response");
    }
  }
  if (knows_noise_) {
    table.add("variance", Vector(n, std::pow(noise_ * response_units.size, 2)));
    table.set_role("variance", "noise", responses.back());
  }
  if (has_gradients_) add_gradients(x, random, table);
  Texts folds;
  for (Index i = 0; i < n; ++i) folds.push_back(concat("batch ", i % 5));
  if (has_folds_ && !are_later) table.add_texts("batch", folds, "fold");
  return table;
}

std::string change_by_saving(const lassokrig::Model& model, const lassokrig::Table& points) {
  const std::string file = model.to_bytes();
  const lassokrig::Model loaded = lassokrig::Model::from_bytes(file);
  if (loaded.to_bytes() != file) return "the file";
  if (loaded.warnings() != model.warnings()) return "the warnings";
  std::string changes;
  for (const char* name : {"describe", "data", "leave_one_out"})
    changes += differences(model.analyse(name), loaded.analyse(name));
  const lassokrig::Options all = {
      {"outputs", "mean,sd,sd_observed,gradient,sd_gradient,covariance,distance"},
      {"quantiles", {0.1, 0.7}},
      {"paths", 1}};
  return changes +
         differences(model.analyse("predict", points, all), loaded.analyse("predict", points, all));
}

}  // namespace lkr::test
