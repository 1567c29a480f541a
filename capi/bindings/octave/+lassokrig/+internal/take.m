function [options, value] = take(options, name)
    % Removes an option that the package reads itself. Its value is [] if it was not given.
    value = [];
    if isfield(options, name)
        value = options.(name);
        options = rmfield(options, name);
    end
end
