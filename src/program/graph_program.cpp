// From a graph to the instructions that its results need.
#include <cmath>
#include <tuple>
#include <utility>

#include "program/graph.hpp"
#include "support/error.hpp"

namespace lkr::program {

// The nodes that a node's value is computed from.
template <class Visit>
void Graph::for_each_source(const Node& node, const Visit& visit) const {
  if (node.kind == Node::Kind::input || node.kind == Node::Kind::constant) return;
  if (node.kind != Node::Kind::operation) return visit(node.a);
  if (node.operation == Operation::call) {
    std::ranges::for_each(calls_[node.a].second, visit);
    return;
  }
  for (const NodeId operand : {node.a, node.b, node.c}) {
    if (operand >= 0) visit(operand);
  }
}

// For each node, the outputs that need it.
std::vector<Outputs> Graph::needs_of(const Results& results) {
  std::vector<Outputs> needs;
  for (const auto& [values, output] : {std::pair(&results.mean, kMean),
                                       {&results.jacobian, kJacobian},
                                       {&results.sd, kSd},
                                       {&results.sd_observed, kSdObserved},
                                       {&results.sd_bound, kSdBound}}) {
    for (const Value value : *values) {
      const NodeId id = id_of(value);
      needs.resize(nodes_.size());
      needs[id] |= output;
    }
  }
  for (Index id = length(needs) - 1; id >= 0; --id)
    for_each_source(nodes_[id], [&](NodeId source) { needs[source] |= needs[id]; });
  return needs;
}

// Whatever needs a node needs its sources too, so these stay in front of it. Operations at one
// depth do not wait for each other, and equal ones among them run as one loop.
std::vector<NodeId> Graph::operations_in_order(const std::vector<Outputs>& needs) const {
  std::vector<NodeId> operations;
  std::vector<int> depths(needs.size());
  for (NodeId id = 0; id < length(needs); ++id) {
    if (needs[id] == 0) continue;
    for_each_source(nodes_[id],
                    [&](NodeId source) { depths[id] = std::max(depths[id], depths[source]); });
    if (nodes_[id].kind != Node::Kind::operation) continue;
    ++depths[id];
    operations.push_back(id);
  }
  std::ranges::sort(operations, {}, [&](NodeId id) {
    return std::tuple(-needs[id], depths[id], nodes_[id].operation, id);
  });
  return operations;
}

Program Graph::program(const Results& results) {
  const std::vector<Outputs> needs = needs_of(results);
  Program program;
  program.inputs = inputs_;
  Slots slots(needs.size(), kNoSlot);
  std::vector<bool> has_partials(calls_.size());
  for (NodeId id = 0; id < length(needs); ++id) {
    const Node& node = nodes_[id];
    if (needs[id] == 0) continue;
    if (node.kind == Node::Kind::input) slots[id] = id;
    if (node.kind == Node::Kind::partial) has_partials[nodes_[node.a].a] = true;
    if (node.kind != Node::Kind::constant) continue;
    if (!std::isfinite(constants_[node.a]))
      fail(Status::numerical, "the model has a number that is not finite");
    slots[id] = static_cast<Slot>(inputs_.count() + length(program.constants));
    program.constants.push_back(constants_[node.a]);
  }

  Slots partials(calls_.size(), kNoSlot);
  const auto slot_of = [&](NodeId id) {
    if (id < 0) return kNoSlot;
    while (nodes_[id].kind == Node::Kind::alias) id = nodes_[id].a;
    const Node& node = nodes_[id];
    if (node.kind == Node::Kind::result) return slots[node.a] + node.b;
    return node.kind == Node::Kind::partial ? partials[nodes_[node.a].a] + node.b : slots[id];
  };
  program.slots = inputs_.count() + length(program.constants);
  const auto take_slots = [&](Index count) {
    return static_cast<Slot>(std::exchange(program.slots, program.slots + count));
  };
  for (const NodeId id : operations_in_order(needs)) {
    const Node& node = nodes_[id];
    if (node.operation != Operation::call) {
      slots[id] = take_slots(1);
      program.instructions.push_back({node.operation, needs[id], slots[id], slot_of(node.a),
                                      slot_of(node.b), slot_of(node.c)});
      continue;
    }
    const auto& [routine, operands] = calls_[node.a];
    slots[id] = take_slots(routine->result_count());
    if (has_partials[node.a]) partials[node.a] = take_slots(length(operands));
    program.instructions.push_back(
        {node.operation, needs[id], slots[id], static_cast<Slot>(program.calls.size())});
    Call& call = program.calls.emplace_back(Call{routine, {}, partials[node.a]});
    for (const NodeId operand : operands) call.operands.push_back(slot_of(operand));
  }
  const auto slots_of = [&](const Values& values) {
    Slots found;
    for (const Value value : values) found.push_back(slot_of(id_of(value)));
    return found;
  };
  program.mean = slots_of(results.mean);
  program.jacobian = slots_of(results.jacobian);
  program.sd = slots_of(results.sd);
  program.sd_observed = slots_of(results.sd_observed);
  program.sd_bound = slots_of(results.sd_bound);
  return program;
}

}  // namespace lkr::program
