function [number, blas] = version()
    % [number, blas] = lassokrig.version() gives the library's version, and the BLAS that it uses.
    found = lassokrig.internal.call('library', struct());
    [number, blas] = found{:};
end
