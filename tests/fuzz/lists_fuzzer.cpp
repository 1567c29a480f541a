// NAME=VALUE, for an option that is a list in a language of its own. No model is fitted, so these
// parsers get many times the tries that they get through the ABI.
#include <cmath>
#include <cstdlib>

#include "basis/input_texts.hpp"
#include "spec/data_options.hpp"
#include "spec/limits.hpp"
#include "study/objectives.hpp"
#include "support/error.hpp"

namespace lkr {
namespace {

const Texts kInputs = {"a", "b c", "a:b=", "m"};
const std::vector<Texts> kLevels = {{}, {}, {}, {"tin", "x=1", "auto"}};
const Texts kResponses = {"y", "z=", "max:y"};

void require(bool condition) {
  if (!condition) std::abort();
}

void read_distributions(const Texts& items) {
  const Texts texts = distributions_by_input(items, kInputs, kLevels);
  require(texts.size() == kInputs.size());
  Random random(1);
  for (Index k = 0; kLevels[k].empty(); ++k)
    require(!std::isnan(parse_distribution(texts[k]).draw(random)));
}

void read_ranges(const Texts& items) {
  for (const RangeText& text : range_texts(items)) {
    const InputRange range = parse_range(text);
    require(std::isfinite(range.low) && std::isfinite(range.high) && range.low <= range.high);
    const double middle = range.rounded(range.stratum(0.5));
    require(middle >= range.low && middle <= range.high);
  }
}

void read_constraints(const Texts& items) {
  std::vector<InputRange> ranges;
  for (Index k = 0; k < length(kInputs); ++k)
    ranges.push_back({.name = kInputs[k], .high = 2, .levels = kLevels[k]});
  const Constraints found = parse_constraints(items, ranges, kResponses);
  for (const InputConstraint& constraint : found.on_inputs) {
    require(!std::isnan(constraint.low) && !std::isnan(constraint.high));
    constraint.value_at(Vector{0.5, 1, 2, 1});
  }
  for (const ResponseLimit& limit : found.on_responses)
    require(limit.response < length(kResponses) && !std::isnan(limit.bound));
}

// An option that is not set has no items.
void read_all(const Options& options) {
  read_distributions(options.texts("distributions"));
  read_ranges(options.texts("ranges"));
  read_constraints(options.texts("constraints"));
  const CopulaCorrelations copula = copula_correlations(options.texts("correlations"), kInputs);
  for (const double value : copula.matrix.values()) require(std::abs(value) <= 1);
  const LimitSpec limits(options);
  limits.check_names(kResponses);
  if (const std::optional<Range> range = limits.of("y")) require(range->low < range->high);
  Variables inputs{kInputs, kLevels};
  add_periods(options, inputs);
  for (const double period : inputs.periods) require(period >= 0 && std::isfinite(period));
  if (options.is_set("objectives"))
    require(objectives_of(kResponses, options).size() <= kResponses.size());
}

}  // namespace
}  // namespace lkr

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace lkr;
  const std::string text(bytes, bytes + size);
  const std::size_t equals = text.find('=');
  try {
    Options options;
    options.set(text.substr(0, equals), text.substr(equals + 1));
    read_all(options);
  } catch (const Error& error) {
    require((error.status() == Status::option || error.status() == Status::limit) &&
            is_utf8(error.what()));
  }
  return 0;
}
