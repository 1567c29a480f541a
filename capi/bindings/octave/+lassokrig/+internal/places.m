function found = places(wanted, names, what)
    % The places in `names` of inputs or the like, which are given by name or by number.
    if isnumeric(wanted)
        found = lassokrig.internal.numbers(wanted, what);
        if ~all(ismember(found(:), 1:numel(names)))
            error('lassokrig:argument', 'there is no %s %s: they count from 1 to %d', ...
                  what, mat2str(found), numel(names));
        end
        return
    end
    wanted = cellstr(wanted);
    [is_known, found] = ismember(wanted, names);
    if ~all(is_known)
        error('lassokrig:argument', 'there is no %s ''%s''. There are: %s', ...
              what, wanted{find(~is_known, 1)}, strjoin(names, ', '));
    end
end
