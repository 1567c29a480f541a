function report(table_file, saved, loaded)
    % Prints what report.c prints, with "..." for what the package does not offer.
    warning('off', 'lassokrig:model');
    warning('off', 'lassokrig:analysis');
    file = fopen(table_file);
    data = fscanf(file, '%f', [4, Inf])';
    fclose(file);
    [x, y, queries] = deal(data(1:30, 1:3), data(1:30, 4), data(31:end, 1:3));
    options = lassokrig.options();
    show('@library', lassokrig.version(), '...', numel(options), options(2));
    blend = lassokrig.Model.fit(x, y);
    arrayfun(@report_member, members(blend));
    show('@auto', predict(blend, queries));

    names = {'a', native2unicode(uint8([98, 195, 169]), 'UTF-8'), 'c,d'};
    model = lassokrig.Model.fit(x, y, 'method', 'lasso', 'kernel', 'matern52', 'seed', 3, ...
                                'response_name', 'height', 'noise', 1e-4, 'input_names', names, ...
                                'length_scale_max', [0.5, 6, 7]);
    save(model, saved);
    report_model(model, queries);
    show('@basis', '...', '@path', '...');
    show('@extended', predict(extend(model, queries, data(31:end, 4)), queries));
    show('@one_thread', predict(with_threads(model, 1), queries));
    show('@from_bytes', predict(lassokrig.Model.from_bytes(model.bytes), queries));
    show('@loaded', predict(lassokrig.Model.load(loaded), queries));
    report_parts(x, y, queries);
    report_responses(data);
    report_diagnostics(x, queries);
    report_geometry(x, y, queries);
    report_tables(data);

    failure(2, 'option', @() lassokrig.Model.fit(x, y, 'kernal', 'gaussian'));
    failure(10, 'cancelled', @() lassokrig.Model.fit(x, y, 'progress', @(stage, share) false));
    failure(8, 'format', @() lassokrig.Model.from_bytes(uint8('{}')));
    show('@error', '...');
end

