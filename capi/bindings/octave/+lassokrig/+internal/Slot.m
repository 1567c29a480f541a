classdef Slot < handle
    % A place in the MEX file for one call, and for the model or path that it makes. When the last
    % reference goes, also by an error or Ctrl-C, the call is cancelled and the memory is freed.

    properties (SetAccess = private, Transient)
        id = uint64(0)
    end

    methods

        function slot = Slot()
            try
                [~, number] = lassokrig_mex('open');
            catch reason
                error('lassokrig:build', 'call lassokrig.build first (%s)', reason.message);
            end
            slot.id = uint64(number);
        end

        function delete(slot)
            if slot.id > 0
                [~] = lassokrig_mex('close', slot.id);
            end
        end

    end
end
