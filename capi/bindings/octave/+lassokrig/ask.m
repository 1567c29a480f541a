function next = ask(runs, varargin)
    % next = lassokrig.ask(runs, 'ranges', ranges, 'response_names', names, ...)
    %
    % Gives the next runs of a study in next.runs, and all that lassokrig.tell gives. runs has
    % those made so far, as a table or a struct of columns, or is []. A run whose responses are
    % NaN has failed, unless a column run_status says 'pending'. Nothing is kept between calls.
    %
    % The options include 'count', 'budget', 'objectives' and 'constraints'.
    % See also lassokrig.design for the ranges, and lassokrig.Study.
    if isnumeric(runs) && isempty(runs)
        runs = struct();
    end
    next = lassokrig.analyse('ask', runs, varargin{:});
end
