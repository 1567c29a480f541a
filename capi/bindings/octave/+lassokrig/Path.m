classdef Path
    % lassokrig.Path is the LAR, Lasso or stagewise path of y on the columns of x.
    %
    %   path = lassokrig.Path.fit(x, y, 'variant', 'lar');
    %   plot(path.l1_norms, coefficients(path)');
    %
    %   path = lassokrig.Path.cross_validate(x, y, 'folds', 5);
    %   [beta, intercept] = coefficients(path, 'lambda', path.choice.lambda);
    %
    % Step 1 is the model with no penalised column, and each later step is a knot. A place on the
    % path is a 'step', which may be fractional, a 'lambda' or an 'l1_norm'. A path cannot be
    % saved. Its other methods are predict and refit.

    properties (SetAccess = private)
        column_names
        lambdas  % A value for each step.
        l1_norms
        entries  % For each step, the columns that start to move.
        drops  % And those that stop.
        set_aside  % The columns that were constant, or dependent on the active ones.
        stop  % Why the path ended.
        curve  % From cross_validate: lambdas, errors and standard_errors.
        choice  % From cross_validate: the lambda and step that the rule chose.
    end

    % Hidden parts are not private, which Octave would deny an object after `clear functions`.
    properties (Hidden, SetAccess = private)
        slot
    end

    methods (Static)

        function path = fit(x, y, varargin)
            % path = lassokrig.Path.fit(x, y, name, value, ...) traces a path.
            path = lassokrig.Path('path_fit', x, y, varargin);
        end

        function path = cross_validate(x, y, varargin)
            % path = lassokrig.Path.cross_validate(x, y, ...) also finds its error curve.
            path = lassokrig.Path('path_cross_validate', x, y, varargin);
        end

    end

    methods

        function [beta, intercept] = coefficients(path, varargin)
            % [beta, intercept] = coefficients(path, 'lambda', values) has a column for each value.
            % Without a place, it has one for each step.
            found = path.at_places('path_coefficients', varargin);
            [beta, intercept] = found{:};
        end

        function y = predict(path, x, varargin)
            % y = predict(path, x, 'lambda', values) has a column for each value, or each step.
            x = lassokrig.internal.matrix(x, numel(path.column_names), 'x');
            y = path.at_places('path_predict', varargin, x);
        end

        function [beta, intercept, loo_error] = refit(path, step)
            % [beta, intercept, loo_error] = refit(path, step) is least squares on a step's columns.
            % The path needs the option 'refit'.
            step = lassokrig.internal.places(step, cell(size(path.lambdas)), 'step');
            found = lassokrig.internal.call('path_refit', struct(), path.slot.id, step);
            [beta, intercept, loo_error] = found{:};
        end

        function disp(path)
            for each = 1:numel(path)
                fprintf('A path of %d steps on %d columns (%s)\n', numel(path(each).lambdas), ...
                        numel(path(each).column_names), path(each).stop);
            end
        end

    end

    methods (Access = private)

        function path = Path(operation, x, y, pairs)
            y = lassokrig.internal.matrix(y, 1, 'y');
            x = lassokrig.internal.numbers(x, 'x');
            if isrow(x) && numel(x) == numel(y)
                x = x';
            end
            [made, path.slot] = lassokrig.internal.call(operation, ...
                                                        lassokrig.internal.options(pairs), x, y);
            made.column_names = made.column_names';
            for name = fieldnames(made)'
                path.(name{1}) = made.(name{1});
            end
        end

    end

    methods (Hidden)

        function found = at_places(path, operation, place, varargin)
            if isempty(place)
                place = {'step', 1:numel(path.lambdas)};
            elseif numel(place) ~= 2
                error('lassokrig:argument', 'give one place, as in ''lambda'', 0.5');
            end
            found = lassokrig.internal.call(operation, struct(), path.slot.id, ...
                                            lower(lassokrig.internal.word(place{1}, 'a place')), ...
                                            lassokrig.internal.numbers(place{2}, 'a place'), ...
                                            varargin{:});
        end

    end
end
