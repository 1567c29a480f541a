#include "export/image.hpp"

#include <array>
#include <map>

#include "data/axis.hpp"
#include "export/runtime/layout.h"
#include "support/error.hpp"

namespace lkr::exporting {
namespace {

using namespace program;

static_assert(kMean == LKR_MEAN && kJacobian == LKR_JACOBIAN && kSd == LKR_SD);

int code_of(Operation operation) {
  // clang-format off
  switch (operation) {
    case Operation::add: return LKR_ADD;
    case Operation::subtract: return LKR_SUBTRACT;
    case Operation::multiply: return LKR_MULTIPLY;
    case Operation::divide: return LKR_DIVIDE;
    case Operation::multiply_add: return LKR_MULTIPLY_ADD;
    case Operation::minimum: return LKR_MINIMUM;
    case Operation::maximum: return LKR_MAXIMUM;
    case Operation::equal: return LKR_EQUAL;
    case Operation::select: return LKR_SELECT;
    case Operation::power: return LKR_POWER;
    case Operation::hypot: return LKR_HYPOT;
    case Operation::absolute: return LKR_ABSOLUTE;
    case Operation::floor: return LKR_FLOOR;
    case Operation::square_root: return LKR_SQUARE_ROOT;
    case Operation::exp: return LKR_EXP;
    case Operation::expm1: return LKR_EXPM1;
    case Operation::log: return LKR_LOG;
    case Operation::log1p: return LKR_LOG1P;
    case Operation::sine: return LKR_SINE;
    case Operation::cosine: return LKR_COSINE;
    case Operation::normal_chance: return LKR_NORMAL_CHANCE;
    case Operation::call: break;
  }
  // clang-format on
  fail(Status::internal, "a call is no operation on numbers");
}

int order_of(Kernel kernel) {
  // clang-format off
  switch (kernel) {
    case Kernel::matern52: case Kernel::matern52_product: return 2;
    case Kernel::matern32: case Kernel::matern32_product: return 1;
    case Kernel::exponential: case Kernel::exponential_product: return 0;
    case Kernel::gaussian: case Kernel::none: break;
  }
  // clang-format on
  return LKR_GAUSSIAN;
}

class ImageWriter {
 public:
  explicit ImageWriter(const Subject& subject) : subject_(subject), program_(subject.program) {}

  Image write() {
    add_header();
    std::vector<std::int32_t> steps;
    for (const Instruction& step : program_.instructions) {
      const std::array<std::int32_t, 4> fields = fields_of(step);
      steps.insert(steps.end(),
                   {fields[0], step.needed_by, step.result, fields[1], fields[2], fields[3]});
    }
    make_room(length(steps));
    code_[LKR_STEPS] = length(code_);
    code_.insert(code_.end(), steps.begin(), steps.end());
    code_[LKR_END] = length(code_);
    const Index work = code_[LKR_WORK] = program_.slots + scratch_;
    return {std::move(code_), std::move(numbers_), work};
  }

 private:
  struct Written {
    std::int32_t operation = 0, place = 0;
    Index scratch = 0;
  };

  void add_header() {
    code_.resize(LKR_LEVELS);
    code_[LKR_INPUTS] = subject_.inputs();
    code_[LKR_RESPONSES] = subject_.responses();
    code_[LKR_OUTPUTS] = kMean | kJacobian | (subject_.has_sd() ? kSd : 0);
    code_[LKR_CONSTANTS] = length(program_.constants);
    code_[LKR_SLOTS] = program_.slots;
    for (Index k = 0; k < subject_.inputs(); ++k) {
      put({length(subject_.levels(k))});
      numbers_.push_back(Axis::spanning(subject_.ranges[k]).scale());
    }
    list(program_.constants);
    for (const Slots* slots : {&program_.mean, &program_.jacobian, &program_.sd})
      code_.insert(code_.end(), slots->begin(), slots->end());
  }

  // The operation and the three operands. One that is not used is slot 0, which is always set.
  std::array<std::int32_t, 4> fields_of(const Instruction& step) {
    if (step.operation != Operation::call) {
      const int count = operand_count(step.operation);
      return {code_of(step.operation), step.a, count > 1 ? step.b : 0, count > 2 ? step.c : 0};
    }
    const Call& call = program_.calls[step.a];
    const auto [entry, is_new] = written_.try_emplace(call.routine.get());
    Written& routine = entry->second;
    if (is_new) {
      routine.place = length(code_);
      std::visit([&](const auto& kind) { add(kind, routine); }, call.routine->kind);
    }
    scratch_ = std::max(scratch_, length(call.operands) + routine.scratch);
    const std::int32_t operands = length(code_);
    put({length(call.operands)});
    code_.insert(code_.end(), call.operands.begin(), call.operands.end());
    return {routine.operation, routine.place, operands, call.partials};
  }

