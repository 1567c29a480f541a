function x = latin_hypercube(n, low, high, varargin)
    % x = lassokrig.latin_hypercube(n, lower, upper, 'seed', 1) spreads n points over a box.
    %
    % It gives a maximin Latin hypercube, with a row for each point.
    % See also lassokrig.design.
    narginchk(3, Inf);
    low = lassokrig.internal.numbers(low, 'lower');
    space = lassokrig.internal.numbered_inputs(numel(low));
    x = lassokrig.internal.call('latin_hypercube', lassokrig.internal.options(varargin, space), ...
                                lassokrig.internal.numbers(n, 'n'), numel(low), low, ...
                                lassokrig.internal.numbers(high, 'upper'));
end
