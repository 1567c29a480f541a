classdef Model
    % lassokrig.Model is a fitted Kriging surrogate. It never changes.
    %
    %   model = lassokrig.Model.fit(x, y, 'method', 'lasso');
    %   [mean, sd] = predict(model, points);
    %
    % Make     fit, load, from_bytes, extend, response, with_threads
    % Predict  predict, predict_quantiles, predict_gradient, predict_covariance, sample
    % Read     summary, members, directions, outliers, validate, leave_one_out
    % Analyse  sobol, sobol_group, shapley, moments, effect_curve, propagate, probability,
    %          calibrate, sharpen, suggest, front, expected_improvement, analyse
    % Write    save, export, report
    %
    % Each has its own help, as in: help lassokrig.Model.fit
    % Options are name-value pairs, or a struct of them: see help lassokrig.options.
    %
    % Octave cannot save this class with a workspace, so use save(model, file).
    % See also lassokrig.design, lassokrig.Study, lassokrig.Path.

    properties (SetAccess = private)
        input_names
        response_names
        levels  % For each input, the names of its levels, or none if it is a number.
        row_count
        method
        solver
    end

    properties (Dependent)
        warnings  % What you should know about the fit, a sentence each.
        bytes  % The contents of the model's file.
    end

    % Hidden parts are not private, which Octave would deny an object after `clear functions`.
    properties (Hidden, SetAccess = private)
        slot
    end

    methods (Static)

        function model = fit(x, y, varargin)
            % model = lassokrig.Model.fit(x, y, name, value, ...) fits a surrogate.
            %
            % x has a row for each run. It is a matrix, a table, or a struct with a field for
            % each column. A column of text, or a categorical one, is a category.
            % y has a column for each response, or names those columns of x. A row whose
            % responses are all NaN is a failed run.
            %
            % The options 'input_names' and 'response_names' name the columns of matrices,
            % which are otherwise x1, x2, ... and y. The option 'roles' lists columns with
            % their roles: input, category, noise (a variance), fidelity, fold or ignored.
            % A gradient also names its response and its input.
            %
            %   model = lassokrig.Model.fit(x, y, 'kernel', 'matern52', 'noise', 0.01);
            %   model = lassokrig.Model.fit(runs, {'mass', 'stress'}, 'roles', ...
            %       {'id', 'ignored', 'slope', {'gradient', 'stress', 'load'}});
            narginchk(2, Inf);
            [runs, options] = lassokrig.internal.runs_to_fit(x, y, varargin);
            model = lassokrig.Model('fit', options, runs);
            lassokrig.internal.warn('lassokrig:model', @() model.warnings);
        end

        function model = load(file)
            % model = lassokrig.Model.load(file) reads a model that any language has saved.
            model = lassokrig.Model('load', struct(), lassokrig.internal.file_name(file));
        end

        function model = from_bytes(bytes)
            % model = lassokrig.Model.from_bytes(bytes) makes a model of another's bytes.
            validateattributes(bytes, {'uint8'}, {}, 'from_bytes', 'bytes');
            model = lassokrig.Model('from_bytes', struct(), bytes);
        end

    end

    methods

        function model = extend(model, varargin)
            % longer = extend(model, x, y, ...) or extend(model, runs, ...) adds runs.
            % It keeps the parameters, unless 'refit' is true or the new runs belie them.
            old = model;
            [runs, options] = lassokrig.internal.runs_for(old, varargin);
            if isempty(runs)
                error('lassokrig:argument', 'extend needs x and y, or runs by name');
            end
            model = lassokrig.Model('extend', options, old.slot.id, runs);
            lassokrig.internal.warn('lassokrig:model', @() setdiff(model.warnings, old.warnings));
        end

        function one = response(model, name)
            % one = response(model, name) is the model of one response, by name or number.
            % sobol, members and some others need that.
            place = lassokrig.internal.places(name, model.response_names, 'response');
            one = lassokrig.Model('response', struct(), model.slot.id, place);
        end

        function model = with_threads(model, threads)
            % model = with_threads(model, threads) predicts on so many threads. 0 is all.
            threads = lassokrig.internal.numbers(threads, 'threads');
            model = lassokrig.Model('with_threads', struct(), model.slot.id, threads);
        end

        function varargout = predict(model, x, varargin)
            % [mean, sd, sd_observed] = predict(model, x) has a row for each point of x, and a
            % column for each response. sd is that of the function, and sd_observed that of a
            % new measurement. It computes only the outputs that you take.
            %
            % The columns of a table or struct go by name, and those of a matrix by position.
            % In a matrix, a level is its place in model.levels, or itself if all are numbers.
            nargoutchk(0, 3);
            names = {'mean', 'sd', 'sd_observed'};
            names = names(1:max(nargout, 1));
            varargout = model.predicted(x, names, [varargin, {'outputs', names}]);
        end

        function [values, observed] = predict_quantiles(model, x, probabilities)
            % [values, observed] = predict_quantiles(model, x, [0.025, 0.975]) gives intervals for
            % the function and for a new measurement, with a page for each response.
            validateattributes(probabilities, {'numeric'}, {'nonempty'}, 'predict_quantiles', ...
                               'probabilities');
            found = model.predicted(x, {'quantiles', 'quantiles_observed'}, ...
                                    {'quantiles', probabilities, 'outputs', 'mean'});
            [values, observed] = found{:};
        end

        function varargout = predict_gradient(model, x)
            % [of_mean, of_sd] = predict_gradient(model, x) gives derivatives, with a row for
            % each point, a column for each input and a page for each response.
            nargoutchk(0, 2);
            names = {'gradient', 'sd_gradient'};
            names = names(1:max(nargout, 1));
            varargout = model.predicted(x, names, {'outputs', names});
        end

        function [means, covariance] = predict_covariance(model, x)
            % [mean, covariance] = predict_covariance(model, x) gives the covariance of mean(:).
            names = {'mean', 'covariance'};
            found = model.predicted(x, names, {'outputs', names});
            [means, covariance] = found{:};
        end

        function paths = sample(model, x, draws, varargin)
            % paths = sample(model, x, draws, 'seed', 7) draws sample paths, with a row for each
            % point, a column for each draw and a page for each response. One seed, by default
            % 1, always gives the same draws.
            validateattributes(draws, {'numeric'}, {'scalar'}, 'sample', 'draws');
            found = model.predicted(x, {'paths'}, [varargin, {'paths', draws, 'outputs', 'mean'}]);
            paths = found{1};
        end

        function values = expected_improvement(model, x, varargin)
            % values = expected_improvement(model, x, ...) is the gain on the best run so far.
            values = model.perform('expected_improvement', varargin, ...
                                   lassokrig.internal.encode(x, model, 'x'));
        end

        function result = analyse(model, name, varargin)
            % result = analyse(model, name, ...) runs any analysis of the library, and gives a
            % struct. Its table, if it takes one, comes before the options.
            %
            %   at = analyse(model, 'predict', x, 'outputs', {'mean', 'distance'});
            %   runs = analyse(model, 'data');
            [runs, options] = lassokrig.internal.runs_for(model, varargin);
            result = lassokrig.internal.analysis(name, runs, options, model, model.slot.id);
        end

        function result = validate(model, varargin)
            % validate(model, 'folds', 5) cross-validates the whole fit. validate(model, x, y)
            % and validate(model, runs) score it on other runs. See q2, rmse and verdict.
            result = model.analyse('validate', varargin{:});
        end

        function result = leave_one_out(model)
            % leave_one_out(model) is a quick validate, which is optimistic.
            result = model.analyse('leave_one_out');
        end

        function result = propagate(model, varargin)
            % propagate(model, 'distributions', 'a=normal(0, 1)') gives the response's mean, sd,
            % quantiles and histogram when the inputs are uncertain.
            result = model.analyse('propagate', varargin{:});
        end

        function result = probability(model, varargin)
            % probability(model, 'above', 200, 'distributions', ...) is the chance of passing a
            % limit, with its interval.
            result = model.analyse('probability', varargin{:});
        end

        function result = calibrate(model, measurements, varargin)
            % calibrate(model, measurements, 'parameters', {'a', 'b'}) finds the values of those
            % inputs. The struct or table has the other inputs and the measured responses.
            result = model.analyse('calibrate', measurements, varargin{:});
        end

        function result = sharpen(model, measurements, varargin)
            % sharpen(model, measurements, 'count', 3) gives the runs x that help calibrate most.
            result = model.analyse('sharpen', measurements, varargin{:});
        end

        function result = suggest(model, varargin)
            % suggest(model, 'count', 2, 'objectives', 'max:y') gives the next runs, as the matrix
            % x and as the struct points, with the best run and the predicted optimum.
            % best_runs.rows counts among the runs that did not fail.
            result = model.analyse('suggest', varargin{:});
        end

        function result = front(model, varargin)
            % front(model, 'objectives', {'min:mass', 'max:life'}) is the predicted Pareto front.
            result = model.analyse('front', varargin{:});
        end

        function result = sobol(model, varargin)
            % sobol(model, 'distributions', ...) gives first-order and total Sobol' indices.
            result = model.perform('sobol', varargin);
        end

        function result = sobol_group(model, inputs, varargin)
            % sobol_group(model, {'a', 'b'}, ...) gives the closed and total index of a group.
            inputs = lassokrig.internal.places(inputs, model.input_names, 'input');
            result = model.perform('sobol_group', varargin, inputs);
        end

        function result = shapley(model, varargin)
            % shapley(model, ...) gives Shapley effects, which suit inputs that vary together.
            result = model.perform('shapley', varargin);
        end

        function result = moments(model, varargin)
            % moments(model, ...) gives the mean and variance that the indices refer to.
            result = model.perform('moments', varargin);
        end

        function result = effect_curve(model, name)
            % effect_curve(model, name) gives the points x and mean of an input's effect.
            place = lassokrig.internal.places(name, model.input_names, 'input');
            result = model.perform('effect_curve', {}, place);
            result.x = lassokrig.internal.decode(result.x, model.levels(place));
        end

        function list = members(model, k)
            % members(model) is a struct array of the fits that the model blends, heaviest first,
            % with their formulas, kernels and parameters. members(model, k) is one of them.
            % A transform [sign, shift] whose sign is not 0 means that these figures are those
            % of log(sign * (value - shift)).
            list = model.perform('members', {});
            list = [list{:}];
            if nargin > 1
                list = list(k);
            end
        end

        function list = directions(model)
            % directions(model) lists the combinations of inputs that the mean mostly depends on.
            list = model.perform('directions', {});
            list = [list{:}];
        end

        function rows = outliers(model)
            % outliers(model) gives the rows whose response the other rows contradict.
            rows = model.perform('outliers', {});
        end

        function text = summary(model)
            % text = summary(model) gives the lines that disp prints.
            text = model.perform('summary', {});
        end

        function disp(model)
            if isscalar(model)
                fprintf('%s\n', deblank(model.summary()));
            else
                builtin('disp', model);
            end
        end

        function save(model, file)
            % save(model, 'model.json') writes a file that every language of the library loads.
            validateattributes(model, {'lassokrig.Model'}, {}, 'save', 'the first argument');
            model.perform('save', {}, lassokrig.internal.file_name(file));
        end

        function result = export(model, file, varargin)
            % export(model, file, ...) writes C (.c), an FMU (.fmu) or a workbook (.xlsx).
            result = model.perform('export', varargin, lassokrig.internal.file_name(file));
        end

        function report(model, file, varargin)
            % report(model, 'report.html', ...) writes a web page on how far to trust the model.
            lassokrig.internal.write_file(file, model.perform('report', varargin));
        end

        function list = get.warnings(model)
            list = model.perform('warnings', {});
        end

        function contents = get.bytes(model)
            contents = model.perform('bytes', {});
        end

    end

    % MATLAB calls these two to save a workspace, and to send a model to a worker.

    methods (Hidden)

        function saved = saveobj(model)
            saved = struct('bytes', model.bytes);
        end

    end

    methods (Hidden, Static)

        function model = loadobj(saved)
            model = lassokrig.Model.from_bytes(saved.bytes);
        end

    end

    methods (Access = private)

        function model = Model(varargin)
            [made, model.slot] = lassokrig.internal.call(varargin{:});
            model.input_names = made.input_names';
            model.response_names = made.response_names';
            model.levels = made.levels';
            model.row_count = made.row_count;
            model.method = made.method;
            model.solver = made.solver;
        end

    end

    methods (Hidden)

        function result = perform(model, operation, pairs, varargin)
            options = lassokrig.internal.options(pairs, model);
            result = lassokrig.internal.call(operation, options, model.slot.id, varargin{:});
        end

        function entries = predicted(model, x, names, pairs)
            points = lassokrig.internal.points(x, model, 'x');
            found = model.perform('analyse', pairs, 'predict', points);
            entries = cell(size(names));
            for k = 1:numel(names)
                entries{k} = found.(names{k});
                if isstruct(entries{k})
                    pages = struct2cell(entries{k});
                    entries{k} = cat(3, pages{:});
                end
            end
        end

    end
end
