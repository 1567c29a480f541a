classdef table
    % As much of MATLAB's class as the package uses, since Octave has none.

    properties
        fields
    end

    methods

        function runs = table(columns)
            columns.Properties = struct('VariableNames', {fieldnames(columns)'});
            runs.fields = columns;
        end

        function value = subsref(runs, index)
            value = subsref(runs.fields, index);
        end

    end
end
