function list = role_list(roles)
    % The option 'roles' as a list of {column, role, response, input}. The last two may be absent.
    if isstruct(roles) && isscalar(roles)
        roles = [fieldnames(roles), struct2cell(roles)]';
    elseif iscell(roles) && ~isvector(roles) && size(roles, 2) == 2
        roles = roles';
    end
    list = cell(1, floor(numel(roles) / 2));
    is_valid = isempty(roles) || (iscell(roles) && mod(numel(roles), 2) == 0);
    for k = 1:numel(list) * is_valid
        list{k} = [cellstr(roles{2 * k - 1}), reshape(cellstr(roles{2 * k}), 1, [])];
        is_valid = is_valid && any(numel(list{k}) == 2:4);
    end
    if ~is_valid
        error('lassokrig:option', 'option ''roles'' takes columns and their roles, as in %s', ...
              '{''id'', ''ignored'', ''slope'', {''gradient'', ''y'', ''a''}}');
    end
end