  void add(const Trend& trend, Written& written) {
    written.operation = LKR_TREND;
    put({list(trend.coefficients)});
    written.scratch = add_terms(trend.terms);
  }

  void add(const Leverage& leverage, Written& written) {
    written.operation = LKR_LEVERAGE;
    put({triangle(leverage.upper), list({&leverage.least, 1})});
    written.scratch = leverage.terms.size() + add_terms(leverage.terms);
  }

  void add(const KernelSum& sum, Written& written) {
    written.operation = LKR_KERNEL_SUM;
    put({list(ConstSpan(sum.weights).first(sum.sites.rows.rows())),
         sum.slope_weights.rows() > 0 ? table(sum.slope_weights) : -1});
    add_sites(sum.sites);
  }

  void add(const Variance& variance, Written& written) {
    written.operation = LKR_VARIANCE;
    put({variance.u.rows(), triangle(variance.u), table(transposed(variance.c)),
         triangle(variance.r), variance.root.rows() > 0 ? triangle(variance.root) : -1});
    add_sites(variance.sites);
    const Index directions = list(variance.directions.values());
    for (Index j = 0; j < length(variance.derivative_sites); ++j)
      put({variance.derivative_sites[j], directions + j * variance.directions.rows()});
    written.scratch = 2 * variance.u.rows() + add_terms(variance.terms);
  }

  static void add(const VarianceBound& /*bound*/, Written& /*written*/) {
    fail(Status::internal, "no export has the bound on the sd");
  }

  void add(const Lookup& lookup, Written& written) {
    written.operation = LKR_LOOKUP;
    put({length(lookup.breaks), list(lookup.breaks), lookup.table.cols(), table(lookup.table)});
  }

  void add(const Match& match, Written& written) {
    written.operation = LKR_MATCH;
    put({match.keys.rows(), table(match.keys), list(match.values)});
  }

  void add(const Product& product, Written& written) {
    written.operation = LKR_PRODUCT;
    put({product.matrix.rows(), table(product.matrix)});
  }

  void add_sites(const KernelSites& sites) {
    put({order_of(sites.kernel), is_radial(sites.kernel) ? 0 : 1, sites.rows.rows(),
         sites.rows.cols(), table(sites.rows)});
  }

  // Gives the scratch space that the terms and their polynomials take.
  Index add_terms(const Terms& terms) {
    put({terms.operands(), terms.size(), length(numbers_)});
    Indices firsts = {0};
    for (const std::vector<RecurrenceStep>& steps : terms.steps) {
      put({length(steps)});
      firsts.push_back(firsts.back() + 2 * length(steps));
      for (const auto& [shift, previous, gain] : steps) list(Vector{shift, previous, gain});
    }
    for (const Term& term : terms.terms) {
      put({length(term)});
      for (const auto& [input, degree] : term) put({firsts[input] + 2 * (degree - 1), input});
    }
    return terms.size() + firsts.back();
  }

  void put(std::initializer_list<Index> values) {
    for (const Index value : values) code_.push_back(static_cast<std::int32_t>(value));
  }

  // These add numbers, and give the place of the first.
  Index list(ConstSpan values) {
    const Index place = make_room(length(values));
    numbers_.insert(numbers_.end(), values.begin(), values.end());
    return place;
  }

  Index table(ConstView values) { return list(transposed(values).values()); }

  Index triangle(ConstView upper) {
    const Index place = make_room(upper.rows() * (upper.rows() + 1) / 2);
    for (Index j = 0; j < upper.rows(); ++j) list(upper.col(j).first(j + 1));
    return place;
  }

  Index make_room(Index more) const {
    if (length(code_) + length(numbers_) + more > subject_.most_numbers) {
      fail(Status::limit, "the model takes more than ", subject_.most_numbers,
           " numbers, which is the limit of an export.",
           subject_.has_sd() ? " Its sd grows with the square of the runs: export the mean alone"
                             : " Export fewer responses at a time, or fit it with one method");
    }
    return length(numbers_);
  }

  const Subject& subject_;
  const Program& program_;
  std::vector<std::int32_t> code_;
  Vector numbers_;
  std::map<const Routine*, Written> written_;
  Index scratch_ = 0;
};

}  // namespace

Image image_of(const Subject& subject) { return ImageWriter(subject).write(); }

}  // namespace lkr::exporting
