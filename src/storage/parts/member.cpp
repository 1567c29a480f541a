#include "storage/parts/member.hpp"

#include <array>
#include <cmath>
#include <set>

#include "solver/dense_posterior.hpp"
#include "solver/full_scale/inducing.hpp"
#include "solver/full_scale/posterior.hpp"
#include "solver/vecchia/posterior.hpp"
#include "storage/parts/settings.hpp"
#include "storage/parts/tables.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"

namespace lkr {
namespace {

constexpr double kTiny = 1e-300;

Axis read_axis(const Json& in) {
  Axis::Form form{in["centre"].real(-kImmense, kImmense), in["scale"].real(1 / kImmense, kImmense)};
  if (in.has("reach")) {
    const Vector reach = in["reach"].reals(2, 0, 50);
    form.reach = {reach[0], reach[1]};
  }
  if (in.has("least")) {
    form.least = in["least"].real(kTiny * std::max(1.0, form.centre), form.centre);
    form.warp = in["bend"].real(1e-17, 1);
    return Axis(form);
  }
  form.warp = in["bend"].real(-1 + 1e-9, 1 - 1e-9);
  if (form.warp != 0 && std::abs(form.warp) < 1 / kImmense) in["bend"].refuse("is too slight");
  return Axis(form);
}

Calibration read_calibration(const Json& in, Index features, const Calibration& defaults) {
  const Index levels = in["level_errors"].items().empty() ? 0 : features;
  return {
      in["variance_factor"].real(1e-3, Calibration::kMostFactor),
      in["squared_error"].real(1e-30, 1e200),
      in["level_errors"].reals(levels, 0, 1e3),
      in["noise_shift"].real(-1e4, 1e4),
      in["noise_factor"].real(0, 1e3),
      in["least_variance"].real(0, Calibration::kMostFaint),
      in.has("excess_share") ? in["excess_share"].real(0, 1) : 0,
      in.has("excess_margin") ? in["excess_margin"].real(0, 1e3) : 0,
      in.has("leverage_share") ? in["leverage_share"].real(0, 1e3) : defaults.leverage_share,
      in.has("overshoot_length") ? in["overshoot_length"].real(0, 1e3) : defaults.overshoot_length};
}

Indices read_rising(const Json& in, Index least, Index most) {
  Indices values = in.integers(least, most);
  if (values.empty() ||
      std::adjacent_find(values.begin(), values.end(), std::greater_equal()) != values.end()) {
    in.refuse("is empty, or not in rising order");
  }
  return values;
}

MemberSpec read_spec(const Json& in, const Texts& input_names) {
  MemberSpec spec{in["name"].text(),
                  read_basis(in["trend"], input_names),
                  nullptr,
                  read_rising(in["inputs"], 0, length(input_names) - 1),
                  {},
                  read_axis(in["response_axis"]),
                  in["noise_unit"].real(kTiny)};
  for (const Json& axis : in["input_axes"].items(length(spec.inputs))) {
    spec.input_axes.push_back(read_axis(axis));
  }
  spec.uses_gradients = in.has("gradient_noise_ratio");
  spec.has_random_slopes = in.has("slope_ratio");
  if (spec.has_random_slopes && spec.trend.size() != length(spec.inputs) + 1) {
    in["trend"].refuse("has not one slope for each input");
  }
  spec.ties_scales = in.has("ties_scales") && in["ties_scales"].flag();
  spec.adds_last_input = in.has("adds_last_input") && in["adds_last_input"].flag();
  if (spec.adds_last_input && spec.response_axis.is_warped())
    in["adds_last_input"].refuse("does not suit the member");
  if (in.has("path")) spec.path = std::make_shared<const ScoredPath>(read_path(in["path"]));
  return spec;
}

Parameters read_parameters(const Json& in, Index inputs) {
  const std::optional<Kernel> kernel = kernel_from_name(in["kernel"].text());
  if (!kernel) in["kernel"].refuse("names no kernel");
  Parameters parameters{
      *kernel, in["length_scales"].reals(*kernel == Kernel::none ? 0 : inputs, 1e-101, 1e101),
      in["variance"].real(kTiny, 1e200), in["noise_ratio"].real(0, 1e200), in["jitter"].real(0, 1)};
  if (in.has("slope_ratio")) parameters.slope_ratio = in["slope_ratio"].real(1e-20, 1e20);
  if (in.has("gradient_noise_ratio")) {
    parameters.gradient_noise_ratio = in["gradient_noise_ratio"].real(0, 1e20);
    if (*kernel != Kernel::none && !is_differentiable(*kernel))
      in["kernel"].refuse("cannot take gradients");
  }
  if (in.has("conditioning") || in.has("neighbours"))
    parameters.conditioning = in["conditioning"].integer(1, 1000);
  if (in.has("neighbours")) {
    parameters.neighbours = in["neighbours"].integer(1, 1000);
    if (*kernel == Kernel::none) in["neighbours"].refuse("does not suit the member");
  }
  if (in.has("mixing")) parameters.mixing = in["mixing"].reals(inputs * inputs, -100, 100);
  if (!is_radial(*kernel) && !parameters.mixing.empty())
    in["mixing"].refuse("does not suit the kernel");
  for (Index k = 0; k < inputs && !parameters.mixing.empty(); ++k) {
    if (parameters.mixing[k + k * inputs] != 1) in["mixing"].refuse("is not 1 on its diagonal");
  }
  return parameters;
}

// The factor is not stored. Building it in the same steps gives the same bits.
std::shared_ptr<const Posterior> regrow(const Json& in, const Observations& observations,
                                        const Parameters& parameters, const Context& context) {
  const Indices growth = read_rising(
      in, observations.derivatives.empty() ? observations.terms() + 1 : 1, observations.points());
  if (growth.back() != observations.points()) in.refuse("does not end at the table's rows");
  if (length(growth) == 1)
    return std::make_shared<const DensePosterior>(observations, parameters, context);
  const DensePosterior first(observations.subset(first_indices(growth[0])), parameters, context);
  return std::make_shared<const DensePosterior>(first, observations, IndexSpan(growth).subspan(1),
                                                context);
}

// Format 2 has none, and estimates it again.
std::optional<TrendEstimate> read_trend_estimate(const Json& in, Index terms) {
  if (!in.has("coefficients")) return std::nullopt;
  TrendEstimate trend{in["coefficients"].reals(terms, -kImmense, kImmense),
                      read_matrix(in["coefficient_root"], terms, terms)};
  for (Index k = 0; k < terms; ++k) {
    if (trend.root(k, k) == 0) in["coefficient_root"].refuse("is singular");
  }
  return trend;
}

LowRankFit read_low_rank(const Json& in, const Observations& observations) {
  LowRankFit fit{in["rows"].integers(0, observations.points() - 1), in["leftover"].real(0, 2)};
  if (fit.rows.empty() || length(fit.rows) > kMostRank ||
      std::set(fit.rows.begin(), fit.rows.end()).size() != fit.rows.size()) {
    in["rows"].refuse(concat("is not 1 to ", kMostRank, " different rows"));
  }
  const Index size = length(fit.rows) + observations.terms();
  fit.weights = in["weights"].reals(size, -kImmense, kImmense);
  const std::vector<Json>& columns = in["root"].items(size);
  for (Index j = 0; j < size; ++j) columns[j].require_size(j + 1);
  fit.root = Matrix(size, size);
  for (Index j = 0; j < size; ++j) {
    std::ranges::copy(columns[j].reals(j + 1, -kImmense, kImmense), fit.root.col(j).begin());
    if (fit.root(j, j) < 1 / kImmense) in["root"].refuse("is singular");
  }
  return fit;
}

std::shared_ptr<const Posterior> read_posterior(const Json& in, Observations observations,
                                                const Parameters& parameters,
                                                const Context& context) {
  if (in.has("low_rank")) {
    const Json& part = in["low_rank"];
    if (parameters.kernel == Kernel::none || parameters.conditioning == 0)
      part.refuse("does not suit the member");
    LowRankFit fit = read_low_rank(part, observations);
    return std::make_shared<const FullScalePosterior>(std::move(observations), parameters,
                                                      std::move(fit),
                                                      part["local_share"].real(1e-6, 1), context);
  }
  if (parameters.neighbours == 0) return regrow(in["growth"], observations, parameters, context);
  std::optional<TrendEstimate> trend = read_trend_estimate(in, observations.terms());
  return std::make_shared<const NeighbourPosterior>(std::move(observations), parameters, context,
                                                    std::move(trend));
}

Index observed_rows(const MemberSpec& spec, const Table& table) {
  Index rows = table.rows();
  for (const Index k : spec.uses_gradients&& table.has_gradients() ? spec.inputs : Indices()) {
    rows += std::ranges::count_if(table.gradients.col(k),
                                  [](double slope) { return !std::isnan(slope); });
  }
  return rows;
}

Member read_member(const Json& in, const Training& training, Index members_left,
                   const Context& context) {
  const Texts names = training.encoding().feature_names();
  MemberSpec spec = read_spec(in, names);
  const Parameters parameters = read_parameters(in, length(spec.inputs));
  if (training.is_pooled() && spec.response_axis.is_warped())
    in["response_axis"].refuse("cannot be warped");
  const Index rows = observed_rows(spec, training.features());
  if (spec.trend.size() >= rows) in["trend"].refuse("has too many terms for the table");
  // Each member keeps its trend or its factor, and the one under way has a copy or two.
  const bool has_factor =
      parameters.kernel != Kernel::none && parameters.neighbours == 0 && !in.has("low_rank");
  const auto width = static_cast<double>(spec.trend.size() + (has_factor ? rows : 0));
  require_memory(8 * static_cast<double>(members_left + (has_factor ? 1 : 2)) * width *
                     std::max(width, static_cast<double>(rows)),
                 concat("a model of ", counted(training.distinct().rows(), "row")));
  Observations observations = spec.observe(training.features());
  if (first_point_out_of_proportion(observations))
    refuse_model_file("an axis does not match the table");
  std::shared_ptr<const Posterior> posterior =
      read_posterior(in, std::move(observations), parameters, context);
  SearchRecord search{in["evaluations"].integer(0, INT64_MAX)};
  if (in.has("effective_parameters"))
    search.effective_parameters = in["effective_parameters"].real(0, 1e6);
  return {std::move(spec), std::move(posterior), search};
}

void write_axis(JsonWriter& out, const Axis& axis) {
  out.object([&] {
    const Axis::Form& form = axis.form();
    out.key("centre").value(form.centre);
    out.key("scale").value(form.scale);
    out.key("bend").value(form.warp);
    if (axis.is_plain_logarithm()) out.key("least").value(form.least);
    if (axis.is_warped()) out.key("reach").list(std::array{form.reach.inward, form.reach.outward});
  });
}

void write_calibration(JsonWriter& out, const Calibration& calibration) {
  out.object([&] {
    out.key("variance_factor").value(calibration.variance_factor);
    out.key("squared_error").value(calibration.squared_error);
    out.key("level_errors").list(calibration.level_errors);
    out.key("noise_shift").value(calibration.noise_shift);
    out.key("noise_factor").value(calibration.noise_factor);
    out.key("least_variance").value(calibration.least_variance);
    if (calibration.excess_share > 0) out.key("excess_share").value(calibration.excess_share);
    if (calibration.excess_margin > 0) out.key("excess_margin").value(calibration.excess_margin);
    out.key("leverage_share").value(calibration.leverage_share);
    out.key("overshoot_length").value(calibration.overshoot_length);
  });
}

// What lies below the diagonal is unset.
Matrix upper_triangle(Matrix square) {
  for (Index j = 0; j < square.cols(); ++j) std::ranges::fill(square.col(j).subspan(j + 1), 0.0);
  return square;
}

void write_low_rank(JsonWriter& out, const FullScalePosterior& posterior) {
  const LowRankFit& fit = posterior.low_rank();
  out.object([&] {
    out.key("rows").list(fit.rows);
    out.key("leftover").value(fit.leftover);
    out.key("local_share").value(posterior.local_part().share);
    out.key("weights").list(fit.weights);
    out.key("root").list(first_indices(fit.root.cols()),
                         [&](Index j) { out.list(fit.root.col(j).first(j + 1)); });
  });
}

void write_member(JsonWriter& out, const Member& member) {
  const MemberSpec& spec = member.spec();
  const Parameters& parameters = member.parameters();
  out.object([&] {
    out.key("name").value(spec.name);
    write_basis(out.key("trend"), spec.trend);
    out.key("inputs").list(spec.inputs);
    out.key("input_axes").list(spec.input_axes, [&](const Axis& axis) { write_axis(out, axis); });
    write_axis(out.key("response_axis"), spec.response_axis);
    out.key("noise_unit").value(spec.noise_unit);
    if (spec.ties_scales) out.key("ties_scales").value(true);
    if (spec.adds_last_input) out.key("adds_last_input").value(true);
    out.key("kernel").value(kernel_name(parameters.kernel));
    out.key("length_scales").list(parameters.length_scales);
    out.key("variance").value(parameters.variance);
    out.key("noise_ratio").value(parameters.noise_ratio);
    out.key("jitter").value(parameters.jitter);
    if (spec.has_random_slopes) out.key("slope_ratio").value(parameters.slope_ratio);
    if (spec.uses_gradients) out.key("gradient_noise_ratio").value(parameters.gradient_noise_ratio);
    if (parameters.conditioning > 0) out.key("conditioning").value(parameters.conditioning);
    if (parameters.neighbours > 0) out.key("neighbours").value(parameters.neighbours);
    if (!parameters.mixing.empty()) out.key("mixing").list(parameters.mixing);
    if (const auto& found = member.calibration()) write_calibration(out.key("calibration"), *found);
    out.key("effective_parameters").value(member.search().effective_parameters);
    if (const auto* local = dynamic_cast<const NeighbourPosterior*>(&member.posterior())) {
      out.key("coefficients").list(local->trend().coefficients);
      write_matrix(out.key("coefficient_root"), upper_triangle(local->trend().root));
    } else if (const auto* both = dynamic_cast<const FullScalePosterior*>(&member.posterior())) {
      write_low_rank(out.key("low_rank"), *both);
    } else {
      out.key("growth").list(member.posterior().dense()->growth());
    }
    out.key("evaluations").value(member.evaluations());
    if (spec.path) write_path(out.key("path"), *spec.path);
  });
}

}  // namespace

void write_members(JsonWriter& out, const Mixture& mixture) {
  out.key("weights").list(mixture.weights);
  out.key("inflation").value(mixture.inflation);
  out.key("members").list(mixture.members,
                          [&](const Member& member) { write_member(out, member); });
}

Mixture read_members(const Json& in, std::shared_ptr<const Training> training,
                     const Calibration& defaults, const Context& context) {
  const std::vector<Json>& members = in["members"].items();
  const Index count = length(members);
  if (count == 0 || count > kMostMembers)
    in["members"].refuse(concat("has ", counted(count, "item")));
  Mixture mixture{std::move(training), {}, in["weights"].reals(count, kTiny, 1)};
  mixture.inflation = in["inflation"].real(1, 1e6);
  if (std::abs(mean_of(mixture.weights) * static_cast<double>(count) - 1) > 1e-9)
    in["weights"].refuse("do not sum to 1");
  for (const Json& item : members) {
    Member& member = mixture.members.emplace_back(
        read_member(item, *mixture.training, count - length(mixture.members), context));
    if (item.has("calibration")) {
      member.calibrate(
          read_calibration(item["calibration"], member.spec().trend.inputs(), defaults));
    }
    if (member.spec().response_axis.scale() != mixture.response_scale())
      in["members"].refuse("differ in the scale of the response");
    if ((member.kernel() == Kernel::none) != (mixture.leader().kernel() == Kernel::none))
      item["kernel"].refuse("does not suit the other members");
  }
  return mixture;
}

}  // namespace lkr
