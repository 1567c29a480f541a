"""
    Learner(model; options...)

A model that grows in place, by `add!`. Tasks may share it. Its property `model` is the latest
model, which later runs do not change.
"""
struct Learner <: Readable
    handle::Handle{Raw.lkr_learner}
    inputs::Int64
    # A task that waited for its turn inside the library would hold up the collector.
    turn::ReentrantLock
end

function Learner(model::Model; options...)
    given = (Raw.lkr_learner_create, make_options(; options...), model)
    made = Handle{Raw.lkr_learner}(Raw.lkr_learner_free, given...; keep = handle(model).keep)
    return Learner(made, model.input_count, ReentrantLock())
end

function latest_model(learner::Learner)::Model
    return make_model(Raw.lkr_learner_model, learner; keep = handle(learner).keep)
end

readers(::Learner) = (model = latest_model,)

Base.show(io::IO, learner::Learner) = print(io, "Learner(", learner.model, ")")

function in_turn(learner::Learner, raw::Function, settings, data...)::Learner
    lock(() -> call(raw, settings, learner, data...), getfield(learner, :turn))
    return learner
end

"""
    add!(learner, x, y; options...)
    add!(learner, table; roles, options...)

Adds runs, given as to `extend`. One run may also be a vector `x` and a number `y`.
"""
function add!(learner::Learner, x::Points, y::Points; options...)::Learner
    points = table(x, getfield(learner, :inputs))
    data = (parts(points)..., responses(y, points)...)
    settings = make_options(points.columns, size(y, 2); options...)
    return in_turn(learner, Raw.lkr_learner_add, settings, data...)
end

add!(learner::Learner, x::Points, y::Real; options...)::Learner = add!(learner, x, [y]; options...)

function add!(learner::Learner, columns; roles = NamedTuple(), options...)::Learner
    given = (make_options(; options...), make_table(columns, roles))
    return in_turn(learner, Raw.lkr_learner_add_table, given...)
end

"Moves the evaluator on to the learner's latest model. If it has that one, nothing is allocated."
function follow!(evaluator::Evaluator, learner::Learner)::Evaluator
    owner, source = getfield(evaluator, :handle), getfield(learner, :handle)
    status = Raw.lkr_evaluator_follow(owner, source)
    status == Raw.LKR_OK || throw(last_error(status))
    owner.keep = source.keep
    return evaluator
end
