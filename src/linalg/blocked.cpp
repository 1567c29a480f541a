#include "linalg/blocked.hpp"

#include "support/parallel.hpp"

namespace lkr {
namespace {

constexpr Index kBlock = 256;

// Up to here a factorisation takes well under a tenth of a second.
constexpr Index kLargestUnblocked = 1200;

// Runs body(first, width) for the blocks that cover `count`, the last and costliest first.
template <class Body>
void for_each_block(Index count, const Context& context, const Body& body) {
  const IdleThreads helpers;
  const Index blocks = (count + kBlock - 1) / kBlock;
  parallel_for(context, blocks, [&](Index task, int /*worker*/) {
    const Index first = (blocks - 1 - task) * kBlock;
    body(first, std::min(kBlock, count - first));
  });
}

// Given the factor of the leading `done` rows, finishes those rows and takes them out of the rest.
void eliminate(View a, Index done, const Context& context) {
  const Index rest = a.rows() - done;
  const View panel = a.block(0, done, done, rest);
  solve_upper(Op::transpose, a.block(0, 0, done, done), panel, context);
  for_each_block(rest, context, [&](Index first, Index width) {
    const ConstView columns = panel.block(0, first, done, width);
    multiply(-1, Op::transpose, panel.left(first), Op::none, columns, 1,
             a.block(done, done + first, first, width));
    rank_update(-1, Op::transpose, columns, 1, a.block(done + first, done + first, width, width));
  });
}

}  // namespace

bool continue_cholesky(View a, Index known, TileSpace& space, const Context& context) {
  if (known > 0) eliminate(a, known, context);
  for (a = trailing(a, known); a.rows() > kLargestUnblocked; a = trailing(a, kBlock)) {
    if (!cholesky(a.block(0, 0, kBlock, kBlock), space)) return false;
    eliminate(a, kBlock, context);
  }
  return cholesky(a, space);
}

}  // namespace lkr
