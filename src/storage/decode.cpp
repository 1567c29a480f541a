#include <cmath>

#include "fit/extension.hpp"
#include "model/fidelity_link.hpp"
#include "storage/model_file.hpp"
#include "storage/parts.hpp"
#include "support/error.hpp"
#include "support/memory.hpp"
#include "trend/problem.hpp"

namespace lkr {
namespace {

constexpr double kTiny = 1e-300;

Axis read_axis(const Json& in) {
  constexpr double kHuge = 1e150;
  Axis::Form form{in["centre"].real(-kHuge, kHuge), in["scale"].real(1 / kHuge, kHuge)};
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
  if (form.warp != 0 && std::abs(form.warp) < 1 / kHuge) in["bend"].refuse("is too slight");
  return Axis(form);
}

Calibration read_calibration(const Json& in, Index features) {
  const Index levels = in["level_errors"].items().empty() ? 0 : features;
  return {in["variance_factor"].real(1e-3, Calibration::kMostFactor),
          in["squared_error"].real(1e-30, 1e200),
          in["level_errors"].reals(levels, 0, 1e3),
          in["noise_shift"].real(-1e4, 1e4),
          in["noise_factor"].real(0, 1e3),
          in["least_variance"].real(0, Calibration::kMostFaint),
          in.has("excess_share") ? in["excess_share"].real(0, 1) : 0,
          in.has("excess_margin") ? in["excess_margin"].real(0, 1e3) : 0};
}

Indices read_rising(const Json& in, Index least, Index most) {
  Indices values = in.integers(least, most);
  if (values.empty() ||
      std::adjacent_find(values.begin(), values.end(), std::greater_equal()) != values.end()) {
    in.refuse("is empty, or not in rising order");
  }
  return values;
}

Matrix read_columns(const std::vector<Json>& columns, Index rows) {
  for (const Json& column : columns) column.require_size(rows);
  // The model holds the table in several forms, and each member in several more.
  require_memory(100 * static_cast<double>(rows) * static_cast<double>(columns.size()),
                 concat("a model of ", counted(rows, "row")));
  Matrix table(rows, length(columns));
  for (Index k = 0; k < table.cols(); ++k) {
    std::ranges::copy(columns[k].reals(rows), table.col(k).begin());
  }
  return table;
}

Encoding read_encoding(const Json& in, const Options& options, ConstView x) {
  Encoding encoding(options, x);
  if (encoding.is_plain()) return encoding;
  std::vector<Feature> features;
  for (const Json& feature : in["features"].items(length(encoding.features()))) {
    features.push_back({feature.items(2)[0].integer(0, x.cols() - 1),
                        feature.items(2)[1].integer(Feature::kNumeric, kMostLevels)});
  }
  return encoding.reordered(std::move(features));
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
  if (spec.adds_last_input && (spec.response_axis.is_warped() || spec.uses_gradients))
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
    if (*kernel == Kernel::none || in.has("gradient_noise_ratio"))
      in["neighbours"].refuse("does not suit the member");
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
Process regrow(const Json& in, const Observations& observations, const Parameters& parameters,
               const Context& context) {
  const Indices growth = read_rising(
      in, observations.derivatives.empty() ? observations.terms() + 1 : 1, observations.points());
  if (growth.back() != observations.points()) in.refuse("does not end at the table's rows");
  if (first_row_out_of_proportion(observations)) {
    refuse_model_file("an axis does not match the table");
  }
  if (parameters.neighbours > 0 && growth.size() > 1)
    in.refuse("has steps that only the exact solver takes");
  // Format 1 set no limit on the steps. Skipping them changes only the rounding.
  if (length(growth) > kMostGrowthSteps) return {observations, parameters, context};
  Process process(observations.subset(first_indices(growth[0])), parameters, context);
  for (const Index rows : IndexSpan(growth).subspan(1)) {
    process = Process(process, observations.subset(first_indices(rows)), context);
  }
  return process;
}

Member read_member(const Json& in, const Problem& problem, const Texts& input_names,
                   Index members_left, const Context& context) {
  MemberSpec spec = read_spec(in, input_names);
  const Parameters parameters = read_parameters(in, length(spec.inputs));
  if ((parameters.kernel == Kernel::none) != problem.options.is("method", "sparse")) {
    in["kernel"].refuse("does not suit the method");
  }
  if (problem.training.is_pooled() && spec.response_axis.is_warped())
    in["response_axis"].refuse("cannot be warped");
  const Index observed = spec.uses_gradients ? problem.selection_rows() : problem.rows();
  if (spec.trend.size() >= observed) {
    in["trend"].refuse("has too many terms for the table");
  }
  const auto rows = static_cast<double>(observed);
  const double size = static_cast<double>(spec.trend.size()) +
                      (parameters.kernel == Kernel::none || parameters.neighbours > 0 ? 0 : rows);
  require_memory(
      8 * static_cast<double>(members_left + 1) * size * std::max(size, 3 * (rows - size)),
      concat("a model of ", counted(problem.rows(), "row")));
  Process process = regrow(in["growth"], spec.observe(problem.table()), parameters, context);
  SearchRecord search{in["evaluations"].integer(0, INT64_MAX)};
  if (in.has("effective_parameters"))
    search.effective_parameters = in["effective_parameters"].real(0, 1e6);
  Member member(std::move(spec), std::move(process), search);
  if (in.has("calibration"))
    member.calibrate(read_calibration(in["calibration"], length(input_names)));
  return member;
}

ResponseSet read_content(const Json& in, const Context& context);

// A model of one response within another. It has the inputs of `outer`, and `more` numeric ones.
std::shared_ptr<const Model> read_nested(const Json& in, const Encoding& outer, Index more,
                                         const Context& context) {
  if (in.has("further") || in.has("reduced")) in.refuse("has several responses");
  std::shared_ptr<const Model> model = read_content(in, context).response(0);
  const Index inputs = length(outer.input_names());
  bool is_alike = model->inputs() == inputs + more;
  for (Index j = 0; is_alike && j < model->inputs(); ++j) {
    is_alike = model->training().levels(j) == (j < inputs ? outer.levels(j) : Texts());
  }
  if (!is_alike) in.refuse("has other inputs than the model");
  return model;
}

Model read_linked(const Json& in, Training training, Options options, const Context& context) {
  if (in["link"].has("link")) in["link"].refuse("has a link of its own");
  auto link = read_nested(in["link"], training.encoding(), 1, context);
  if (link->training().given().y != training.given().y)
    in["link"].refuse("has other runs than the model");
  CheaperLevel cheaper(read_nested(in["cheaper"], training.encoding(), 0, context),
                       in.has("shares_noise") && in["shares_noise"].flag());
  auto linked = std::make_shared<const FidelityLink>(std::move(link), std::move(cheaper),
                                                     in["rmse_alone"].real(0));
  return {std::move(training), std::move(options), std::move(linked), in["notes"].texts()};
}

Model read_response(const Json& in, const Matrix& x, const Encoding& encoding, Options options,
                    const Context& context) {
  Table table = table_of(x, in["y"].reals(x.rows()), options);
  std::shared_ptr<const Model> field;
  if (in.has("noise_field")) {
    field = read_nested(in["noise_field"], encoding, 0, context);
    table.noise_shape = noise_shapes_at(*field, x);
  }
  const bool is_pooled = in.has("pooled") && in["pooled"].flag();
  if ((is_pooled || field) && !table.noise.empty())
    in.refuse("has both a known and an estimated noise");
  if (is_pooled && table.gradients.rows() > 0) in["pooled"].refuse("cannot go with gradients");
  Training training(std::move(table), encoding, is_pooled ? Replicates::pool : Replicates::keep);
  if (in.has("link")) return read_linked(in, std::move(training), std::move(options), context);
  const Texts names = encoding.feature_names();
  const std::vector<Json>& members = in["members"].items();
  const Index count = length(members);
  if (count == 0 || count > kMostMembers) {
    in["members"].refuse(concat("has ", counted(count, "item")));
  }
  Blend blend{
      {}, in["weights"].reals(count, kTiny, 1), in["inflation"].real(1, 1e6), std::move(field)};
  if (std::abs(mean_of(blend.weights) * static_cast<double>(count) - 1) > 1e-9) {
    in["weights"].refuse("do not sum to 1");
  }
  const Problem problem(training, options);
  for (Index k = 0; k < count; ++k) {
    blend.members.push_back(read_member(members[k], problem, names, count - k, context));
    if (blend.members[k].spec().response_axis.scale() !=
        blend.members[0].spec().response_axis.scale()) {
      in["members"].refuse("differ in the scale of the response");
    }
  }
  return {std::move(training), std::move(options), std::move(blend), in["notes"].texts()};
}

ReducedBasis read_reduced_basis(const Json& in, Index rows, Index components) {
  constexpr double kHuge = 1e150;
  ReducedBasis basis{in["names"].texts(), {}, {}, {}, {}, {}};
  const Index count = length(basis.names);
  const auto is_blank = [](const std::string& name) { return trim(name).empty(); };
  if (count == 0 || std::ranges::any_of(basis.names, is_blank)) in["names"].refuse("lacks a name");
  basis.y = read_columns(in["y"].items(count), rows);
  for (Index j = 0; j < count; ++j) check_response(basis.y.col(j));
  basis.loadings = read_columns(in["loadings"].items(count), components);
  for (const Json& column : in["loadings"].items()) column.reals(components, -kHuge, kHuge);
  basis.offsets = in["offsets"].reals(count, -kHuge, kHuge);
  basis.scales = in["scales"].reals(in["scales"].items().empty() ? 0 : count, 0, kHuge);
  basis.left_out = in["left_out"].reals(count, 0, kHuge);
  return basis;
}

ResponseSet read_content(const Json& in, const Context& context) {
  Options options = read_options(in["options"]);
  const Index rows = in["y"].size();
  if (rows == 0 || in["x"].items().empty()) refuse_model_file("its table is empty");
  const Matrix x = read_columns(in["x"].items(), rows);
  const Encoding encoding = read_encoding(in, options, x);
  if (in.has("basis")) {
    options.basis =
        std::make_shared<const Basis>(read_basis(in["basis"], encoding.feature_names()));
  }
  options.require_scope(options.text("method"));
  parse_distributions(options.texts("distributions"), column_ranges(x));

  Models models = {ResponseSet::share(read_response(in, x, encoding, options, context))};
  if (in.has("further")) {
    for (const Json& further : in["further"].items()) {
      if (in.has("link") || further.has("link")) further.refuse("cannot go with fidelity levels");
      options.set("response_name", further["name"].text());
      models.push_back(ResponseSet::share(read_response(further, x, encoding, options, context)));
    }
  }
  if (!in.has("reduced")) return ResponseSet(std::move(models));
  if (in.has("link")) in["reduced"].refuse("cannot go with fidelity levels");
  ReducedBasis basis = read_reduced_basis(in["reduced"], rows, length(models));
  return {std::move(models), std::move(basis)};
}

void check_header(const Json& in) {
  if (!in.has("format") || !in["format"].is_text() || in["format"].text() != kFormatName) {
    fail(Status::format, "this is not a model file: its field 'format' is not '", kFormatName, "'");
  }
  if (const Index version = in["version"].integer(1, INT64_MAX); version > kFormatVersion) {
    fail(Status::version, "the model file has format version ", version,
         ", from a later lassokrig; this one reads up to version ", kFormatVersion, ": upgrade it");
  }
}

}  // namespace

void check_file_size(double bytes) {
  // A number takes at least 2 bytes in the file, and 24 while its list grows. The parser counts the
  // rest.
  constexpr double kGrowth = 16;
  require_memory(kGrowth * bytes, concat("reading a model file of ", bytes / 1e6, " MB"));
}

ResponseSet decode_model(std::string_view text, const Context& context) {
  check_file_size(static_cast<double>(text.size()));
  const Json in = Json::parse(text);
  check_header(in);
  // A file without one is taken as edited on purpose.
  if (in.has("checksum") && in["checksum"].text() != in["model"].checksum()) {
    refuse_model_file("it was edited or corrupted, for its checksum does not match");
  }
  try {
    return read_content(in["model"], context);
  } catch (const Error& error) {
    if (error.status() == Status::format || error.status() == Status::limit) throw;
    refuse_model_file(error.what());
  }
}

}  // namespace lkr
