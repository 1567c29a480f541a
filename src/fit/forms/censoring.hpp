// Runs of which a piece knows only that it lies beyond some value there.
#pragma once

#include "fit/forms/candidate.hpp"

namespace lkr {

struct Bound {
  Index row;
  double value;
  double side;  // 1 if the piece lies above the value, and -1 if below.
};

// A piece, and what its fit had to say.
struct PieceFit {
  Piece piece;
  Texts notes;
};

// Adds a row for each bound that the piece might break, with the value that is expected there given
// the bound. Such rows have no say in the terms or the parameters, since they would only confirm
// them, unless a bound shows those to be wrong.
PieceFit with_bounds(const Subject& subject, PieceFit fit, std::vector<Bound> bounds,
                     const Context& context);

// Fits the subject's `rows`, and then adds the bounds.
PieceFit fit_censored(const Subject& subject, Indices rows, std::vector<Bound> bounds,
                      const Context& context);

// The piece with more of the subject's rows, at the same parameters.
PieceFit with_rows(const Subject& subject, PieceFit fit, const Indices& rows,
                   const Context& context);

}  // namespace lkr
