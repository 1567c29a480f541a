function standing = tell(runs, varargin)
    % standing = lassokrig.tell(runs, 'ranges', ranges, 'response_names', names, ...)
    %
    % Says how a study stands, without fitting a model: how many runs have succeeded, have failed
    % or are pending, and the best ones, as best and best_rows. It takes what lassokrig.ask takes.
    if isnumeric(runs) && isempty(runs)
        runs = struct();
    end
    standing = lassokrig.analyse('tell', runs, varargin{:});
end
