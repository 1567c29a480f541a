function list = options(name)
    % lassokrig.options lists the library's options, and lassokrig.options(name) explains one.
    % With an output, it gives a struct array.
    %
    % Options follow a call's other arguments, as name-value pairs or as a struct of them.
    % 'LengthScales' is the same as 'length_scales', and [] leaves the default. A value is:
    %
    %   text, a number, true or false, a vector, or a cell array of texts;
    %   a struct by input or response, for 'ranges', 'distributions', 'limits' and 'periodic';
    %   points as predict takes them, for 'pending_runs', 'existing_runs' and 'input_samples'.
    %
    % 'progress' is a function of the stage and the share done. It returns false to cancel.
    found = lassokrig.internal.call('option_table', struct());
    found = [found{:}];
    if nargin > 0
        name = fieldnames(lassokrig.internal.name_values({name, 'any'}));
        found = found(lassokrig.internal.places(name, {found.name}, 'option'));
    end
    if nargout > 0
        list = found;
    elseif nargin > 0
        disp(found);
    else
        lines = [{found.name}; {found.help}];
        fprintf('%-17s %s\n', lines{:});
    end
end
