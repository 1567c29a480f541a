function test_inputs()
    % What the package makes of matrices, structs, tables and options.
    x = round(lassokrig.latin_hypercube(12, [0, 0], [100, 100]));
    y = x(:, 1) + x(:, 2).^2;
    matrices(x, y);
    named_columns(x, y);
    levels(x, y);
    roles(x, y);
    options(x, y);
end

function model = fit(x, y, varargin)
    model = lassokrig.Model.fit(x, y, 'method', 'ordinary', varargin{:});
end

function matrices(x, y)
    model = fit(x, y);
    for as = {@single, @int32, @sparse}
        same = fit(as{1}(x), as{1}(y'));
        assert(isequal(same.bytes, model.bytes));
    end
    assert(predict(model, [true, false]) == predict(model, [1; 0]));
    assert(isequal(size(predict(model, [])), [0, 1]));
    line = fit(x(:, 1)', sqrt(x(:, 1)'));
    assert(isequal(predict(line, [1, 2]), predict(fit(x(:, 1), sqrt(x(:, 1))), [1; 2])));

    both = extend(fit(x, [y, -y]), [50, 50], [2550, -2550]);
    assert(both.row_count == 13 && isequal(both.response_names, {'y1', 'y2'}));
    slopes = predict_gradient(both, [50, 50]);
    assert(norm(squeeze(slopes) - [1, -1; 100, -100]) < 1);
    assert(isequal(size(sample(both, x, 3)), [12, 3, 2]));

    refuses('argument', 'complex', @() fit(x + 1i, y));
    refuses('argument', '3 dimensions', @() predict(model, ones(2, 2, 2)));
    refuses('argument', '2^53', @() predict(model, [int64(2)^53 + 1, 0]));
    refuses('argument', 'class cell', @() predict(model, {1, 2}));
    refuses('argument', 'x is 2 by 12', @() predict(model, x'));
    refuses('argument', 'y has 12 rows, but x has 2', @() fit(x', y));
    refuses('argument', 'char(0)', @() save(model, char([97, 0, 98])));
    refuses('argument', 'count from 1 to 2', @() response(both, 0));
    refuses('data', 'x is empty', @() fit([], []));
    refuses('data', '''x2'' is empty or NaN in row 2', @() predict(model, [1, 1; 1, NaN]));
    refuses('unsupported', 'response(model, name)', @() sobol(both));
    refuses('io', 'absent.json', @() lassokrig.Model.load('absent.json'));
    refuses('io', 'absent', @() report(model, 'absent/page.html', 'samples', 16));
end

function named_columns(x, y)
    model = fit(x, y, 'input_names', {'a', 'b'});
    runs = struct('a', x(:, 1)', 'y', y, 'b', x(:, 2));
    records = struct('a', num2cell(x(:, 1)), 'b', num2cell(x(:, 2)), 'y', num2cell(y));
    inputs = rmfield(runs, 'y');
    for same = {fit(runs, 'y'), fit(table(runs), {'y'}), fit(records, 'y'), fit(inputs, y)}
        assert(isequal(same{1}.bytes, model.bytes));
    end
    assert(predict(model, struct('b', 2, 'note', @sin, 'a', 1)) == predict(model, [1, 2]));
    assert(isequal(validate(model, runs), validate(model, x, y)));

    records(3).y = [];
    found = analyse(fit(records, 'y'), 'data');
    assert(isequal([found.failed.a, found.failed.b], x(3, :)));
    outcomes = {'fail'; 'pass'};
    found = analyse(fit(x, outcomes(1 + (x(:, 1) > 50))), 'describe');
    assert(isequal(found.outcomes.y, outcomes));

    refuses('data', '''b''', @() predict(model, struct('a', 1)));
    refuses('argument', '''b'' has 1 rows', @() predict(model, struct('a', [1, 2], 'b', 1)));
    refuses('argument', 'not a vector', @() fit(struct('a', x, 'y', y), 'y'));
    refuses('argument', 'double braces', @() fit(struct('a', [1; 2], 'm', {'u'; 'v'}), 'a'));
end

% The matrices of a result mean to predict what its named points do.
function levels(x, y)
    gear = 1 + mod(1:12, 3)';
    words = {'tin'; 'alu'; 'zinc'};
    runs = struct('a', x(:, 1), 'gear', 4 - mod(1:12, 2)' * 3, 'metal', {words(gear)});
    model = fit(runs, y + 1000 * gear, 'roles', struct('gear', 'category'));
    assert(isequal(model.levels(2:3), {{'1'; '4'}, {'alu'; 'tin'; 'zinc'}}));
    found = analyse(model, 'data');
    assert(isequal(found.x(1:2, 2:3), [1, 1; 4, 3]));
    assert(isequal(predict(model, found.x), predict(model, runs)));
    next = suggest(model, 'pending_runs', runs, 'max_evaluations', 100);
    assert(isequal(next, suggest(model, 'pending_runs', found.x, 'max_evaluations', 100)));
    assert(predict(model, next.x) == predict(model, next.points));
    assert(isequal(next.best_runs.x, found.x(next.best_runs.rows, :)));
    refuses('data', 'levels are 1 to 3', @() predict(model, [1, 1, 0]));
    refuses('data', 'its levels are', @() predict(model, [1, 2, 1]));
    refuses('data', 'no level of ''metal''', ...
            @() suggest(model, 'pending_runs', struct('a', 1, 'gear', 1, 'metal', 'gold')));

    runs.metal = categorical(runs.metal, words(1:2));
    refuses('data', '''metal'' is empty or NaN in row 2', @() fit(runs, y));
end

function roles(x, y)
    runs = struct('id', @sin, 'a', x(:, 1), 'b', x(:, 2), 'y', y, 'variance', 1 + x(:, 1), ...
                  'slope', 2 * x(:, 2), 'source', 1 + (mod(1:12, 3)' > 0));
    given = {'id', 'ignored', 'variance', 'noise', 'slope', {'gradient', 'y', 'b'}};
    found = analyse(fit(rmfield(runs, 'source'), 'y', 'roles', given), 'data');
    assert(isequal(found.noise, runs.variance) && isequal(found.gradient(:, 2), runs.slope));
    found = analyse(fit([x, runs.source], y, 'roles', {'x3', 'fidelity'}), 'data');
    assert(isequal(found.fidelity, runs.source));
    refuses('argument', 'column ''id''', @() fit(runs, 'y'));
    refuses('option', 'roles', @() fit(x, y, 'roles', {'x1'}));
    refuses('argument', 'is 2 by 12', @() fit(x, y, 'gradients', x'));
end

function options(x, y)
    model = fit(x, y, 'length_scales', [30, 40], 'limits', '0:');
    same = fit(x, y, struct('LengthScales', int8([30; 40])), 'Kernel', [], ...
               'limits', struct('y', [0, Inf]));
    assert(isequal(predict(model, x / 2), predict(same, x / 2)));
    found = analyse(model, 'inputs', 'distributions', struct('x1', 'normal(50, 5)', 'x2', 0.1));
    assert(isequal(found, analyse(model, 'inputs', 'distributions', 'x1=normal(50, 5),x2=0.1')));
    runs = lassokrig.design(4, struct('k', {{4, 6}}, 'm', {{'a, "b"', 'c'}}, 'span', 1 / 3));
    assert(isequal(unique(runs.k), [4; 6]) && isequal(unique(runs.m), {'a, "b"'; 'c'}));
    assert(all(runs.span == 1 / 3));
    refuses('option', 'has no value', @() fit(x, y, 'kernel'));
    refuses('option', 'no matrix', @() fit(x, y, 'noise', eye(2)));
    refuses('option', 'double braces', @() lassokrig.design(4, struct('m', {'a', 'b'})));
end
