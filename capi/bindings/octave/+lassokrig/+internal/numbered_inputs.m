function space = numbered_inputs(count)
    % The inputs x1, x2, ... of a matrix without names.
    space.input_names = arrayfun(@(k) sprintf('x%d', k), 1:count, 'UniformOutput', false);
    space.levels = cell(1, count);
    space.response_names = {'y'};
end
