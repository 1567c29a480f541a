#include "analysis/calibration/field.hpp"

#include <cmath>
#include <set>

#include "analysis/model_inputs.hpp"
#include "support/error.hpp"
#include "table/column_values.hpp"

namespace lkr::calibration {
namespace {

// No measurement counts as more exact than this share of the response's spread.
constexpr double kLeastNoise = 1e-6;

// Those that the option `parameters` names, in its order, or else those that the table lacks.
Indices candidates_for_parameters(const Texts& names, const Frame& table, const Options& options) {
  Indices inputs;
  for (const std::string& name : options.texts("parameters")) {
    const Index j = place_in_option("parameters", name, names, "input");
    if (std::ranges::count(inputs, j) > 0)
      fail_option("parameters", "names ", cited(name), " twice");
    if (table.find(name) != nullptr) {
      fail_about(
          {.column = name}, Status::data, cited(name), " is to be calibrated, but the ",
          "measurements have a column for it: remove that, or leave it out of the parameters");
    }
    inputs.push_back(j);
  }
  if (!inputs.empty()) return inputs;
  inputs = first_indices(length(names));
  std::erase_if(inputs, [&](Index j) { return table.find(names[j]) != nullptr; });
  return inputs;
}

// Distributions without names may be for the parameters alone.
InputLaw prior_of(const Model& model, const Frame& table, Options options) {
  const Texts& names = model.input_names();
  const Indices candidates = candidates_for_parameters(names, table, options);
  Texts items = options.texts("distributions");
  const auto is_named = [](const std::string& item) { return item.find('=') != std::string::npos; };
  if (items.size() == candidates.size() && !items.empty() &&
      std::ranges::none_of(items, is_named)) {
    for (Index k = 0; k < length(items); ++k)
      items[k] = concat(names[candidates[k]], '=', items[k]);
    options.set_texts("distributions", items);
  }
  std::vector<Texts> levels;
  for (Index j = 0; j < length(names); ++j) levels.push_back(model.training().levels(j));
  const Texts own = stated_distributions(items, names, levels, Origin::caller).own;
  for (Index j = 0; j < length(names); ++j) {
    if (table.find(names[j]) == nullptr || own[j].empty() || own[j] == "auto") continue;
    fail_option("distributions", "would be ignored for ", cited(names[j]),
                ", since the measurements have its values");
  }
  return input_law(model, options);
}

// A column that seems to be a mistyped name is an error, and any other gets a warning.
Texts unused_columns(const ResponseSet& set, const Frame& table) {
  Texts known = set.models()[0]->input_names();
  for (const std::string& name : set.names()) known.insert(known.end(), {name, name + "_sd"});
  const std::set<std::string> lookup(known.begin(), known.end());
  std::erase_if(known, [&](const std::string& name) { return table.find(name) != nullptr; });
  Texts unused;
  for (const Column& column : table.columns()) {
    if (column.role == ColumnRole::ignored || lookup.contains(column.name)) continue;
    if (const auto meant = likely_meant(column.name, known)) {
      fail_about({.column = column.name}, Status::data, "the measurements have a column ",
                 cited(column.name), ", which the model does not know; did you mean ",
                 cited(*meant), "? If not, remove it");
    }
    unused.push_back(cited(column.name));
  }
  return unused;
}

Vector checked_sds(const Column& column, const Vector& values) {
  Vector sds = numbers_with_gaps(column);
  for (Index i = 0; i < length(sds); ++i) {
    if (sds[i] >= 0 || (std::isnan(sds[i]) && std::isnan(values[i]))) continue;
    fail_about({.rows = {i}, .column = column.name}, Status::data, "column ", cited(column.name),
               " is ", sds[i] < 0 ? "negative" : "missing", " in row ", i + 1,
               " (counting from 1): give each measurement's sd, or leave the column out");
  }
  return sds;
}

double spread_of(ConstSpan values) {
  Vector known(values.begin(), values.end());
  std::erase_if(known, [](double value) { return std::isnan(value); });
  return range_of(known).is_flat() ? 0 : deviation_of(known);
}

}  // namespace

Field::Field(const ResponseSet& set, const Frame& table, const Options& options)
    : prior_(prior_of(*set.models()[0], table, options)) {
  if (const Texts unused = unused_columns(set, table); !unused.empty()) {
    warnings_.push_back(
        concat("These columns of the measurements are neither inputs nor responses ",
               "of the model, and were left out: ", join(unused, ", "), '.'));
  }
  read_responses(set, table);
  choose_parameters(*set.models()[0], table, options);
  read_settings(*set.models()[0], table);
  gather_sites();
}

void Field::read_responses(const ResponseSet& set, const Frame& table) {
  double least_spread = HUGE_VAL;
  for (Index k = 0; k < set.count(); ++k) {
    const std::string sd_name = set.names()[k] + "_sd";
    const Column* column = table.find(set.names()[k]);
    const Column* sds = table.find(sd_name);
    if (sds != nullptr && std::ranges::count(set.names(), sd_name) > 0) sds = nullptr;
    if (column == nullptr && sds != nullptr) table.at(set.names()[k], "its sd is given");
    if (column == nullptr) continue;
    MeasuredResponse response{k, numbers_with_gaps(*column), {}, spread_of(set.values(k))};
    if (std::ranges::all_of(response.values, [](double y) { return std::isnan(y); })) continue;
    if (sds != nullptr) response.sds = checked_sds(*sds, response.values);
    if (response.spread > 0) least_spread = std::min(least_spread, response.spread);
    responses_.push_back(std::move(response));
  }
  if (responses_.empty()) {
    fail(Status::data, "the measurements have no value of any of the model's responses: they need ",
         "a column named as one, such as ", cited(set.names()[0]));
  }
  if (std::isinf(least_spread)) {
    fail(Status::undefined, "no measured response varies in the runs, so the measurements say ",
         "nothing about the parameters");
  }
  for (MeasuredResponse& response : responses_) {
    response.spread = std::max(response.spread, least_spread);
  }
}

void Field::choose_parameters(const Model& model, const Frame& table, const Options& options) {
  const Texts& names = model.input_names();
  parameters_ = candidates_for_parameters(names, table, options);
  if (options.texts("parameters").empty()) {
    std::erase_if(parameters_, [&](Index j) { return prior_.marginal(j).is_fixed(); });
  }
  for (Index j = 0; j < length(names); ++j) {
    const bool is_parameter = std::ranges::count(parameters_, j) > 0;
    const bool is_fixed = prior_.marginal(j).is_fixed();
    if (is_parameter && (is_fixed || model.region().ranges()[j].is_flat())) {
      fail_option("parameters", "has ", cited(names[j]),
                  ", which is fixed or never varies in the runs");
    }
    if (is_parameter && !model.training().levels(j).empty()) {
      fail(Status::unsupported, "the category ", cited(names[j]), " cannot be calibrated: give it ",
           "a column in the measurements, or fix its level with the option 'distributions'");
    }
    if (table.find(names[j]) != nullptr) {
      set_inputs_.push_back(j);
    } else if (!is_parameter && !is_fixed) {
      fail_about({.column = names[j]}, Status::data, "the measurements have no column for the ",
                 "input ", cited(names[j]),
                 ": add one, or fix it with the option 'distributions', ",
                 "or make it one of the parameters");
    }
    if (!is_parameter && std::ranges::binary_search(prior_.copula().inputs, j)) {
      fail_option("correlations", "names ", cited(names[j]), ", which is not a parameter");
    }
  }
  if (parameters_.empty()) {
    fail(Status::data, "there is nothing to calibrate: each input is fixed or in the measurements");
  }
  if (length(parameters_) > kMostParameters) {
    fail(Status::limit, "there are ", parameters_.size(), " parameters, but the limit is ",
         kMostParameters, ": fix those that matter little");
  }
}

void Field::read_settings(const Model& model, const Frame& table) {
  Matrix x(table.rows(), model.inputs());
  for (Index j = 0; j < x.cols(); ++j) std::ranges::fill(x.col(j), prior_.value(j, 0));
  for (const Index j : set_inputs_) {
    const Column& column = table.at(model.input_names()[j], "an input");
    std::ranges::copy(input_values(column, model.training().levels(j)), x.col(j).begin());
  }
  std::map<Vector, Index> places;
  Indices first_rows;
  setting_of_row_.resize(x.rows());
  for (const bool wants_measured : {true, false}) {
    for (Index i = 0; i < x.rows(); ++i) {
      const auto has_it = [&](const MeasuredResponse& one) { return !std::isnan(one.values[i]); };
      if (std::ranges::any_of(responses_, has_it) != wants_measured) continue;
      const auto [place, is_new] = places.try_emplace(row_of(x, i), length(first_rows));
      if (is_new) first_rows.push_back(i);
      setting_of_row_[i] = place->second;
    }
    if (wants_measured) measured_settings_ = length(first_rows);
  }
  settings_ = select_rows(x, first_rows);
  if (settings_.rows() > kMostSettings || settings_.rows() * length(responses_) > kMostSites) {
    fail(Status::limit, "the measurements have ", counted(length(responses_), "response"), " at ",
         counted(settings_.rows(), "setting"), ", but the limits are ", kMostSettings,
         " settings, and ", kMostSites, " responses times settings: average neighbouring ones");
  }
}

void Field::gather_sites() {
  for (Index r = 0; r < length(responses_); ++r) {
    const MeasuredResponse& response = responses_[r];
    std::vector<Site> own;
    for (Index s = 0; s < settings_.rows(); ++s) own.push_back({s, r});
    Vector weights(own.size());
    for (Index i = 0; i < length(setting_of_row_); ++i) {
      const double value = response.values[i];
      if (std::isnan(value)) continue;
      Site& site = own[setting_of_row_[i]];
      const double sd =
          response.sds.empty() ? 1 : std::max(response.sds[i] / response.spread, kLeastNoise);
      const double total = weights[site.setting] += 1 / (sd * sd);
      const double apart = value - site.mean;
      site.mean += apart / (sd * sd * total);
      site.scatter += site.count++ > 0 ? apart * (value - site.mean) : 0;
      site.variance = response.spread * response.spread / total;
    }
    sites_.insert(sites_.end(), own.begin(), own.end());
  }
  const auto is_measured = [](const Site& site) { return site.count > 0; };
  measured_sites_ = std::ranges::count_if(sites_, is_measured);
  std::stable_partition(sites_.begin(), sites_.end(), is_measured);
}

Indices Field::response_indices() const {
  Indices indices;
  for (const MeasuredResponse& response : responses_) indices.push_back(response.index);
  return indices;
}

Matrix Field::parameter_values(ConstView normals) const {
  Matrix of_all(prior_.inputs(), normals.cols());
  for (Index i = 0; i < normals.cols(); ++i) {
    for (Index k = 0; k < length(parameters_); ++k) of_all(parameters_[k], i) = normals(k, i);
  }
  return select_columns(prior_.points(of_all), parameters_);
}

Matrix Field::points(ConstView values, Index count) const {
  Matrix x = Matrix::unset(values.rows() * count, settings_.cols());
  for (Index i = 0; i < values.rows(); ++i) {
    const View block = x.view().block(i * count, 0, count, x.cols());
    copy(settings_.view().top(count), block);
    for (Index k = 0; k < values.cols(); ++k)
      std::ranges::fill(block.col(parameters_[k]), values(i, k));
  }
  return x;
}

}  // namespace lkr::calibration
