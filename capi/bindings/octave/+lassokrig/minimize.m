function [x, value, evaluations, stop] = minimize(objective, low, high, varargin)
    % [x, value, evaluations, stop] = lassokrig.minimize(objective, lower, upper, ...)
    %
    % Minimises a cheap function over a box, by differential evolution. The function takes a row
    % and returns a number, or NaN for a point to avoid. For a costly one, use lassokrig.Study.
    narginchk(3, Inf);
    validateattributes(objective, {'function_handle'}, {}, 'minimize', 'objective');
    found = lassokrig.internal.call('minimize', lassokrig.internal.options(varargin), objective, ...
                                    lassokrig.internal.numbers(low, 'lower'), ...
                                    lassokrig.internal.numbers(high, 'upper'));
    [x, value, evaluations, stop] = found{:};
end
