// The constants that steer method auto and the width of every fit's intervals, each with its
// reason. They were chosen on textbook functions, public tables and the tuning set of
// bench/accuracy, and checked on its held-out set. The priors of a search are in
// inference/geometry.cpp.
#pragma once

#include <array>

#include "covariance/kernel.hpp"
#include "data/axis.hpp"

namespace lkr::tuning {

// ---- The members

// The pilot is the first fit, with a constant trend. A rough product kernel makes a safe one: it is
// well conditioned, and whitening by it still leaves a trend something to explain.
constexpr Kernel kPilotKernel = Kernel::matern32_product;

// A Gaussian kernel overfits a learned metric, and a rougher one gains less from it.
constexpr Kernel kGeometryKernel = Kernel::matern52;

// Measured tables are often rough and nearly additive. This kernel is tried where the pilot has
// noise.
constexpr Kernel kRoughKernel = Kernel::exponential_product;

// How alike two levels are has nothing to do with smoothness, so a table with categories also gets
// these kernels. They see the plain response, in case the others' warp was luck.
inline constexpr std::array kLevelKernels = {Kernel::matern32, Kernel::exponential};

// Terms above degree 2 are candidates up to this count. More bring chance fits and no accuracy.
constexpr Index kCandidateBudget = 1500;

// Up to this many rows, basins are many and searches cheap, so each member has its own.
constexpr Index kMostRowsForFreshSearch = 32;

// Above this many rows, members are drafted on a subsample and only the best few are finished.
constexpr Index kMostRowsForAll = 320;
constexpr Index kFinalists = 3;

// With gradients, the plain axes are given up once warped ones lower the log of the squared error
// by this much, which about halves the error. A learned metric does not win that back.
constexpr double kMostLagOfPlainAxes = 1.5;

// Each member costs a prediction and an n by n factor.
constexpr Index kMostTried = 12;
constexpr Index kMostKept = 6;
constexpr Index kMostKeptOnLargeTable = 2;

// Up to this many rows, two members are fitted at once. Each holds some copies of the table.
constexpr Index kMostRowsSideBySide = 100000;

// In log-likelihood. The small systems of a large table's likelihood flatter the Gaussian kernel,
// whose worst misses are the largest.
constexpr double kGaussianHandicap = 200;

// On a large table, the share of a member's score that comes from predicting across wide gaps.
constexpr double kShareFromHoles = 0.75;

// Added to that part where the member has a trend. The trend was fitted with the rows in those
// gaps, and the wide ones are too few to show that it holds in others.
constexpr double kTrendInHoles = 0.75;

// ---- Warps and the metric

// In log-likelihood. Some of a warp's gain is only the luck of one more parameter.
constexpr double kEvidenceForWarp = 3;

// A positive response over this ratio gets the plain logarithm, and so positive predictions, unless
// a shifted one is clearly more likely.
constexpr double kManyDecades = 100;

// Away from its pole the response's warp soon goes on as a straight line, since it would magnify an
// overshoot there. A plain logarithm goes on towards 0, so that predictions stay positive.
constexpr Axis::Reach kResponseReach{2, 1};
constexpr Axis::Reach kLogarithmReach{30, 2};

// The metric has at most this many free entries, since its cost grows with their square. Rows
// beyond three for each input earn one and a half each. On fewer it fits the runs by chance.
constexpr Index kMostMixedEntries = 160;
constexpr Index kRowsPerInputBeforeMetric = 3;
constexpr Index kMixedEntriesPerTwoRows = 3;

// More dimensions for the levels of a category predict no better.
constexpr Index kLevelDimensions = 4;

// ---- Scores and weights

// A member's weight falls at least as its expected squared error to minus this power.
constexpr double kWeightExponent = 2.5;

// However many terms and parameters a member has, this share of the rows counts as spare.
constexpr double kLeastSpareShare = 0.25;

// The effective parameters allow for learned warps while those leave this share of the rows that
// the terms leave.
constexpr double kShareLeftByWarps = 0.6;

// Of the best member's weight. A lighter one would cost as much in prediction and change little.
constexpr double kLeastWeight = 0.03;

// Below this, as a share of the response's half range, errors are rounding and count as equal.
constexpr double kExact = 1e-11;

// ---- Intervals

// A member with all the weight has no other to disagree with, so its variance gets this share of
// its optimism once more.
constexpr double kOptimismOfOneAlone = 0.5;

// The sd grows by this times ((inputs + 2) / rows)^2, which matters below ten rows an input.
constexpr double kFewRowsWidening = 2.5;

// That ratio counts up to this for a line from a cheaper level. On fewer rows its process explains
// nothing, and the line's own variance is the honest one.
constexpr double kMostFewForLine = 0.5;

// With s points more than terms and parameters, a prediction beyond the runs' responses gets a
// further sd of the excess over 2 + s. From this many on, the held-out residuals can be believed.
constexpr double kSpareRowsForTrust = 8;

// A series is believed up to the responses' own range beyond them, which is 2 on their axis, so
// that an optimum or a tail just past the runs keeps its narrow interval. Of the rest, this share
// counts as an sd. Above this degree a series can reach rounding error, and so look exact.
constexpr double kSeriesExcessMargin = 2;
constexpr double kSeriesExcessShare = 0.3;
constexpr Index kMostExactDegree = 6;

// A held-out residual counts up to 3 sd in the scale of the variance.
constexpr double kMostStandardisedSquare = 9;

// On few rows, small residuals are the mark of a fit by chance. So the scale is at least this many
// rows over the number that there are, and never below the share.
constexpr double kRowsForFullVariance = 100;
constexpr double kLeastVarianceShare = 0.3;

// A noise whose sd is below this share of the response's is taken for unresolved detail.
constexpr double kFaintNoise = 0.01;

// Half of that doubt is gone where the mean averages the noise of so many rows.
constexpr double kRowsThatShowNoise = 30;

// Neighbours must agree by so many standard errors, since a false alarm widens every interval.
constexpr double kErrorsThatShowDetail = 3.5;

// Of a curved trend's leverage, which counts as error outside the runs. The terms that are missing
// are fewer than those that are there.
constexpr double kLeverageShare = 0.1;

// This far past the largest response, in its logarithm, a warped member's squared error has
// doubled.
constexpr double kOvershootLength = 0.3;

// A grid's gap is narrower than that of a left-out level. Its error is taken as this share of that
// one's, which holds for a kink and is generous for a smooth response.
constexpr double kLevelErrorShare = 0.55;

// ---- Runs with steps

// However many steps a run has, it counts as so many rows against a member's parameters. Against
// its terms it counts as fewer, since those can pass through each run by chance.
constexpr Index kRowsOfRun = 6;
constexpr Index kRowsOfRunForTerms = 2;

// Held-out runs may lower the variance to this share. Few runs can all be easy ones.
constexpr double kLeastShareBetweenRuns = 0.01;
constexpr double kRunsThatDoubleVariance = 10;

}  // namespace lkr::tuning
