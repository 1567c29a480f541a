function runs = design(n, ranges, varargin)
    % runs = lassokrig.design(n, ranges, name, value, ...) spreads n runs evenly.
    %
    % ranges is a struct with a field for each input, and runs is one with a column for each.
    %
    %   ranges.load = [1, 5];                   an interval
    %   ranges.teeth = '10:40:int';             whole numbers
    %   ranges.k = '1e-3:1:log';                even in the logarithm
    %   ranges.metal = {'steel', 'alu'};        a choice among words
    %   ranges.gear = {4, 6};                   or among numbers
    %   ranges.force = 'normal(500, 40)';       a distribution
    %   ranges.span = 2;                        a fixed value
    %
    % The options are 'constraints', 'correlations', 'existing_runs' and 'seed'.
    % See also lassokrig.latin_hypercube.
    narginchk(2, Inf);
    space = lassokrig.internal.inputs_of('ranges', [], struct('ranges', {ranges}));
    options = lassokrig.internal.options([varargin, {'ranges', ranges}], space);
    x = lassokrig.internal.call('latin_hypercube', options, ...
                                lassokrig.internal.numbers(n, 'n'), numel(space.levels), [], []);
    runs = struct();
    for j = 1:numel(space.levels)
        if isempty(space.levels{j})
            runs.(space.input_names{j}) = x(:, j);
        else
            runs.(space.input_names{j}) = space.levels{j}(x(:, j) + 1);
        end
    end
end
