function test_host()
    % Warnings, callbacks and handles leave the host sound, and nothing behind.
    x = lassokrig.latin_hypercube(12, [0, 0], [1, 1]);
    y = sin(3 * x(:, 1)) + x(:, 2);
    model = lassokrig.Model.fit(x, y, 'method', 'ordinary');
    expected = predict(model, x);

    previous = warning('error', 'lassokrig:model');
    refuses('model', 'x3', @() lassokrig.Model.fit([x, ones(12, 1)], y, 'method', 'ordinary'));
    warning(previous);
    refuses('mine', '100%', @() lassokrig.Model.fit(x, y, 'progress', @raise));
    refuses('mine', '100%', @() lassokrig.minimize(@raise, 0, 1, 'threads', 2));
    refuses('callback', 'one real number', @() lassokrig.minimize(@(at) 1i, 0, 1));
    printed = evalc('sobol(model, ''samples'', 16, ''progress'', @(stage, share) disp(share));');
    assert(sscanf(printed, '%f', 1) == 0);
    [at, value] = lassokrig.minimize(@(at) predict(model, at), [0, 0], [1, 1], ...
                                     'max_evaluations', 20, 'threads', 2);
    assert(value == predict(model, at));

    % MATLAB calls these around a workspace's file.
    assert(isequal(predict(lassokrig.Model.loadobj(saveobj(model)), x), expected));
    assert(open_slots() == 1);
    evalc('save(''-v7'', ''workspace.mat'', ''model''); saved = load(''workspace.mat'');');
    assert(isequal(saved.model.bytes, model.bytes)); %#ok<NODEF>
    clear saved;
    copy = model;
    clear model;
    clear mex;
    assert(isequal(predict(copy, x), expected));
    clear functions;
    assert(isequal(copy.predict(x), expected));
    clear copy;
    assert(open_slots() == 0);
    stale_handles(x, y);
    assert(open_slots() == 0);
end

function stale_handles(x, y)
    [~, slot] = lassokrig.internal.call('path_fit', struct(), x, y);
    id = slot.id;
    refuses('argument', 'model', @() lassokrig.internal.call('summary', struct(), id));
    clear slot;
    for other = [id, uint64(12345)]
        refuses('argument', 'not of this process', ...
                @() lassokrig.internal.call('summary', struct(), other));
        assert(strcmp(lassokrig_mex('answer', other, 1), 'failed'));
    end
    refuses('argument', 'missing', @() lassokrig.internal.call('fit', struct(), struct('rows', 1)));
    assert(strcmp(lassokrig_mex(), 'failed'));
end

function value = raise(varargin) %#ok<STOUT>
    error('lassokrig:mine', '%s', '100%');
end

function count = open_slots()
    [~, count] = lassokrig_mex('count');
end
