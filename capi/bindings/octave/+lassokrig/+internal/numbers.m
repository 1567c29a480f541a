function x = numbers(x, what)
    % Any real matrix as a full one of doubles. `what` is what a message calls it.
    if ~(isnumeric(x) || islogical(x))
        error('lassokrig:argument', '%s must hold numbers, but is of class %s', what, class(x));
    elseif ~isreal(x)
        error('lassokrig:argument', '%s is complex: give its real and imaginary parts apart', what);
    elseif ~ismatrix(x)
        error('lassokrig:argument', '%s has %d dimensions, and 2 is the most', what, ndims(x));
    elseif isinteger(x) && any(abs(x(:)) > flintmax())
        error('lassokrig:argument', '%s has an integer beyond 2^53, which a double rounds', what);
    end
    x = full(double(x));
end
