#include "basis/basis.hpp"

#include "arrays.hpp"
#include "basis/distribution.hpp"
#include "boundary.hpp"
#include "handles.hpp"
#include "spec/data_options.hpp"
#include "support/memory.hpp"
#include "trend/candidates.hpp"

using namespace lkr;
using namespace lkr::capi;

namespace {

// What a basis holds for each input or callback function, its name included.
constexpr double kBytesPerItem = 200;

const Basis& basis_of(const lkr_basis* basis, const char* name = "basis") {
  return *required(basis, name).basis;
}

const Basis& polynomials_of(const lkr_basis* basis, const char* name) {
  if (!basis_of(basis, name).is_callback()) return *basis->basis;
  fail(Status::unsupported, "argument '", name, "' is a callback basis, which has no degrees");
}

std::shared_ptr<const Basis> shared(Basis basis) {
  return std::make_shared<const Basis>(std::move(basis));
}

}  // namespace

lkr_status lkr_basis_create(const lkr_options* options, lkr_layout layout, int64_t n, int64_t d,
                            const double* x, int64_t ldx, lkr_basis** out) {
  return create(out, [&] {
    const Call call(options, "basis");
    const Points table = checked_table(layout, n, d, x, ldx, 0);
    if (call.options().is("polynomials", "monomial")) {
      call.options().forbid_together("polynomials", "distributions");
    }
    require_memory((kBytesPerItem + 8 * static_cast<double>(n)) * static_cast<double>(d),
                   "the basis", call.options().memory_limit());
    const FitSpec spec(call.options(), variables_from(call.options(), d));
    for (const std::string& text : spec.terms.distributions) {
      if (parse_distribution(text).is_fixed())
        fail_option("distributions", "fixes an input at ", text,
                    ", but polynomials need it to vary");
    }
    return shared(polynomial_basis(spec.terms, table.to_matrix(), index_set_rule(spec.terms)));
  });
}

lkr_status lkr_basis_with_degrees(const lkr_basis* like, int64_t p, int64_t d,
                                  const int64_t* degrees, lkr_basis** out) {
  return create(out, [&] {
    const Basis& pattern = polynomials_of(like, "like");
    check_size(p, "p", 1);
    check_matches(d, pattern.inputs(), "d", "the basis");
    required(degrees, "degrees");
    require_memory(kBytesPerItem * static_cast<double>(p), "the basis");
    std::vector<Term> terms(p);
    for (Index t = 0; t < p; ++t) {
      for (Index j = 0; j < d; ++j) {
        if (degrees[t * d + j] != 0) terms[t].push_back({j, degrees[t * d + j]});
      }
    }
    return shared({pattern.families(), std::move(terms), pattern.input_names()});
  });
}

lkr_status lkr_basis_from_callback(lkr_basis_fn callback, void* user, int64_t d, int64_t p,
                                   const char* const* names, lkr_basis** out) {
  return create(out, [&] {
    check_size(d, "d", 1);
    check_size(p, "p", 1);
    require_memory(kBytesPerItem * static_cast<double>(p), "the basis");
    BasisCallback functions{callback, user, Texts(p)};
    for (Index t = 0; t < p; ++t) {
      functions.names[t] = names != nullptr ? &required(names[t], "names[i]") : concat('f', t + 1);
    }
    return shared({std::move(functions), d});
  });
}

void lkr_basis_free(lkr_basis* basis) { delete basis; }

lkr_status lkr_basis_shape(const lkr_basis* basis, int64_t* p, int64_t* d) {
  return guard([&] {
    store(p, basis_of(basis).size());
    store(d, basis_of(basis).inputs());
  });
}

lkr_status lkr_basis_term_name(const lkr_basis* basis, int64_t term, int64_t capacity, char* text,
                               int64_t* length) {
  return guard([&] {
    check_index(term, basis_of(basis).size(), "term");
    return_text(basis_of(basis).term_name(term), capacity, text, length);
  });
}

lkr_status lkr_basis_term_degrees(const lkr_basis* basis, int64_t term, int64_t d,
                                  int64_t* degrees) {
  return guard([&] {
    const Basis& polynomials = polynomials_of(basis, "basis");
    check_index(term, polynomials.size(), "term");
    check_matches(d, polynomials.inputs(), "d", "the basis");
    std::fill_n(&required(degrees, "degrees"), d, 0);
    for (const Factor& factor : polynomials.terms()[term]) degrees[factor.input] = factor.degree;
  });
}

lkr_status lkr_basis_evaluate(const lkr_basis* basis, lkr_layout layout, int64_t m, int64_t d,
                              const double* x, int64_t ldx, int64_t p, double* design) {
  return guard([&] {
    const Basis& functions = basis_of(basis);
    check_matches(d, functions.inputs(), "d", "the basis");
    check_matches(p, functions.size(), "p", "the basis");
    const Points table = checked_table(layout, m, d, x, ldx, 0, {.rows = "m"});
    const Span out = required_output(design, m * p, "design");
    const Index row_step = layout == LKR_ROW_MAJOR ? p : 1;
    const Index term_step = layout == LKR_ROW_MAJOR ? 1 : m;
    // In blocks, so that the scratch memory does not grow with m.
    const Index block_rows = std::clamp<Index>((Index{1} << 16) / (p + d), 1, 128);
    Matrix block(std::min(m, block_rows), d);
    for (Index first = 0; first < m; first += block_rows) {
      const Index rows = std::min(block_rows, m - first);
      for (Index j = 0; j < d; ++j) {
        for (Index i = 0; i < rows; ++i) block(i, j) = table(first + i, j);
      }
      const Matrix values = functions.evaluate(block.view().top(rows), first);
      for (Index t = 0; t < p; ++t) {
        for (Index i = 0; i < rows; ++i) out[(first + i) * row_step + t * term_step] = values(i, t);
      }
    }
  });
}
