function runs = named_columns(x, roles, wanted)
    % A table or struct as the MEX file takes it: its rows, names, columns and roles, in that order.
    % Only the columns that `wanted` names are read, if it is given.
    if isa(x, 'table')
        names = x.Properties.VariableNames;
    elseif isstruct(x)
        names = fieldnames(x)';
    else
        error('lassokrig:argument', 'the runs must be a table or a struct of columns, not a %s', ...
              class(x));
    end
    roles = lassokrig.internal.role_list(roles);
    if nargin > 2
        names = names(ismember(names, wanted));
    end
    ignored = cellfun(@(role) role(strcmp(role{2}, 'ignored')), roles, 'UniformOutput', false);
    ignored = [ignored{:}];

    columns = cell(size(names));
    rows = NaN;
    for j = 1:numel(names)
        if any(strcmp(names{j}, ignored))
            continue
        end
        [columns{j}, count] = column_of(x, names{j});
        if isnan(rows)
            [rows, first] = deal(count, names{j});
        elseif count ~= rows
            error('lassokrig:argument', 'column ''%s'' has %d rows, but ''%s'' has %d', ...
                  names{j}, count, first, rows);
        end
    end
    rows = max(rows, 0);
    if ~isempty(ignored)
        columns(ismember(names, ignored)) = {NaN(rows, 1)};
    end
    runs = struct('rows', rows, 'names', {names}, 'columns', {columns}, 'roles', {roles});
end

function [column, count] = column_of(x, name)
    if isstruct(x) && ~isscalar(x)
        values = {x.(name)};
    else
        values = x.(name);
    end
    [column, count] = lassokrig.internal.column(values, ['column ''', name, '''']);
end
