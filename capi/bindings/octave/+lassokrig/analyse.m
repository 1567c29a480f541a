function result = analyse(name, runs, varargin)
    % result = lassokrig.analyse(name, runs, ...) runs an analysis that takes no model.
    %
    % These are 'columns', 'score', 'ask', 'tell' and, with [] for the runs, 'ranges'. runs is a
    % table, or a struct with a field for each column. The result is a struct.
    % See also lassokrig.Model.analyse.
    narginchk(2, Inf);
    [options, roles] = lassokrig.internal.take(lassokrig.internal.name_values(varargin), 'roles');
    if isnumeric(runs) && isempty(runs)
        runs = [];
    else
        runs = lassokrig.internal.named_columns(runs, roles);
    end
    options = lassokrig.internal.options({options});
    result = lassokrig.internal.analysis(name, runs, options, [], []);
end
