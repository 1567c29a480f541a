// Trials and counts, whose runs become pseudo-observations of a latent variable.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

// The first row that holds no outcome, or no count.
std::optional<Index> first_outside_family(ConstSpan y, ResponseFamily family);

// Throws Status::data, naming that row.
void check_family(const Table& table, ResponseFamily family);

// `dispersion` is for counts.
ResponseMap map_of(ResponseFamily family, double dispersion = 1);

Fit fit_family(const Subject& subject, const ResponseMap& map, bool was_found,
               const Context& context);

// The same with the subject's rows from `first` on. The earlier rows keep their
// pseudo-observations. Nothing if the new ones are not of a family that was found.
std::optional<Fit> grown_in_family(const Subject& subject, const Transform& transform, Texts notes,
                                   Index first, const Context& context);

}  // namespace lkr
