#include "trend/candidates.hpp"

#include <set>

#include "basis/term_text.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

std::vector<Range> ranges_of(ConstView x) {
  return x.rows() > 0 ? column_ranges(x) : std::vector<Range>(x.cols(), {-1, 1});
}

std::vector<Family> chosen_families(const TermSpec& spec, ConstView x) {
  std::vector<Family> families;
  for (const Distribution& each : parse_distributions(spec.distributions, ranges_of(x))) {
    families.push_back(spec.are_monomials ? Family() : orthonormal_family(each));
  }
  return families;
}

void check_logarithms(const std::vector<Family>& families, ConstView x, const Texts& names) {
  for (Index j = 0; j < x.cols(); ++j) {
    for (Index i = 0; families[j].logarithmic && i < x.rows(); ++i) {
      if (x(i, j) > 0) continue;
      fail(Status::data, "input ", cited(names[j]), " is ", x(i, j), " in row ", i + 1,
           " (counting from 1), but a lognormal input must be above 0");
    }
  }
}

// Plain powers, divided by a power of two so that they neither overflow nor round differently.
Family scaled_monomials(Range range) {
  const double largest = std::max(std::abs(range.low), std::abs(range.high));
  return {.scale = largest > 0 ? std::ldexp(1.0, std::ilogb(largest)) : 1};
}

// Gives an input the `preferred` polynomials only if they span what its plain powers span, which
// is so if each term with that input is also there with one degree less of it.
Basis written_basis(std::vector<Term> terms, std::vector<Family> preferred, ConstView x,
                    Texts names) {
  const std::vector<Range> ranges = ranges_of(x);
  const std::set<Term> listed(terms.begin(), terms.end());
  for (const Term& term : terms) {
    for (Index f = 0; f < length(term); ++f) {
      Term lower = term;
      if (--lower[f].degree == 0) lower.erase(lower.begin() + f);
      const Index input = term[f].input;
      if (!listed.contains(lower)) preferred[input] = scaled_monomials(ranges[input]);
    }
  }
  return {std::move(preferred), std::move(terms), std::move(names)};
}

Basis written_candidates(const TermSpec& spec, ConstView x) {
  Texts names = spec.names;
  std::vector<Term> terms = parse_terms(spec.candidates.value(), names, "candidates");
  std::erase(terms, Term());
  terms.insert(terms.begin(), Term());
  std::vector<Family> families = chosen_families(spec, x);
  const std::vector<Range> ranges = ranges_of(x);
  for (Index j = 0; j < x.cols(); ++j) {
    // A written x1 is the input itself, never its logarithm.
    if (families[j].logarithmic) families[j] = centred_monomials(ranges[j]);
  }
  return written_basis(std::move(terms), std::move(families), x, std::move(names));
}

Basis callers_basis(const TermSpec& spec, ConstView x) {
  const Basis& basis = *spec.basis;
  if (basis.inputs() != x.cols()) {
    fail(Status::option, "the basis has ", counted(basis.inputs(), "input"), ", but the table has ",
         x.cols());
  }
  return basis.with_input_names(spec.names);
}

std::vector<Term> named_trend(const TermSpec& spec, ConstView x) {
  if (spec.trend == "none") return {};
  IndexSetRule rule;
  rule.degree = spec.trend == "constant" ? 0 : spec.trend == "linear" ? 1 : 2;
  for (const Range& range : ranges_of(x)) {
    rule.input_degree_limits.push_back(range.is_flat() ? 0 : 2);
  }
  const Index limit = spec.max_candidates;
  const double count = count_terms(x.cols(), rule);
  if (count > static_cast<double>(limit)) {
    fail(Status::limit, "a ", spec.trend, " trend in ", counted(x.cols(), "input"), " has ",
         format_digits(count, 15), " terms, but the limit is ", limit, ": choose a smaller trend");
  }
  return list_terms(x.cols(), rule, limit);
}

}  // namespace

IndexSetRule index_set_rule(const TermSpec& spec) {
  return {spec.degree.value_or(2), spec.q_norm.value_or(1), spec.max_interaction, {}};
}

Indices resolvable_degrees(ConstView x) {
  Indices degrees(x.cols());
  Vector sorted;
  for (Index j = 0; j < x.cols(); ++j) {
    sorted.assign(x.col(j).begin(), x.col(j).end());
    std::sort(sorted.begin(), sorted.end());
    for (Index i = 1, level = 0; i < x.rows(); ++i) {
      if (Range{sorted[level], sorted[i]}.is_flat()) continue;
      ++degrees[j];
      level = i;
    }
  }
  return degrees;
}

Basis polynomial_basis(const TermSpec& spec, ConstView x, const IndexSetRule& rule) {
  std::vector<Term> terms = list_terms(x.cols(), rule, spec.max_candidates, spec.memory_limit);
  std::vector<Family> families = chosen_families(spec, x);
  Texts names = spec.names;
  check_logarithms(families, x, names);
  return {std::move(families), std::move(terms), std::move(names)};
}

std::optional<Basis> listed_candidates(const TermSpec& spec, ConstView x) {
  if (!spec.are_listed()) return std::nullopt;
  Basis basis =
      spec.basis ? callers_basis(spec, x).with_constant_first() : written_candidates(spec, x);
  const Index limit = spec.max_candidates;
  if (basis.size() > limit) {
    fail(Status::limit, "there are ", basis.size(), " candidate terms, but the limit is ", limit,
         ": list fewer, or raise max_candidates");
  }
  return basis;
}

Basis universal_trend(const TermSpec& spec, ConstView x) {
  if (spec.basis) return callers_basis(spec, x);
  const Texts words = {"linear", "none", "constant", "quadratic"};
  const std::string& trend = spec.trend;
  Texts names = spec.names;
  std::vector<Term> terms = std::find(words.begin(), words.end(), trend) != words.end()
                                ? named_trend(spec, x)
                                : parse_terms(trend, names, "trend", words);
  std::vector<Family> centred;
  for (const Range& range : ranges_of(x)) centred.push_back(centred_monomials(range));
  return written_basis(std::move(terms), std::move(centred), x, std::move(names));
}

}  // namespace lkr
