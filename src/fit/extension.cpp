#include "fit/extension.hpp"

#include <cmath>

#include "fit/components.hpp"
#include "fit/each.hpp"
#include "fit/growth.hpp"
#include "fit/responses.hpp"

namespace lkr {
namespace {

// The one variance that all of the response's runs have, if they do.
std::optional<double> shared_noise(const Dataset& data, Index response) {
  const Range range =
      range_of(select(data.noise[response], data.rows_with(response, first_indices(data.rows()))));
  return range.low == range.high ? std::optional(range.low) : std::nullopt;
}

// Gives the new runs a known noise exactly where the old ones have one.
void match_noise(const Dataset& old, const Options& options, Dataset& more) {
  more.noise.resize(old.responses());
  for (Index j = 0; j < old.responses(); ++j) {
    const bool is_word = !options.is("noise", "auto") && options.reals("noise").empty();
    if (is_word || (more.has_noise(j) && !old.has_noise(j))) {
      fail_about({.option = "noise"}, Status::option,
                 "in an extension, the option 'noise' gives the variances of the new rows, "
                 "and is only for a model that was fitted with known variances");
    }
    if (!old.has_noise(j) || more.has_noise(j) || more.rows() == 0) continue;
    const std::optional<double> shared = shared_noise(old, j);
    if (!shared) {
      fail_about({.option = "noise"}, Status::option,
                 "the model has a noise variance for each row: set the option 'noise' to those of "
                 "the new rows");
    }
    more.noise[j].assign(more.rows(), *shared);
  }
}

// Gives both a fidelity, or neither. Returns a note if the old runs got theirs here.
std::string match_fidelity(Dataset& old, Dataset& more) {
  if (more.fidelity.empty()) {
    if (!old.fidelity.empty()) more.fidelity.assign(more.rows(), old.levels().back());
    return {};
  }
  if (!old.knows_fidelity_numbers) {
    fail_option("fidelity",
                "cannot be matched to this model, whose file did not keep the numbers of "
                "its levels: read its runs back, and fit them again with the new ones");
  }
  if (!old.fidelity.empty()) return {};
  const double top = more.levels().back();
  const double own = std::max(top + 1, std::nextafter(top, INFINITY));
  old.fidelity.assign(old.rows(), own);
  return concat("The model had no fidelity levels, so its own runs count as level ",
                format_exact(own), ", above the new ones.");
}

FitSpec spec_for(const ResponseSet& set, const Options& options) {
  Options kept = set.options();
  if (options.is_set("seed")) kept.set_integer("seed", options.integer("seed"));
  if (const double megabytes = options.real("max_memory"); megabytes > 0)
    kept.set_reals("max_memory", {&megabytes, 1});
  return {kept, set.dataset().inputs, SpecSource::file};
}

// New rows had no part in the basis, so what it leaves of them can only raise the estimate.
void raise_left_out(const Matrix& y, const Matrix& scores, Index old_rows, ReducedBasis& basis) {
  const Vector missed = reconstruction_errors(y, scores, basis);
  const auto share = static_cast<double>(y.rows()) / static_cast<double>(old_rows + y.rows());
  for (Index j = 0; j < y.cols(); ++j) {
    double& sd = basis.left_out[j];
    sd = std::max(sd, std::hypot(std::sqrt(1 - share) * sd, std::sqrt(share) * missed[j]));
  }
}

}  // namespace

ResponseSet extend_responses(const ResponseSet& set, Dataset more, const Options& options,
                             const Context& context) {
  ReducedBasis basis = set.basis();
  if (set.is_reduced() && basis.scales.empty()) refuse_extending_a_part();
  more.inputs.check_levels(more.x, more.places);
  Dataset all = set.dataset();
  for (Index j = 0; j < all.responses(); ++j) {
    if (more.has_gradients(j) && !all.has_gradients(j)) {
      fail_about({.option = "gradients"}, Status::option,
                 "the model was fitted without gradients: fit a new one to use them");
    }
  }
  match_noise(all, options, more);
  const std::string note = match_fidelity(all, more);
  const double best = all.levels().back();
  all = joined(all, more);
  // The limits are on a column's spread, which the new rows alone do not show.
  all.check();
  const FitSpec spec = spec_for(set, options);
  if (length(more.rows_at(best)) < more.rows() || (set.is_reduced() && !more.is_complete())) {
    const ResponseSet again = fit_responses(std::move(all), spec, context);
    return note.empty() ? again : again.with_note(note);
  }

  const Dataset targets = set.is_reduced() ? scores_of(more, basis) : more;
  const Index old_rows = set.training().given().rows();
  std::vector<Fit> fits =
      fit_each(targets.responses(), old_rows, spec, context, [&](Index k, const Context& part) {
        return for_response(targets.names[k], set.count(), [&] {
          return grow(*set.models()[k],
                      targets.table(k, targets.rows_with(k, first_indices(more.rows()))), spec,
                      options.flag("refit"), part);
        });
      });
  if (set.is_reduced()) raise_left_out(more.y, targets.y, old_rows, basis);
  return {std::move(all), spec, std::move(fits), std::move(basis)};
}

}  // namespace lkr
