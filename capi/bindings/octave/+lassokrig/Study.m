classdef Study < handle
    % lassokrig.Study optimises a costly function: it runs a design, then what a model suggests.
    %
    %   beam = @(run) [2.7 * run.depth, 2e5 / run.depth^2];
    %   study = lassokrig.Study(struct('depth', [10, 40]), ...
    %                           'response_names', {'mass', 'stress'}, 'constraints', 'stress<=200');
    %   optimize(study, beam, 20);
    %   study.best
    %
    % The ranges are those of lassokrig.design, and the options those of lassokrig.ask. Each run
    % is in study.runs as soon as it ends, so Ctrl-C loses none, and optimize goes on from there.
    % To go on in another process, save that struct and assign it to a new study's runs.
    % To make the runs yourself, or side by side, use lassokrig.ask.

    properties
        runs  % A struct with a column for each input and response. A failed run has NaN.
    end

    properties (SetAccess = private)
        converged = false  % Whether optimize stopped because the model expects no more gain.
        notes = {}  % What you should know about the last suggestion.
    end

    properties (Dependent)
        best  % The best feasible run, or the runs of the Pareto front.
    end

    properties (Hidden, SetAccess = private)
        options
    end

    methods

        function study = Study(ranges, varargin)
            study.options = lassokrig.internal.name_values([varargin, {'ranges', ranges}]);
            if ~isfield(study.options, 'response_names')
                study.options.response_names = {'y'};
            end
            standing = lassokrig.tell([], study.options);
            study.runs = standing.best;
        end

        function optimize(study, simulate, budget)
            % optimize(study, simulate, budget) runs until the study has so many runs in all, or
            % has converged. simulate takes a struct of the inputs. It returns a number for each
            % response, or a struct of them. An error or NaN makes a failed run, with a warning.
            % If the first five runs all fail, they are taken back, and the error is raised.
            validateattributes(simulate, {'function_handle'}, {}, 'optimize', 'simulate');
            validateattributes(budget, {'numeric'}, {'scalar'}, 'optimize', 'budget');
            while true
                next = lassokrig.ask(study.runs, study.options, 'budget', budget);
                study.converged = next.converged;
                study.notes = next.notes;
                if next.converged || strcmp(next.stage, 'done')
                    return
                end
                lassokrig.internal.make_runs(study, simulate, next);
            end
        end

        function set.runs(study, runs)
            given = lassokrig.internal.named_columns(runs, {});
            columns = cellfun(@lassokrig.internal.spelt_out, given.columns, 'UniformOutput', false);
            study.runs = cell2struct(columns(:), given.names(:), 1);
        end

        function runs = get.best(study)
            standing = lassokrig.tell(study.runs, study.options);
            runs = standing.best;
        end

        function disp(study)
            standing = lassokrig.tell(study.runs, study.options);
            fprintf('A study of %d runs, of which %d failed.\n', ...
                    standing.succeeded + standing.failed, standing.failed);
            if ~isempty(standing.best_rows)
                fprintf('The best:\n');
                disp(standing.best);
            end
            for note = study.notes(:)'
                fprintf('%s\n', note{1});
            end
        end

    end
end
