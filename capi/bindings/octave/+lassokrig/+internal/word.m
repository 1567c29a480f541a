function value = word(value, what)
    % One text as a row of characters.
    if isa(value, 'string') && isscalar(value)
        value = char(value);
    end
    if ~ischar(value) || size(value, 1) > 1
        error('lassokrig:argument', '%s must be text, but is a %d by %d %s', ...
              what, size(value, 1), size(value, 2), class(value));
    end
end