function show(varargin)
    for each = varargin
        value = each{1};
        if isstruct(value)
            value = struct2cell(value);
        end
        if iscell(value)
            show(value{:});
        elseif strncmp(value, '@', 1) && ischar(value)
            fprintf('\n%s', value);
        elseif ischar(value)
            fprintf(' %s', value);
        else
            fprintf(' %.17g', value');
        end
    end
end

function values = outputs(count, work)
    values = cell(1, count);
    [values{:}] = work();
end

function failure(status, name, work)
    try
        work();
    catch reason
        assert(strcmp(reason.identifier, ['lassokrig:', name]));
        show('@error', status, reason.message);
    end
end

function report_member(member)
    show('@member', member.weight, member.name, '...', member.coefficients, member.term_names);
    show('...', member.response_transform, member.input_transforms(end, :));
    show('@process', member.kernel, member.length_scales, member.variance, member.noise);
    show(member.jitter, member.log_likelihood, '...');
end

function report_model(model, queries)
    runs = analyse(model, 'data');
    show('@description', model.method, model.solver, model.input_names, model.response_names);
    show(summary(model), model.warnings, '@data', model.row_count, 3, runs.x, runs.y);
    show('@predict', outputs(3, @() predict(model, queries)));
    show('@gradient', outputs(2, @() predict_gradient(model, queries)));
    show(predict_gradient(model, queries));
    show('@covariance', outputs(2, @() predict_covariance(model, queries)));
    show('@sample', sample(model, queries, 2, 'seed', 7));
    report_member(members(model, 1));
    show('@validation');
    for found = {leave_one_out(model), validate(model, 'folds', 3)}
        show(found{1}.residuals, found{1}.sd, found{1}.q2);
    end
    show('@sensitivity', moments(model, 'samples', 64));
    show(rmfield(sobol(model, 'samples', 64), 'inputs'), sobol_group(model, [1, 3], 'samples', 64));
    show('@suggest', expected_improvement(model, queries, 'target', 4));
    next = suggest(model, 'max_evaluations', 200);
    show(next.x, next.criterion, '...');
end

function report_path(path)
    show('@path', numel(path.lambdas), 3, path.stop, path.column_names);
    show(path.lambdas, path.l1_norms);
    cellfun(@(entries, drops) show(entries - 1, '/', drops - 1), path.entries, path.drops);
    show(path.set_aside - 1, fliplr(outputs(2, @() coefficients(path, 'step', 2.5))));
    show(fliplr(outputs(2, @() coefficients(path, 'lambda', 0.5))), path.curve);
end

function report_parts(x, y, queries)
    path = lassokrig.Path.fit(x, y, 'variant', 'lar', 'refit', true);
    [beta, intercept, loo_error] = refit(path, 3);
    show('@refit', intercept, beta, loo_error, predict(path, queries, 'l1_norm', 2));
    report_path(path);
    path = lassokrig.Path.cross_validate(x, y, 'folds', 5);
    show('@choice', path.choice.lambda, '...');
    report_path(path);
    show(repmat({'@basis', '...'}, 1, 3), '@own_terms', '...', '@own_mean', '...');
    box = {[0, 0.25, 0.5], [1, 0.75, 2], 'seed', 5};
    bowl = @(x) (x(1) - 0.5) * (x(1) - 0.5) + x(2) * x(3);
    show('@searches', lassokrig.latin_hypercube(5, box{:}));
    show(outputs(4, @() lassokrig.minimize(bowl, box{:})));
end

function report_responses(data)
    levels = {'steel'; 'alu'; 'a, b'};
    mixed = [data(:, 1:2), mod(0:33, 3)' + 1];
    both = [data(:, 4), data(:, 1) .* data(:, 2)];
    later = mixed(31:end, :);
    runs = struct('x1', mixed(:, 1), 'x2', mixed(:, 2));
    runs.x3 = categorical(levels(mixed(:, 3)), levels);
    model = lassokrig.Model.fit(table(runs), [both(1:30, :); NaN(4, 2)], 'method', 'ordinary', ...
                                'response_names', {'mass', 'cost'});
    show('@responses', 2, '...', model.response_names, model.levels{3}, char(model.bytes));
    show('@predict_responses', outputs(3, @() predict(model, later)));
    found = validate(model, 'folds', 2);
    show('@evaluator', '...', '@learner', '...');
    show('@validate_responses', found.residuals, found.sd, '...');

    next = suggest(model, 'count', 2, 'constraints', 'mass<=4', 'pending_runs', later, ...
                   'max_evaluations', 200);
    show('@advice', next.x - [0, 0, 1], next.criterion, next.exploring, next.bounds, 1, 'best');
    show(next.best_runs.rows - 1, next.best_runs.feasible, next.optimum.x - [0, 0, 1]);
    show(next.optimum.mean, next.optimum.sd, next.optimum.chance, next.converged, next.notes);
    found = probability(model, 'response', 'mass', 'above', 4, 'relative_error', 0.2);
    show('@advice', '...', '@probability', found.probability, found.lower, found.upper);
    show(found.error, found.outside);
    ranges = struct('a', [0, 1], 'n', '0:9:int', 'material', {{'steel', 'alu', 'tin'}});
    runs = lassokrig.design(5, ranges, 'existing_runs', later);
    [~, place] = ismember(runs.material, ranges.material);
    show('@design', [runs.a, runs.n, place - 1]);
    show('@one_response', predict(response(extend(model, later, both(31:end, :)), 'cost'), later));
end

function report_diagnostics(x, queries)
    spiked = x(:, 1) .* x(:, 2);
    spiked(7) = 100;
    model = lassokrig.Model.fit([x(:, 1:2), x(:, 1) + x(:, 2)], spiked, 'method', 'ordinary');
    found = analyse(model, 'predict', queries, 'outputs', 'distance');
    show('@outliers', outliers(model) - 1, '@distance', found.distance, '...');
    show('@shapley', rmfield(shapley(model, 'samples', 64), 'inputs'));
    model.report('octave.html', 'samples', 64);
    show('@effect', effect_curve(model, 'x2'), '@report', fileread('octave.html'));
end

function report_geometry(x, y, queries)
    ridge = 1 ./ (2 + x(:, 1) + 2 * x(:, 2) - x(:, 3));
    model = lassokrig.Model.fit(x, ridge, 'method', 'ordinary', 'metric', 'full', 'noise', 1e-6);
    show('@quantiles', outputs(2, @() predict_quantiles(model, queries, [0.25, 0.5])));
    show('@metric', '...');
    arrayfun(@(each) show('@direction', each), directions(model));
    queries(1, 2) = NaN;
    model = lassokrig.Model.fit(x(1:4, :), y(1:4), 'method', 'ordinary', 'gradients', queries);
    show('@gradients', char(model.bytes));
end

function report_tables(data)
    names = {'a', 'b.c', 'd', 'height'};
    runs = cell2struct(num2cell(data(1:30, :), 1), names, 2);
    runs.metal = repmat({'tin'; 'alu'}, 15, 1);
    later = cell2struct(num2cell(data(31:end, :), 1), names, 2);
    later.metal = {'tin', 'alu', 'alu', 'tin'};
    model = lassokrig.Model.fit(runs, 'height', 'method', 'ordinary');
    found = analyse(extend(model, later), 'predict', later, 'outputs', 'mean,gradient,distance');
    show('@learner_table', '...');
    show('@predict', found.mean, found.gradient, found.extrapolates, fieldnames(found));
    found = validate(model, later);
    show('@validate', found.rows, found.verdict, found);
    found = lassokrig.analyse('columns', runs);
    show('@columns', found.levels.metal);
    show('@propagate', propagate(model, 'distributions', 'a=normal(0.5, 0.1)', 'samples', 64));

    study = struct('ranges', 'a=0:1, b.c=0:1, d=0:1, metal=alu,tin', 'method', 'ordinary', ...
                   'max_evaluations', 200, 'roles', {{'height', 'response'}});
    for each = {'@ask', '@tell'; lassokrig.ask(runs, study), lassokrig.tell(runs, study)}
        each{2}.best_rows = each{2}.best_rows - 1;
        show(each);
    end
    unknown = struct('parameters', 'd', 'discrepancy', 'none', 'draws', 500);
    found = calibrate(model, later, unknown, 'roles', {'d', 'ignored'});
    show('@calibrate', found.parameters.d.mean);
    found = sharpen(model, rmfield(later, 'd'), unknown);
    found.x(:, 4) = found.x(:, 4) - 1;
    show('@sharpen', found);

    both = lassokrig.Model.fit(runs, {'d', 'height'}, 'method', 'ordinary');
    found = front(both, 'objectives', {'min:d', 'max:height'}, 'count', 3);
    found.x(:, 3) = found.x(:, 3) - 1;
    found.best_runs.x(:, 3) = found.best_runs.x(:, 3) - 1;
    found.best_runs.rows = found.best_runs.rows - 1;
    show('@front', found, '@export', export(both, 'both.c', 'sd', true), '@about', '...');
end
