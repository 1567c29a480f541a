#include "fit/extension.hpp"

#include <cmath>

#include "fit/components.hpp"
#include "fit/each.hpp"
#include "fit/growth.hpp"
#include "fit/responses.hpp"
#include "fit/thinning.hpp"
#include "fit/watching.hpp"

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

ResponseSet grown_set(const ResponseSet& set, Dataset all, const Dataset& more, const FitSpec& spec,
                      bool refits, const Context& context) {
  ReducedBasis basis = set.basis();
  const Dataset targets = set.is_reduced() ? scores_of(more, basis) : more;
  const Index old_rows = set.training().given().rows();
  std::vector<Fit> fits =
      fit_each(targets.responses(), old_rows, spec, context, [&](Index k, const Context& part) {
        return for_response(targets.names[k], set.count(), [&] {
          return grow(*set.models()[k],
                      targets.table(k, targets.rows_with(k, first_indices(more.rows()))), spec,
                      refits, part);
        });
      });
  if (set.is_reduced()) raise_left_out(more.y, targets.y, old_rows, basis);
  return {std::move(all), spec, std::move(fits), std::move(basis)};
}

// The runs were taken, so a fit that they do not allow leaves the model as it has grown.
ResponseSet fitted_again(const ResponseSet& set, const FitSpec& spec, const Context& context) {
  try {
    return fit_responses(set.dataset(), spec, context)
        .with_note("The model was fitted again as its runs grew, so its terms may have changed.");
  } catch (const Error& error) {
    if (error.status() == Status::cancelled || error.status() == Status::callback) throw;
    const std::string note = concat("The model could not be fitted again: ", error.what(), ".");
    const Texts& notes = set.models()[0]->notes();
    return std::ranges::find(notes, note) == notes.end() ? set.with_note(note) : set;
  }
}

ResponseSet capped_and_watched(ResponseSet set, Watch watch, const FitSpec& spec,
                               const Options& options, const Context& context) {
  if (options.is_set("max_rows")) watch.most_runs = options.integer("max_rows");
  if (watch.most_runs > 0) set = thinned(std::move(set), watch.most_runs, spec, context);
  watch.first_runs = std::min(watch.first_runs, set.dataset().rows());
  return under_watch(std::move(set), std::move(watch));
}

void require_whole(const ResponseSet& set) {
  if (set.is_reduced() && set.basis().scales.empty()) refuse_extending_a_part();
}

}  // namespace

ResponseSet extend_responses(const ResponseSet& set, Dataset more, const Options& options,
                             const Context& context) {
  require_whole(set);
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
  const Indices best = more.rows_at(all.levels().back());
  all = joined(all, more);
  // The limits are on a column's spread, which the new rows alone do not show.
  all.check();
  const FitSpec spec = spec_for(set, options);
  const bool can_grow = length(best) == more.rows() && (!set.is_reduced() || more.is_complete());
  const bool refits = options.flag("refit");
  ResponseSet larger = can_grow ? grown_set(set, std::move(all), more, spec, refits, context)
                                : fit_responses(std::move(all), spec, context);
  if (!note.empty()) larger = larger.with_note(note);

  Watch watch = watch_of(set);
  watch_inputs(set, more.x, watch);
  watch_errors(set, larger, more.subset(best), watch, context);
  if (refits) {
    begin_period(larger, false, watch);
  } else if (is_due(watch, larger.dataset().rows())) {
    const bool may_fit = !options.is_set("refit") && spec.variance == 0;
    if (can_grow && may_fit) larger = fitted_again(larger, spec, context);
    begin_period(larger, !may_fit || are_errors_telling(watch, more.rows()), watch);
  }
  return capped_and_watched(std::move(larger), std::move(watch), spec, options, context);
}

ResponseSet made_wary(const ResponseSet& set, const Options& options, const Context& context) {
  require_whole(set);
  Watch watch = watch_of(set);
  watch.is_wary = true;
  return capped_and_watched(set, std::move(watch), spec_for(set, options), options, context);
}

}  // namespace lkr
