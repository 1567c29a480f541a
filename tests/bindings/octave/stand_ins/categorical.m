classdef categorical
    % As much of MATLAB's class as the package uses, since Octave has none.

    properties
        codes
        levels
    end

    methods

        function column = categorical(texts, levels)
            [~, codes] = ismember(texts, levels);
            codes(codes == 0) = NaN;
            column.codes = codes;
            column.levels = levels(:);
        end

        function codes = double(column)
            codes = column.codes;
        end

        function levels = categories(column)
            levels = column.levels;
        end

    end
end
